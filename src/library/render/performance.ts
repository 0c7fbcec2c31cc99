import { createEngine } from '../../core/commands/index.ts';
import type { KeepProgram } from '../../core/compiler/program.ts';
import type { DefTable } from '../../core/engine/defs.ts';
import type { Engine } from '../../core/engine/engine.ts';
import type { Upcoming } from '../../core/engine/foresight.ts';
import type { EngineOptions } from '../../core/engine/host.ts';
import type { JobResult } from '../../core/engine/jobs.ts';
import { LIMITS } from '../../core/engine/limits.ts';
import { compileDef } from '../../core/jobs/compile.ts';
import type { JobContext } from '../../core/jobs/context.ts';
import { runJob } from '../../core/jobs/run.ts';
import type { Memory } from '../../core/memory/memory.ts';
import { TICKS_PER_SECOND } from '../../core/osc/packet.ts';
import { scoreTicksPerBlock } from '../../core/osc/score-time.ts';
import type { EnginePlatform } from '../../core/platform.ts';
import type { SoundReader, SoundWriter } from '../../soundfile/types.ts';
import type { ScoreReader } from './score-reader.ts';

export type Input = Pick<SoundReader, 'channels' | 'read'>;
export type Output = Pick<SoundWriter, 'write'>;

export interface PerformanceSettings {
  /** An input's channel count replaces `inputs`. Without a seed, the generators start differently each time. */
  readonly engine: Omit<EngineOptions, 'realTime' | 'epoch' | 'seed'> & { readonly seed?: number };
  /** -D. */
  readonly loadDefs: boolean;
  /** The exact length, whether the score ends sooner or later. */
  readonly frames?: number;
}

export interface RenderSummary {
  readonly frames: number;
}

/** What a render needs of the place where it runs. */
export interface OfflineHost {
  readonly platform: EnginePlatform;
  readonly context: JobContext;
  readonly keepProgram: KeepProgram;
  /** It may hold the render back, or throw to stop it. */
  beforeChunk(): Promise<void>;
  /** After each def that the engine has compiled, or has found in the cache. */
  afterCompile?(defs: DefTable): void;
  close?(): Promise<void> | undefined;
}

/** Sound is read and written in chunks of about this many samples. */
const CHUNK_SAMPLES = 1 << 17;
/** The one client of an offline engine. */
const SCORE = 0;
const NOTHING_MORE: Upcoming = { peek: () => Number.POSITIVE_INFINITY };

/** Plays a score through an engine of its own, as fast as it will go. */
export class HostlessPerformance {
  private readonly options: PerformanceSettings;
  private readonly input: Input | undefined;
  private readonly engine: Engine;
  private readonly host: OfflineHost;
  private readonly jobs: (() => Promise<JobResult>)[] = [];
  private readonly chunkFrames: number;
  private readonly inputChunk: Float32Array;
  private readonly outputChunk: Float32Array;
  /** Frames rendered into the current chunk, and in the chunks before it. */
  private frame = 0;
  private written = 0;

  constructor(
    settings: PerformanceSettings,
    input: Input | undefined,
    hostFor: (config: EngineOptions) => OfflineHost,
  ) {
    const { seed = Math.floor(Math.random() * 2 ** 32), outputs, blockSize, sampleRate } = settings.engine;
    const inputs = input?.channels ?? settings.engine.inputs;
    const config = { ...settings.engine, inputs, seed, realTime: false, epoch: 0 };
    this.options = settings;
    this.input = input;
    this.host = hostFor(config);
    const { context, platform, keepProgram } = this.host;
    this.engine = createEngine(config, {
      send: () => {},
      maxReplyBytes: () => LIMITS.packetBytes,
      platform,
      catalogue: context.catalogue,
      compile: (def) => {
        const compiled = compileDef(def, context, 'fused');
        this.host.afterCompile?.(this.engine.defs);
        return compiled;
      },
      keepProgram,
      startJob: (job) => this.jobs.push(() => runJob(job, context)),
      awaitResult: (result) => this.jobs.push(() => result),
      load: () => ({ averageCpu: 0, peakCpu: 0, actualSampleRate: sampleRate }),
      quit: () => {},
    });
    this.chunkFrames = blockSize * Math.ceil(CHUNK_SAMPLES / Math.max(outputs, input?.channels ?? 0, 2) / blockSize);
    this.inputChunk = new Float32Array(this.chunkFrames * (input?.channels ?? 0));
    this.outputChunk = new Float32Array(this.chunkFrames * outputs);
  }

  get memory(): Memory {
    return this.engine.machine.memory;
  }

  /** `score` is at its first bundle. If this throws, all that was rendered has been written. */
  async play(score: ScoreReader, output: Output): Promise<RenderSummary> {
    if (this.options.loadDefs) this.engine.loadStartupDefs();
    try {
      await this.playBlocks(score, output);
    } finally {
      await this.host.close?.();
      await this.finishStreams();
      this.flush(output);
    }
    const { writeFailure } = this.engine.streams;
    if (writeFailure) throw new Error(`a recording is incomplete: ${writeFailure}`);
    return { frames: this.written };
  }

  /** As in scsynth, a bundle on the border of two blocks goes in the earlier one, and the last bundle's block ends the file. */
  private async playBlocks(score: ScoreReader, output: Output): Promise<void> {
    const { engine } = this;
    const ticksPerBlock = scoreTicksPerBlock(engine.options);
    const { frames } = this.options;
    const lastTime = (((frames ?? 0) + 0.5) / engine.options.sampleRate) * TICKS_PER_SECOND;
    for (let start = 0, more = true; more || frames !== undefined; start += ticksPerBlock) {
      const end = start + ticksPerBlock;
      // What is due at the very end, such as a /b_write, is performed though its block is not rendered.
      const isOver = frames !== undefined && this.written + this.frame >= frames;
      if (this.frame === 0) await this.beginChunk();
      this.feedInput();
      while (more && score.time <= (isOver ? lastTime : end)) {
        const { time, bytes } = score;
        engine.dispatcher.scheduleScored(time, { bytes, start: score.start, end: score.end, client: SCORE, depth: 0 });
        while (!engine.performDue(start, Math.max(end, time), time)) await this.runJobs();
        more = score.advance() || (await score.read());
      }
      if (isOver) return;
      while (!engine.runBlock(start, end, more ? score : NOTHING_MORE)) await this.runJobs();
      this.takeOutput();
      if (this.frame === this.chunkFrames) this.flush(output);
    }
  }

  private async beginChunk(): Promise<void> {
    await this.host.beforeChunk();
    if (this.input) this.inputChunk.fill(0, (await this.input.read(this.inputChunk)) * this.input.channels);
  }

  private feedInput(): void {
    const channels = this.input?.channels ?? 0;
    for (let channel = 0; channel < channels; channel++) {
      this.engine.buses.writeInput(channel, this.inputChunk, this.frame * channels + channel, channels);
    }
  }

  private takeOutput(): void {
    const { outputs, blockSize } = this.engine.options;
    for (let channel = 0; channel < outputs; channel++) {
      this.engine.buses.readOutput(channel, this.outputChunk, this.frame * outputs + channel, outputs);
    }
    this.frame += blockSize;
  }

  private flush(output: Output): void {
    const frames = Math.min(this.frame, (this.options.frames ?? Number.POSITIVE_INFINITY) - this.written);
    this.frame = 0;
    if (frames > 0) output.write(this.outputChunk.subarray(0, frames * this.engine.options.outputs));
    this.written += frames;
  }

  private async finishStreams(): Promise<void> {
    await this.runJobs();
    this.engine.tasks.spawn(this.engine.streams.finish());
    await this.runJobs();
  }

  private async runJobs(): Promise<void> {
    for (let job = this.jobs.shift(); job; job = this.jobs.shift()) {
      this.engine.finishJob(await job());
    }
  }
}
