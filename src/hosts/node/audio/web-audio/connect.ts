// Joins a ring to Web Audio. An AudioWorklet would be the usual way, but the library's has to poll for its work, and
// Windows cannot sleep briefly enough for that. So the sound goes out through a looping buffer, whose memory the library
// shares with us, and a ScriptProcessorNode's events bring the input and tell how far the device has come.
import type { DeviceRequest } from '../device.ts';
import { steadyNow } from '../driver.ts';
import { createFrameRing, FrameRing, QUANTUM, type SharedFrameRing } from '../frame-ring.ts';
import { type Loop, LoopFeeder, STEP } from './loop-feeder.ts';
import { periodOf, type Streams } from './open.ts';

/** The most that Web Audio carries. */
const MAX_CHANNELS = 32;

/** The device can stop between two steps, so it may be this much further on than we have been told. */
const UNTOLD = STEP - QUANTUM;

/** No buffer holds this many seconds, and no crystal is this many times too quick. */
const MAX_HEAD_START = 0.5;
const MAX_SPEED = 2;

/** How long a device has to begin, before the server starts without knowing its period. */
const BEGIN_MS = 1000;

const frameOf = (context: AudioContext, seconds: number): number => Math.round(seconds * context.sampleRate);

/** Starts a loop at a frame of the context that is known exactly. */
function startLoop(context: AudioContext, outputs: number, length: number): Loop & { readonly origin: number } {
  const buffer = context.createBuffer(Math.max(1, outputs), length, context.sampleRate);
  // Once a source has the buffer, this would give a copy.
  const channels = Array.from({ length: outputs }, (_, channel) => buffer.getChannelData(channel));
  for (let notice = 2 * STEP; ; notice *= 2) {
    const source = context.createBufferSource();
    source.buffer = buffer;
    source.loop = true;
    source.connect(context.destination);
    const origin = frameOf(context, context.currentTime) + notice;
    source.start(origin / context.sampleRate);
    // The channels do not keep the buffer's memory alive.
    const loop = { buffer, source, channels, origin, position: () => frameOf(context, context.currentTime) - origin };
    if (loop.position() < -QUANTUM) return loop;
    source.stop();
    source.disconnect();
  }
}

export interface Watcher {
  /** Called at each of the library's events. */
  step(): void;
  /** The device has turned out to be of no use. */
  fail(error: Error): void;
}

/** Resolves when sound flows. */
export async function connectRing(
  { context, microphone, period }: Streams,
  request: DeviceRequest,
  { step, fail }: Watcher,
): Promise<SharedFrameRing> {
  const { destination, sampleRate } = context;
  destination.channelCount = destination.maxChannelCount;
  destination.channelInterpretation = 'discrete';
  const outputs = Math.min(request.outputs, destination.maxChannelCount);
  const inputs = microphone ? Math.min(request.inputs, MAX_CHANNELS) : 0;
  const shared = createFrameRing(outputs, inputs, request.blockSize, request.bell, UNTOLD + (request.ahead ?? 0));
  const ring = new FrameRing(shared);
  ring.period = Math.max(QUANTUM, period);

  const reporter = context.createScriptProcessor(STEP, Math.max(1, inputs), 1);
  reporter.channelInterpretation = 'discrete';
  reporter.connect(destination);
  if (microphone) context.createMediaStreamSource(microphone).connect(reporter);
  const loop = startLoop(context, outputs, 2 * ring.capacity);
  const feeder = new LoopFeeder(ring, loop, steadyNow);
  const heard = Array.from({ length: inputs }, () => new Float32Array(STEP));
  const began = steadyNow();

  await new Promise<void>((resolve) => {
    setTimeout(resolve, BEGIN_MS).unref();
    reporter.onaudioprocess = ({ playbackTime, inputBuffer }) => {
      step();
      // The event comes from the step's last quantum, and names a time one step after that began.
      const frame = frameOf(context, playbackTime) - STEP + QUANTUM - loop.origin;
      if (loop.position() / sampleRate > MAX_HEAD_START + MAX_SPEED * (steadyNow() - began)) {
        reporter.onaudioprocess = step;
        fail(new Error('it does not keep time'));
      } else if (frame > 0) {
        // A longer period than we asked for only shows in the latency.
        ring.period = Math.max(ring.period, periodOf(context.outputLatency, sampleRate));
        for (let channel = 0; channel < inputs; channel++) inputBuffer.copyFromChannel(heard[channel], channel);
        feeder.step(frame, heard);
        resolve();
      }
    };
  });
  void feedWhenFilled(ring, feeder);
  return shared;
}

async function feedWhenFilled(ring: FrameRing, feeder: LoopFeeder): Promise<never> {
  for (;;) {
    const { written } = ring;
    feeder.feed();
    await ring.filled(written);
  }
}
