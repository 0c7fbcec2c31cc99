import { type MessagePort, parentPort } from 'node:worker_threads';
import { superCollider } from '../../../plugins.ts';
import { attempt } from '../attempt.ts';
import { catalogue } from '../catalogue.ts';
import { ffi } from '../ffi.ts';
import { raiseThisThread } from '../threads/priority.ts';
import { collectGarbage } from '../v8-tuning.ts';
import { LiveEngine } from './live-engine.ts';
import type { EngineSetup } from './messages.ts';

const port = parentPort as MessagePort;
// By the next turn, its bytecode has been saved too.
setImmediate(() => port.postMessage('loaded'));

// JACK and the shared segment need it. It loads now, while the main thread opens the device.
if (process.platform === 'linux') attempt(ffi);

// Nearly every def needs these, so they are not left to load while sound plays.
const loading = catalogue.hostFunctions.loadFrom([superCollider]);

port.once('message', async (setup: EngineSetup) => {
  await loading;
  raiseThisThread();
  const engine = new LiveEngine(setup, port);
  // All that it has loaded would otherwise be moved and marked amid the first notes.
  collectGarbage();
  return engine.run();
});
