import type { Engine } from '../../../../core/engine/engine.ts';
import { bundleTime, readInt32 } from '../../../../core/osc/packet.ts';
import { scoreTicksPerBlock } from '../../../../core/osc/score-time.ts';
import { steadyNow } from '../../audio/driver.ts';
import type { ScoreSetup, Stretch } from './stretch.ts';

/** Rendering ahead gives way to the device after so many seconds. */
const SLICE = 0.001;
/** No transport has a client with this number. */
const SCORE = 0;

/**
 * Plays a score on the engine's thread. Its clock counts blocks, as an offline render's does, so the samples are the
 * same as that gives, however long the score is and however the device drifts.
 */
export class ScorePlayer {
  /** Whether the device has had the first block. */
  hasBegun = false;
  private readonly engine: Engine;
  private readonly position: Float64Array;
  private readonly reportFault: (error: unknown) => void;
  private readonly ticksPerBlock: number;
  /** A ring of blocks that wait for the device. Each holds its channels one after another. */
  private readonly ready: Float32Array;
  private readonly capacity: number;
  private rendered = 0;
  private taken = 0;
  private readonly stretches: Stretch[] = [];
  /** How far the first stretch has been used: in frames, and in the bytes of its bundles. */
  private frame = 0;
  private byte = 0;
  private stage: 'new' | 'compiling' | 'prepared' = 'new';
  private hasEnded = false;
  private isStarved = false;

  constructor(engine: Engine, { leadSeconds, position }: ScoreSetup, reportFault: (error: unknown) => void) {
    const { sampleRate, blockSize, outputs } = engine.options;
    this.engine = engine;
    this.position = position;
    this.reportFault = reportFault;
    this.ticksPerBlock = scoreTicksPerBlock(engine.options);
    this.capacity = Math.max(1, Math.ceil((leadSeconds * sampleRate) / blockSize));
    this.ready = new Float32Array(this.capacity * outputs * blockSize);
  }

  add(stretch: Stretch): void {
    this.stretches.push(stretch);
  }

  /** Works for a moment, and tells whether there is more to do at once. */
  renderAhead(): boolean {
    // While a job is under way the lead is spent, or DiskIn would outrun its file.
    for (const deadline = steadyNow() + SLICE; !this.isFull && !this.engine.tasks.busy && this.renderBlock(); ) {
      if (steadyNow() > deadline) return true;
    }
    return false;
  }

  /** Fills a block of the device's channels. Returns true if it is the start of a gap in the piece. */
  take(output: Float32Array): boolean {
    const { blockSize, outputs } = this.engine.options;
    this.hasBegun ||= this.isFull || this.hasEnded;
    const wasStarved = this.isStarved;
    const hasBlock = this.hasBegun && (this.taken < this.rendered || this.renderBlock());
    this.isStarved = this.hasBegun && !hasBlock && !this.hasEnded;
    if (!hasBlock) {
      output.fill(0);
      return this.isStarved && !wasStarved;
    }
    const block = this.placeOf(this.taken++);
    for (let at = 0; at < output.length; at++) output[at] = this.ready[block + (outputs === 1 ? at % blockSize : at)];
    this.position[0] = this.taken * blockSize;
    return false;
  }

  private get isFull(): boolean {
    return this.rendered - this.taken === this.capacity;
  }

  private placeOf(block: number): number {
    const { blockSize, outputs } = this.engine.options;
    return (block % this.capacity) * outputs * blockSize;
  }

  /** Returns false if it must wait for more of the score, or for one of the score's loads. */
  private renderBlock(): boolean {
    const [stretch] = this.stretches;
    if (!stretch) return false;
    if (!this.isPrepared(stretch)) return false;
    const { blockSize, outputs } = this.engine.options;
    try {
      if (!this.perform(stretch)) return false;
    } catch (error) {
      this.reportFault(error);
    }
    const frames = Math.min(blockSize, stretch.frames - this.frame);
    for (let channel = 0, at = this.placeOf(this.rendered); channel < outputs; channel++, at += blockSize) {
      this.engine.buses.readOutput(channel, this.ready, at, 1);
      this.ready.fill(0, at + frames, at + blockSize);
    }
    if (this.rendered++ === 0) this.link(stretch.playedDefs);
    this.frame += frames;
    if (this.frame === stretch.frames) {
      this.stretches.shift();
      this.frame = this.byte = 0;
      this.hasEnded = stretch.isLast;
    }
    return true;
  }

  /** The steps are those of an offline render. After a wait, it goes on where it was. */
  private perform({ bundles: bytes, input }: Stretch): boolean {
    const { engine } = this;
    const { dispatcher, buses, options } = engine;
    const blockStart = this.rendered * this.ticksPerBlock;
    const blockEnd = blockStart + this.ticksPerBlock;
    for (let channel = 0; channel < options.inputs; channel++) {
      buses.writeInput(channel, input, this.frame * options.inputs + channel, options.inputs);
    }
    if (!engine.performDue(blockStart, blockEnd, dispatcher.now)) return false;
    while (this.byte < bytes.length) {
      const start = this.byte + 4;
      const time = bundleTime(bytes, start, 0);
      if (time > blockEnd) break;
      this.byte = start + readInt32(bytes, this.byte);
      dispatcher.scheduleScored(time, { bytes, start, end: this.byte, client: SCORE, depth: 0 });
      if (!engine.performDue(blockStart, blockEnd, time)) return false;
    }
    return engine.runBlock(blockStart, blockEnd);
  }

  /** The installed defs that the score plays are compiled first, or their first notes would be late. */
  private isPrepared({ playedDefs }: Stretch): boolean {
    const { defs, forms, tasks } = this.engine;
    if (this.stage === 'new') {
      this.stage = 'compiling';
      for (const def of playedDefs.flatMap((name) => defs.get(name) ?? []))
        tasks.spawn(forms.compile(def.body, 'fused'));
    }
    if (!tasks.busy) this.stage = 'prepared';
    return this.stage === 'prepared';
  }

  /** Otherwise a def would be linked for its first note. */
  private link(names: readonly string[]): void {
    const { defs, forms } = this.engine;
    for (const def of names.flatMap((name) => defs.get(name) ?? [])) {
      try {
        forms.link(def.body);
      } catch {
        // The def's first /s_new reports it.
      }
    }
  }
}
