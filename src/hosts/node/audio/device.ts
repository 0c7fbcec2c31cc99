import { fileURLToPath } from 'node:url';
import type { Bell } from './bell.ts';
import { createFrameRing, FrameRing, QUANTUM, type SharedFrameRing } from './frame-ring.ts';
import { requestRealTime, startingThreads } from './priority.ts';

/** The library's declarations leave out `mediaDevices`. */
type WebAudio = typeof import('node-web-audio-api') & { mediaDevices: MediaDevices };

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
  readonly engineThreads: readonly string[];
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

/** The most that Web Audio carries. */
const MAX_CHANNELS = 32;

/** JACK keeps its own period, so on Linux this is ALSA's whole buffer, which crackles if it is shorter. */
const DEFAULT_PERIOD = process.platform === 'linux' ? 1024 : 512;

/** It links the system's audio libraries, so it is loaded only when a device is wanted. */
function loadWebAudio(): Promise<WebAudio> {
  return import('node-web-audio-api') as Promise<unknown> as Promise<WebAudio>;
}

export async function listDevices(): Promise<DeviceNames> {
  const devices = await (await loadWebAudio()).mediaDevices.enumerateDevices();
  const names = (kind: MediaDeviceKind): string[] =>
    devices.filter((device) => device.kind === kind).map((device) => device.label);
  return { inputs: names('audioinput'), outputs: names('audiooutput') };
}

/** The device with exactly this name, or else the first whose name contains it, in any letter case. */
export function matchDevice<T extends { label: string }>(devices: readonly T[], name: string): T | undefined {
  return (
    devices.find(({ label }) => label === name) ??
    devices.find(({ label }) => label.toLowerCase().includes(name.toLowerCase()))
  );
}

/** Throws if there is no output. A missing input is only a shortfall. */
export async function openDevice(request: DeviceRequest): Promise<Device> {
  const webAudio = await loadWebAudio();
  const shortfalls: string[] = [];
  const known = request.inputName || request.outputName ? await webAudio.mediaDevices.enumerateDevices() : [];
  const idOf = (direction: 'input' | 'output', name: string | undefined): string => {
    if (!name) return '';
    const candidates = known.filter(({ kind }) => kind === `audio${direction}`);
    const device = matchDevice(candidates, name);
    if (!device) shortfalls.push(`No audio ${direction} is named "${name}" (see --list-devices); using the default.`);
    return device?.deviceId ?? '';
  };

  // The library rounds the latency up to a power of two frames, so aim well inside the one that is wanted.
  const latency = (sampleRate: number): number => (0.75 * (request.period || DEFAULT_PERIOD)) / sampleRate;
  const wishes = {
    sinkId: idOf('output', request.outputName),
    sampleRate: request.sampleRate || undefined,
    latencyHint: latency(request.sampleRate || 48000),
  };
  const threads: string[] = [];
  const context = startingThreads(threads, () => new webAudio.AudioContext(wishes));
  const { sampleRate, destination } = context;
  if (request.sampleRate && sampleRate !== request.sampleRate) {
    shortfalls.push(`The audio device does not run at ${request.sampleRate} Hz; using ${sampleRate} Hz.`);
  }

  const outputs = Math.min(request.outputs, destination.maxChannelCount);
  const shared = createFrameRing(
    outputs,
    Math.min(request.inputs, MAX_CHANNELS),
    request.blockSize,
    request.bell,
    request.ahead,
  );
  const ring = new FrameRing(shared);
  // The period is not told to us. The latency is one period, less however late the last callback was.
  const measurePeriod = (): void => {
    const frames = Math.round(context.outputLatency * sampleRate);
    ring.period = Math.max(ring.period, QUANTUM, 2 ** Math.ceil(Math.log2(frames)));
  };

  try {
    const loading = context.audioWorklet.addModule(fileURLToPath(new URL('worklet.js', import.meta.url)));
    let microphone: MediaStream | undefined;
    if (request.inputs > 0) {
      const audio = { deviceId: idOf('input', request.inputName), sampleRate, latency: latency(sampleRate) };
      microphone = await startingThreads(threads, () => webAudio.mediaDevices.getUserMedia({ audio })).catch(
        () => undefined,
      );
      if (!microphone) shortfalls.push('No usable audio input; the input buses are silent.');
    }
    measurePeriod();
    await loading;
    measurePeriod();
    const node = new webAudio.AudioWorkletNode(context, 'ring', {
      outputChannelCount: [Math.max(1, outputs)],
      processorOptions: shared,
    });
    node.port.onmessage = ({ data: workletThread }) => {
      node.port.close();
      requestRealTime([...threads, ...workletThread], request.engineThreads);
    };
    destination.channelCount = destination.maxChannelCount;
    destination.channelInterpretation = 'discrete';
    node.connect(destination);
    if (microphone) context.createMediaStreamSource(microphone).connect(node);
  } catch (error) {
    context.close().catch(() => {});
    throw error;
  }

  let elapsed = 0;
  return {
    sampleRate,
    ring: shared,
    shortfalls,
    poll(): boolean {
      measurePeriod();
      const before = elapsed;
      elapsed = ring.elapsed;
      return elapsed !== before;
    },
    close: (): Promise<void> => context.close().catch(() => {}),
  };
}
