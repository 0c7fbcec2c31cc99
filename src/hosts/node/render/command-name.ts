import { commandsOf } from '../../../core/commands/index.ts';
import { namerOf } from '../../../library/render/messages.ts';
import { catalogue } from '../catalogue.ts';

/** The plug-ins' commands count too. */
export const commandName: ReturnType<typeof namerOf> = namerOf(commandsOf(catalogue));
