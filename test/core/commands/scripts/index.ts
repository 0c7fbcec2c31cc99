import { bufferScripts } from './buffers.ts';
import { controlScripts } from './controls.ts';
import { defScripts } from './defs.ts';
import { reportingScripts } from './reporting.ts';
import { serverScripts } from './server.ts';
import { treeScripts } from './tree.ts';

/** Each is played to scsynth by the reference tests, and checked against that recording by the unit tests. */
export const SCRIPTS = [
  ...serverScripts,
  ...defScripts,
  ...treeScripts,
  ...controlScripts,
  ...bufferScripts,
  ...reportingScripts,
];
