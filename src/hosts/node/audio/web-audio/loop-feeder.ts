import type { Now } from '../driver.ts';
import type { FrameRing } from '../frame-ring.ts';

/** The device tells of its progress after this many frames, which is the least that Web Audio allows. */
export const STEP = 256;

/** Memory that the device plays round and round, as a sound card does. Frames are counted from its start, and wrap. */
export interface Loop {
  /** Each is a power of two frames long, and longer than the ring. */
  readonly channels: readonly Float32Array[];
  /** The first frame that the device has yet to take. */
  position(): number;
}

/** Keeps the engine's sound just ahead of the device in the loop, and silence behind it. It needs no timer. */
export class LoopFeeder {
  private readonly ring: FrameRing;
  private readonly loop: Loop;
  private readonly now: Now;
  /** How many of the ring's frames are in the loop. */
  private fed: number;

  constructor(ring: FrameRing, loop: Loop, now: Now) {
    this.ring = ring;
    this.loop = loop;
    this.now = now;
    this.fed = ring.played;
  }

  /** The device has taken the step that ends at `frame`, and heard `inputs` meanwhile. */
  step(frame: number, inputs: readonly Float32Array[]): void {
    const { ring, loop } = this;
    const due = Math.max(0, (frame - ring.elapsed) | 0);
    const played = Math.min(due, (this.fed - ring.played) | 0);
    const first = frame - STEP - ring.missed - (due - played);
    for (let channel = 0; channel < inputs.length; channel++) ring.writeInput(channel, first, inputs[channel]);
    if (due > 0) ring.advance(played, due - played, this.now());
    for (const samples of loop.channels) {
      for (let i = frame - STEP; i < frame; i++) samples[i & (samples.length - 1)] = 0;
    }
    // The steps of one period come back to back, and waking the engine for each would cost more than it gains.
    if (((loop.position() - frame) | 0) < STEP) ring.askForMore();
    this.feed();
  }

  /** Copies what the engine has rendered since the last call. If the device has passed its place, it sounds later. */
  feed(): void {
    const { ring, loop, fed } = this;
    const { written } = ring;
    if (written === fed) return;
    const late = (loop.position() - fed - ring.missed) | 0;
    if (late > 0) ring.advance(0, late, this.now());
    ring.copyOutput(fed, written, loop.channels, fed + ring.missed);
    this.fed = written;
  }
}
