// Starts the command.

import { attempt } from '../attempt.ts';
import { runScript } from '../built-script.ts';
import { setHeapFlags } from '../sound-flags.ts';
import { startEngineThreadEarly } from '../threads/engine-start.ts';
import { fitAddressSpace } from './restart.ts';

/** Only the functions that have run are kept, so a run that did next to nothing is not worth keeping. */
const LEAST_WORK_MILLISECONDS = 100;
/** A server runs other functions than a render, and in some versions of V8 under other flags. */
const SERVER_VARIANT = 1;

try {
  fitAddressSpace();
} catch (error) {
  console.log(`ERROR: ${(error as Error).message}`);
  process.exit(1);
}

const args = process.argv.slice(2);
const isLikelyServer = args[0]?.startsWith('-') && !args.includes('-N') && (args.includes('-u') || args.includes('-t'));
if (isLikelyServer) {
  setHeapFlags();
  attempt(startEngineThreadEarly);
}

const began = performance.now();
const keepBytecode = runScript('command', isLikelyServer ? SERVER_VARIANT : 0);
process.once('exit', () => {
  if (!keepBytecode || performance.now() - began < LEAST_WORK_MILLISECONDS) return;
  if (isLikelyServer) setHeapFlags();
  keepBytecode();
});
