import type { DeviceRequest } from '../device.ts';
import type { WebAudio } from './library.ts';
import { chooseDevice } from './names.ts';

/** On Linux this is ALSA's whole buffer, which crackles if it is shorter. */
const DEFAULT_PERIOD = process.platform === 'linux' ? 1024 : 512;

/** Until the device has told its own. */
const LIKELY_SAMPLE_RATE = 48000;

/** The library takes a time, and rounds it up to a power of two frames. So aim well inside the one that is wanted. */
const latencyOf = (period: number, sampleRate: number): number => (0.75 * period) / sampleRate;
export const periodOf = (latency: number, sampleRate: number): number =>
  2 ** Math.ceil(Math.log2(Math.floor(latency * sampleRate)));

export interface Streams {
  readonly context: AudioContext;
  readonly microphone: MediaStream | undefined;
  /** What the output was asked for. It may take more. */
  readonly period: number;
  readonly shortfalls: readonly string[];
}

/** Opens the output and the input that a request names, as near to its wishes as they allow. */
export async function openStreams(webAudio: WebAudio, request: DeviceRequest): Promise<Streams> {
  const { mediaDevices } = webAudio;
  const shortfalls: string[] = [];
  const isNamed = request.inputName || request.outputName;
  const known = isNamed ? await mediaDevices.enumerateDevices() : [];
  const idOf = (direction: 'input' | 'output', name: string = ''): string => {
    const candidates = known.filter(({ kind }) => kind === `audio${direction}`);
    const { device, warning } = chooseDevice(candidates, direction, name);
    if (warning) shortfalls.push(warning);
    return device?.deviceId ?? '';
  };

  const sinkId = idOf('output', request.outputName);
  const open = (sampleRate: number | undefined, latencyHint: number): AudioContext =>
    new webAudio.AudioContext({ sinkId, sampleRate, latencyHint } as AudioContextOptions);
  let latency = latencyOf(request.period || DEFAULT_PERIOD, request.sampleRate || LIKELY_SAMPLE_RATE);
  let context = open(request.sampleRate || undefined, latency);
  const { sampleRate } = context;
  const isRefused = request.sampleRate !== 0 && sampleRate !== request.sampleRate;
  if (isRefused) shortfalls.push(`The audio device does not run at ${request.sampleRate} Hz; using ${sampleRate} Hz.`);
  // Only an open device tells its rate. And with a rate that it refuses, the library drops the latency too.
  if (isRefused || (request.period !== 0 && periodOf(latency, sampleRate) !== request.period)) {
    await context.close();
    latency = latencyOf(request.period || DEFAULT_PERIOD, sampleRate);
    context = open(sampleRate, latency);
  }

  let microphone: MediaStream | undefined;
  if (request.inputs > 0) {
    const audio = { deviceId: idOf('input', request.inputName), sampleRate, latency };
    microphone = await mediaDevices.getUserMedia({ audio }).catch(() => undefined);
    if (!microphone) shortfalls.push('No usable audio input; the input buses are silent.');
  }
  return { context, microphone, period: periodOf(latency, sampleRate), shortfalls };
}
