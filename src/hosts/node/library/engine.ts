import { roomyEngine } from '../../../library/engine-settings.ts';
import { releaseFor } from '../compat.ts';

/** Without a wish, the environment names the release. */
export const engineWith: typeof roomyEngine = (wishes) => roomyEngine({ ...wishes, compat: releaseFor(wishes.compat) });
