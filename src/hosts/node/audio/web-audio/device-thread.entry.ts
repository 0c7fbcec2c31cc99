// Owns a sound card, on a thread that nothing else holds up.
import { setTimeout as sleep } from 'node:timers/promises';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../../../core/engine/errors.ts';
import { nameThisThread, threadsNamed } from '../../threads/linux-scheduler.ts';
import { type Bell, ringBell } from '../bell.ts';
import type { DeviceRequest, OpenedDevice } from '../device.ts';
import { connectRing } from './connect.ts';
import { loadWebAudio } from './library.ts';
import { openStreams } from './open.ts';

const port = parentPort as MessagePort;
const { request, closedBell }: { request: DeviceRequest; closedBell: Bell } = workerData;

const QUIET_MS = 20;
let steps = 0;

const webAudio = await loadWebAudio();
nameThisThread('tssynth-device');
const streams = await openStreams(webAudio, request).catch((error) => {
  // A DOMException would reach the main thread as an empty object.
  throw new Error(messageOf(error));
});
const { context, shortfalls } = streams;

/** The last of the library's events. It aborts the process if this thread ends with one still on its way. */
const closed = new Promise<void>((resolve) => {
  context.addEventListener('statechange', () => context.state === 'closed' && resolve());
});

async function end(error?: unknown): Promise<void> {
  await Promise.all([context.close().catch(() => {}), closed]);
  // The state can be read before its event has come, and the steps' events have a queue of their own.
  for (let seen = -1; seen !== steps; await sleep(QUIET_MS)) seen = steps;
  ringBell(closedBell);
  if (error) throw error;
  process.exit();
}

port.once('message', () => end());
await connectRing(streams, request, { step: () => steps++, fail: end }).then((ring) => {
  const threads = threadsNamed(/^(tssynth-device|cpal_)/);
  port.postMessage({ sampleRate: context.sampleRate, ring, shortfalls, threads } satisfies OpenedDevice);
}, end);
