import { DEFAULT_OPTIONS } from '../../core/engine/host.ts';
import { installedGraphs } from '../../core/jobs/defs.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { jobContext } from './job-platform.ts';

export const installedDefs = (): Promise<SynthDef[]> => installedGraphs(jobContext(DEFAULT_OPTIONS, false, {}));
