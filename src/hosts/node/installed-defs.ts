import { DEFAULT_OPTIONS } from '../../core/engine/host.ts';
import { loadStartupDefs } from '../../core/jobs/defs.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { jobContext } from './job-platform.ts';

/** The graphs of the defs that a server loads as it starts. Of two with one name, the later counts. */
export async function installedDefs(): Promise<SynthDef[]> {
  const { defs } = await loadStartupDefs(null, jobContext(DEFAULT_OPTIONS, false, {}));
  return defs.flatMap(({ source }) => (source instanceof Uint8Array ? [] : [source]));
}
