import { type MessagePort, parentPort } from 'node:worker_threads';
import { superCollider } from '../../../plugins.ts';
import { raiseThisThread } from '../audio/priority.ts';
import { catalogue } from '../catalogue.ts';
import { LiveEngine } from './live-engine.ts';
import type { EngineSetup } from './messages.ts';

// Nearly every def needs these, so they are not left to load while sound plays.
await catalogue.hostFunctions.loadFrom([superCollider]);

const port = parentPort as MessagePort;
port.once('message', (setup: EngineSetup) => {
  raiseThisThread();
  return new LiveEngine(setup, port).run();
});
