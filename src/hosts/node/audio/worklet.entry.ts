// Runs on the AudioWorklet's thread, where it only copies between the ring and the device.
import { createBell, waitForBell } from './bell.ts';
import { steadyNow } from './driver.ts';
import { FrameRing, type SharedFrameRing } from './frame-ring.ts';
import { NapSchedule } from './nap-schedule.ts';
import { raiseThisThread } from './priority.ts';

declare const sampleRate: number;
declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: unknown): void;

const neverRung = createBell();

class RingProcessor extends AudioWorkletProcessor {
  private readonly ring: FrameRing;
  private readonly schedule = new NapSchedule(sampleRate, steadyNow);

  constructor(options: { processorOptions: SharedFrameRing }) {
    super();
    this.ring = new FrameRing(options.processorOptions);
    // The device's own thread waits for this one.
    this.port.postMessage(raiseThisThread());
    this.doze();
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const now = steadyNow();
    this.ring.exchange(inputs[0], outputs[0], now);
    this.schedule.served(this.ring.period, now);
    return true;
  }

  /** node-web-audio-api polls for work on each turn of this thread's event loop, which would burn a core. */
  private readonly doze = (): void => {
    waitForBell(neverRung, 0, this.schedule.nextNap(this.ring.period));
    setImmediate(this.doze);
  };
}

registerProcessor('ring', RingProcessor);
