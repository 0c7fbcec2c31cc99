import type { Release } from '../../../src/core/releases.ts';
import { GraphBuilder, type Input, rateOf, type UGenOptions, type Wire } from '../../../src/core/synthdef/graph.ts';
import type { RateName, SynthDef } from '../../../src/core/synthdef/types.ts';
import { type Feed, scaled, sound, TICK_FRAMES } from './feeds.ts';
import { floatWav } from './wav.ts';

export interface Settings {
  readonly sampleRate: number;
  readonly blockSize: number;
  readonly seed: number;
  /** The release of scsynth that both sides stand for. Without it, the default. */
  readonly compat?: Release;
}

export const DEFAULT_SETTINGS: Settings = { sampleRate: 48000, blockSize: 64, seed: 1 };

/** Stands for the path of a file that is written before the render. */
export interface FileArgument {
  readonly contents: Uint8Array;
}

/** An OSC message. Whole numbers are sent as int32, others as float32. */
export type Command = readonly [address: string, ...args: (number | string | Uint8Array | FileArgument)[]];

/** An output bus that is compared: every sample of it, or for a control signal one in each block. */
export interface Probe {
  readonly name: string;
  readonly bus: number;
  readonly perBlock: boolean;
  /** The bus whose first sample is the value that the UGen's constructor gave. */
  readonly initialBus?: number;
}

/** One short, self-contained render. */
export interface Trial {
  readonly blocks: number;
  readonly outputs: number;
  readonly defs: readonly SynthDef[];
  /** Runs before the first frame. */
  readonly setup: readonly Command[];
  readonly events: readonly { readonly frame: number; readonly command: Command }[];
  readonly audioFeeds: readonly Float32Array[];
  readonly probes: readonly Probe[];
  /** It needs a server of its own. */
  readonly alone?: boolean;
}

export interface Samples {
  readonly frames: number;
  readonly channels?: number;
  /** By index into the interleaved samples. The default is a tone with noise. */
  readonly data?: Feed | readonly number[];
}

/** The node of the trial's own synth. */
export const SYNTH = 1000;
/** A trial may use buffers and control buses below these numbers, which are cleared after it. */
export const TRIAL_BUFFERS = 16;
export const TRIAL_CONTROL_BUSES = 256;
/** Never allocated. */
export const MISSING_BUFFER = 99;
/** The first of the buses that nothing else in a trial uses. */
export const SPARE_BUS = 200;
/** Trials with as many channels share a process, so counts are rounded up to a multiple of this. */
export const CHANNEL_STEP = 4;

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

function sampleValues({ frames, channels = 1, data = scaled(sound(9, 37.3), -1, 1) }: Samples): number[] {
  return Array.from({ length: frames * channels }, (_, i) => (typeof data === 'function' ? data(i) : (data[i] ?? 0)));
}

/** The graph of the trial's synth, with the inputs, buffers and commands around it. */
export class TrialBuilder extends GraphBuilder {
  readonly settings: Settings;
  readonly frames: number;
  private readonly firstInputBus: number;
  private readonly extraDefs: SynthDef[] = [];
  private readonly setupCommands: Command[] = [];
  private readonly events: { frame: number; command: Command }[] = [];
  private readonly audioFeeds: Float32Array[] = [];
  private readonly probes: Probe[] = [];
  private outputCount = 0;
  private controlFeeds = 0;
  private buffers = 0;
  private startFrame = 0;

  constructor(settings: Settings, frames: number, firstInputBus: number) {
    super();
    this.settings = settings;
    this.frames = roundUp(frames, settings.blockSize);
    this.firstInputBus = firstInputBus;
  }

  /** Adds a UGen with one output. */
  one(name: string, rate: RateName, inputs: readonly Input[] = [], options?: UGenOptions): Wire {
    return this.add(name, rate, inputs, options)[0];
  }

  /** `feed`, a step each frame, through In.ar from the input file. */
  audioIn(feed: Feed): Wire {
    const samples = new Float32Array(this.frames);
    for (let frame = 0; frame < samples.length; frame++) samples[frame] = feed(frame);
    return this.one('In', 'ar', [this.firstInputBus + this.audioFeeds.push(samples) - 1]);
  }

  /** `feed`, a step each 64 frames, through In.kr from a bus that the score sets. */
  controlIn(feed: Feed): Wire {
    const bus = this.controlFeeds++;
    this.onChange(feed, (frame, value) => this.at(frame, ['/c_set', bus, value]));
    return this.one('In', 'kr', [bus]);
  }

  /** `feed`, a step each 64 frames, through a control that the score sets. */
  movingControl(name: string, feed: Feed): Wire {
    // Addressed to the root group, which outlives a synth that frees itself.
    this.onChange(feed, (frame, value) => frame > 0 && this.at(frame, ['/n_set', 0, name, value]));
    return this.control(name, feed(0));
  }

  /** Compares `signal`, and unless `initial` is false, the value that it had when the synth was constructed. */
  observe(signal: Input, name = `out ${this.probes.length}`, initial = true): void {
    // K2A starts each block exactly on its input's previous value, and the first block on its initial value.
    const held = (): number => this.send(this.one('K2A', 'ar', [signal]));
    if (rateOf(signal) === 'ar') {
      this.probes.push({ name, bus: this.send(signal), perBlock: false, initialBus: initial ? held() : undefined });
    } else {
      const bus = held();
      this.probes.push({ name, bus, perBlock: true, initialBus: initial ? bus : undefined });
    }
  }

  /** Compares whether the synth is still running. */
  observeRunning(): void {
    this.probes.push({ name: 'running', bus: this.send(this.one('K2A', 'ar', [1])), perBlock: true });
  }

  /** Compares a buffer's contents, by reading round it while the synth runs. */
  observeBuffer(buffer: Input, { frames, channels = 1 }: Samples): void {
    const position = this.audioIn((frame) => frame % frames);
    this.add('BufRd', 'ar', [buffer, position, 1, 1], { outputs: channels }).forEach((wire, channel) => {
      this.observe(wire, `buffer channel ${channel}`, false);
    });
  }

  /** The first of `channels` audio buses that are compared, for graphs that write their own output. */
  outputBus(channels = 1): number {
    const first = this.outputCount;
    while (this.outputCount < first + channels) {
      this.probes.push({ name: `bus ${this.outputCount}`, bus: this.outputCount++, perBlock: false });
    }
    return first;
  }

  /** Allocates and fills a buffer, and returns its number. An empty `data` leaves it zero. */
  buffer(samples: Samples): number {
    const number = this.buffers++;
    if (number >= TRIAL_BUFFERS) throw new Error(`a trial has at most ${TRIAL_BUFFERS} buffers`);
    this.setup(['/b_alloc', number, samples.frames, samples.channels ?? 1]);
    const values = sampleValues(samples);
    if (values.some((value) => value !== 0)) this.setup(['/b_setn', number, 0, values.length, ...values]);
    return number;
  }

  /** The path of a sound file, as an argument of a command. */
  soundFile(samples: Samples): FileArgument {
    const data = Float32Array.from(sampleValues(samples));
    return { contents: floatWav(data, samples.channels ?? 1, this.settings.sampleRate) };
  }

  /** Loads another def, to be started with `at(frame, ['/s_new', name, ...])`. */
  define(name: string, build: (graph: GraphBuilder) => void): void {
    const graph = new GraphBuilder();
    build(graph);
    this.extraDefs.push(graph.build(name));
  }

  setup(...commands: Command[]): void {
    this.setupCommands.push(...commands);
  }

  /** Sends commands in a bundle timed at `frame`. The trial's synth exists by then, unless it starts later. */
  at(frame: number, ...commands: Command[]): void {
    if (!(frame >= 0 && frame < this.frames)) throw new Error(`frame ${frame} is outside the trial's ${this.frames}`);
    for (const command of commands) this.events.push({ frame, command });
  }

  /** Starts the trial's synth at `frame` instead of 0. */
  startAt(frame: number): void {
    this.startFrame = frame;
  }

  finish(): Trial {
    if (this.probes.length === 0) throw new Error('the trial observes nothing');
    const start = { frame: this.startFrame, command: ['/s_new', 'trial', SYNTH, 1, 0] as const };
    return {
      blocks: this.frames / this.settings.blockSize,
      outputs: roundUp(this.outputCount, CHANNEL_STEP),
      defs: [this.build('trial'), ...this.extraDefs],
      setup: this.setupCommands,
      events: [start, ...this.events].sort((a, b) => a.frame - b.frame),
      audioFeeds: this.audioFeeds,
      probes: this.probes,
    };
  }

  private send(signal: Input): number {
    this.add('Out', 'ar', [this.outputCount, signal], { outputs: 0 });
    return this.outputCount++;
  }

  private onChange(feed: Feed, change: (frame: number, value: number) => void): void {
    let previous: number | undefined;
    for (let frame = 0; frame < this.frames; frame += this.settings.blockSize) {
      const value = Math.fround(feed(Math.floor(frame / TICK_FRAMES)));
      if (value !== previous) change(frame, value);
      previous = value;
    }
  }
}

export function buildTrial(settings: Settings, frames: number, build: (trial: TrialBuilder) => void): Trial {
  const draft = (outputs: number): Trial => {
    const builder = new TrialBuilder(settings, frames, outputs);
    build(builder);
    return builder.finish();
  };
  // The input buses follow the outputs, whose number is known only once the graph is built.
  const trial = draft(CHANNEL_STEP);
  return trial.outputs === CHANNEL_STEP ? trial : draft(trial.outputs);
}
