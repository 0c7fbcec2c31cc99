import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { isRealTime, type ThreadId } from '../threads/linux-scheduler.ts';
import { prepareForThread, SMALL_HEAP } from '../threads/prepare.ts';
import { carryInRealTime, renderInRealTime, urgently } from '../threads/priority.ts';
import { type Bell, createBell, waitForBell } from './bell.ts';
import { FrameRing, type SharedFrameRing } from './frame-ring.ts';
import { loadWebAudio, withoutJack } from './web-audio/library.ts';

export interface DeviceRequest {
  /** Undefined for the system's default. */
  readonly inputName: string | undefined;
  readonly outputName: string | undefined;
  /** These two are wishes that the device may not grant. 0 states none. */
  readonly sampleRate: number;
  readonly period: number;
  /** Frames to render ahead of the device, which trades latency for safety. Undefined for the driver's default. */
  readonly ahead?: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly blockSize: number;
  readonly bell: Bell;
  /** The system's ids for them, so that they can be scheduled as the device's are. */
  readonly engineThreads: readonly ThreadId[];
}

/** An open sound card. It plays silence until the engine fills its ring. */
export interface Device {
  readonly sampleRate: number;
  readonly ring: SharedFrameRing;
  /** What was asked for and could not be had, a line each. */
  readonly shortfalls: readonly string[];
  /** Whether the device has asked for sound since the last call. */
  poll(): boolean;
  /** Never resolves if the device has gone. */
  close(): Promise<void>;
}

export interface DeviceNames {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** The one answer of the device's thread. */
export interface OpenedDevice extends Pick<Device, 'sampleRate' | 'ring' | 'shortfalls'> {
  /** The system's ids for the threads that carry its sound. */
  readonly threads: readonly ThreadId[];
}

/** A device that has gone never closes, so its thread only keeps the process alive for this long. */
const CLOSE_MS = 700;

export async function listDevices(): Promise<DeviceNames> {
  const { mediaDevices } = await loadWebAudio();
  const devices = await withoutJack(() => mediaDevices.enumerateDevices());
  const names = (kind: MediaDeviceKind): string[] =>
    devices.filter((device) => device.kind === kind).map((device) => device.label);
  return { inputs: names('audioinput'), outputs: names('audiooutput') };
}

/** Throws if there is no output. A missing input is only a shortfall. */
export const openDevice = (request: DeviceRequest): Promise<Device> => withoutJack(() => startDevice(request));

async function startDevice(request: DeviceRequest): Promise<Device> {
  const script = new URL('device-thread.js', import.meta.url);
  const closedBell = createBell();
  const worker = urgently(
    () => new Worker(script, { ...prepareForThread(SMALL_HEAP), workerData: { request, closedBell } }),
  );
  const ended = new Promise((resolve) => worker.once('exit', resolve));
  // `process.exit` would stop the thread amid the library's events, which aborts the process.
  const closeAtExit = (): void => {
    worker.postMessage('close');
    waitForBell(closedBell, 0, CLOSE_MS / 1000);
  };
  process.once('exit', closeAtExit);
  void ended.then(() => process.off('exit', closeAtExit));
  // If the thread fails later, the polls find that the device has stopped.
  worker.on('error', () => {});
  // Node unloads an addon with the last thread that uses it, though the addon's own threads still run.
  const [[answer]] = await Promise.all([once(worker, 'message'), loadWebAudio()]);
  const { threads, ...opened } = answer as OpenedDevice;
  // As under a real-time sound server.
  if (threads.some(isRealTime)) renderInRealTime(request.engineThreads);
  carryInRealTime(threads);

  const ring = new FrameRing(opened.ring);
  let elapsed = 0;
  return {
    ...opened,
    poll(): boolean {
      const before = elapsed;
      elapsed = ring.elapsed;
      return elapsed !== before;
    },
    async close(): Promise<void> {
      worker.postMessage('close');
      // Ending the thread by force would leave a stalled device open for good.
      setTimeout(() => worker.unref(), CLOSE_MS).unref();
      await ended;
    },
  };
}
