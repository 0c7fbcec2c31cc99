// Starts the command.
import { runScript } from '../built-script.ts';

/** Only the functions that have run are kept, so a run that did next to nothing is not worth keeping. */
const LEAST_WORK_MILLISECONDS = 100;

const began = performance.now();
const keepBytecode = runScript('command');
if (keepBytecode) process.once('exit', () => performance.now() - began > LEAST_WORK_MILLISECONDS && keepBytecode());
