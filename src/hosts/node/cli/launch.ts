// Starts the command.
import { runScript } from '../built-script.ts';
import { fitAddressSpace } from './restart.ts';

/** Only the functions that have run are kept, so a run that did next to nothing is not worth keeping. */
const LEAST_WORK_MILLISECONDS = 100;

try {
  fitAddressSpace();
} catch (error) {
  console.log(`ERROR: ${(error as Error).message}`);
  process.exit(1);
}

const began = performance.now();
const keepBytecode = runScript('command');
if (keepBytecode) process.once('exit', () => performance.now() - began > LEAST_WORK_MILLISECONDS && keepBytecode());
