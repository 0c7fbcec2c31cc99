// The kinds of input that a table of cases can give a UGen.
import type { Input, Wire } from '../../../src/core/synthdef/graph.ts';
import type { RateName } from '../../../src/core/synthdef/types.ts';
import { type Feed, jumps, pulses, scaled, sound, swell, TICK_FRAMES, uniform } from './feeds.ts';
import { MISSING_BUFFER, type Samples, type Settings, type TrialBuilder } from './trial.ts';

/** Where an input comes from: a constant, a control at `ir`, a control that is set, In.kr, In.ar or a Dseq. */
export type Source = 'const' | 'ir' | 'set' | 'kr' | 'ar' | 'dr';

export interface InputContext {
  readonly trial: TrialBuilder;
  readonly unitRate: RateName;
  readonly name: string;
  /** The input's position, so that no two inputs move alike. */
  readonly lane: number;
  readonly source: Source;
  /** A value to have, or to visit if the input moves. */
  readonly edge?: number;
}

export interface InputKind {
  /** The sources to try at a unit's rate. The first is used while other inputs are at their edges. */
  sources(unitRate: RateName): readonly Source[];
  edges(settings: Settings): readonly number[];
  connect(context: InputContext): Input | readonly Input[];
  /** Runs after the UGen under test has been added. */
  after?(context: InputContext, input: Input): void;
}

export interface InputOptions {
  /** Sources to try, such as 'const kr'; or 'own' where sclang requires the unit's own rate. */
  readonly rates?: string;
  /** Values to try besides the kind's own. */
  readonly edges?: readonly number[];
  /** The constant to use, instead of one inside the range. */
  readonly typical?: number;
}

interface Motion {
  readonly typical: number;
  readonly control: Feed;
  readonly audio: Feed;
}

const OWN_SOURCE = { ir: 'const', kr: 'kr', ar: 'ar', dr: 'dr' } as const;
const SOURCES: readonly string[] = ['const', 'ir', 'set', 'kr', 'ar', 'dr'];

function sourcesFor(rates: string, unitRate: RateName): Source[] {
  if (rates === 'own') return [OWN_SOURCE[unitRate]];
  const sources = rates.split(' ');
  const unknown = sources.find((source) => !SOURCES.includes(source));
  if (unknown !== undefined) throw new Error(`"${unknown}" is none of the sources ${SOURCES.join(', ')}`);
  return sources as Source[];
}

/** `feed`, but at `edge` for four ticks of every twelve. */
function visiting(feed: Feed, edge: number | undefined, stepsPerTick: number): Feed {
  return edge === undefined ? feed : (step) => (Math.floor(step / stepsPerTick / 4) % 3 === 1 ? edge : feed(step));
}

function connectMotion({ trial, name, source, edge }: InputContext, motion: Motion): Input {
  const control = visiting(motion.control, edge, 1);
  switch (source) {
    case 'const':
      return edge ?? motion.typical;
    case 'ir':
      return trial.control(name, edge ?? motion.typical, 'ir');
    case 'set':
      return trial.movingControl(name, control);
    case 'kr':
      return trial.controlIn(control);
    case 'ar':
      return trial.audioIn(visiting(motion.audio, edge, TICK_FRAMES));
    case 'dr':
      return trial.one('Dseq', 'dr', [Infinity, ...[0, 1, 4, 5, 7, 8, 11].map(control)]);
  }
}

/** The general form of a kind, for one that the functions below cannot express. */
export function moving(
  motion: (context: InputContext) => Motion,
  options: InputOptions = {},
  ownEdges: (settings: Settings) => readonly number[] = () => [],
): InputKind {
  return {
    sources: (unitRate) => sourcesFor(options.rates ?? (unitRate === 'dr' ? 'const kr dr' : 'const kr ar'), unitRate),
    edges: (settings) => [...new Set([...ownEdges(settings), ...(options.edges ?? [])])],
    connect(context) {
      const { typical, control, audio } = motion(context);
      return connectMotion(context, { typical: options.typical ?? typical, control, audio });
    },
  };
}

function wander(low: number, high: number, lane: number): Motion {
  return {
    typical: low + (high - low) * (0.3 + 0.11 * ((3 * lane) % 5)),
    control: scaled(jumps(lane), low, high),
    audio: scaled(swell(431 + 97 * lane, 0.2 + 0.37 * lane), low, high),
  };
}

function zeroAndNegative(low: number, high: number): number[] {
  return [0, low < 0 ? low : -high];
}

/** A parameter that moves between `low` and `high`. Edges: zero and a negative value. */
export function range(low: number, high: number, options?: InputOptions): InputKind {
  return moving(
    ({ lane }) => wander(low, high, lane),
    options,
    () => zeroAndNegative(low, high),
  );
}

/** As `range`, in whole numbers. */
export function integer(low: number, high: number, options?: InputOptions): InputKind {
  const whole = (value: number): number => Math.min(high, Math.floor(value));
  const motion = ({ lane }: InputContext): Motion => {
    const { typical, control, audio } = wander(low, high + 1, lane);
    return { typical: whole(typical), control: (step) => whole(control(step)), audio: (step) => whole(audio(step)) };
  };
  return moving(motion, options, () => zeroAndNegative(low, high));
}

/** Hertz, for an audio-rate unit; a control-rate one gets 1/64 of it. Edges: zero, negative and above Nyquist. */
export function freq(low = 200, high = 3000, options?: InputOptions): InputKind {
  const motion = ({ lane, unitRate, trial }: InputContext): Motion => {
    const scale = unitRate === 'kr' ? 1 / trial.settings.blockSize : 1;
    return wander(low * scale, high * scale, lane);
  };
  return moving(motion, options, ({ sampleRate }) => [0, -0.73 * low, 0.6123 * sampleRate]);
}

/** Sound to process, between `low` and `high`, at the unit's own rate unless `rates` says otherwise. */
export function signal(options: InputOptions & { readonly low?: number; readonly high?: number } = {}): InputKind {
  const { low = -1, high = 1 } = options;
  const motion = ({ lane }: InputContext): Motion => ({
    typical: wander(low, high, lane).typical,
    control: scaled(sound(lane, 11.3 + 3 * lane), low, high),
    audio: scaled(sound(lane, 83.7 + 29 * lane), low, high),
  });
  return moving(motion, { rates: 'own', ...options });
}

interface PulseOptions extends InputOptions {
  /** In ticks of 64 frames. */
  readonly first?: number;
  readonly every?: number;
}

function pulseKind(options: PulseOptions, every: number, width: (period: number) => number): InputKind {
  const motion = ({ lane }: InputContext): Motion => {
    const first = options.first ?? 1 + lane;
    const period = options.every ?? every + 2 * lane;
    // Audio pulses drift through the block.
    const frames = period * TICK_FRAMES + 13;
    return {
      typical: 1,
      control: pulses(lane, first, period, width(period)),
      audio: pulses(lane, first * (TICK_FRAMES + 5), frames, width(frames)),
    };
  };
  return moving(motion, { rates: 'kr ar const', ...options }, () => [0, -1]);
}

/** Single pulses of differing heights; as a constant, 1. */
export function trigger(options: PulseOptions = {}): InputKind {
  return pulseKind(options, 5, () => 1);
}

/** Open for 60% of the time, at first from the start; as a constant, 1. */
export function gate(options: PulseOptions = {}): InputKind {
  return pulseKind({ first: 0, ...options }, 17, (period) => Math.round(0.6 * period));
}

/** A value that the unit pulls: from a Dseq, and from each other source. */
export function demand(low: number, high: number, options?: InputOptions): InputKind {
  return range(low, high, { rates: 'dr const kr ar', ...options });
}

/** A constant: `typical`, and each of the `others` in a variant of its own. */
export function fixed(typical: number, ...others: number[]): InputKind {
  return { sources: () => ['const'], edges: () => others, connect: ({ edge }) => edge ?? typical };
}

/** Does nothing, pauses or frees, and compares how long the synth runs. */
export function doneAction(): InputKind {
  return { ...fixed(0, 1, 2), after: ({ trial }) => trial.observeRunning() };
}

/** Whatever `connect` adds to the graph: one input or several. */
export function wired(connect: (trial: TrialBuilder, unitRate: RateName) => Input | readonly Input[]): InputKind {
  return { sources: () => ['const'], edges: () => [], connect: ({ trial, unitRate }) => connect(trial, unitRate) };
}

interface BufferOptions extends Samples {
  /** Arguments of /b_gen after the buffer's number. */
  readonly gen?: readonly [string, ...number[]];
  /** Compares the buffer's contents too, for a unit that writes it. */
  readonly written?: boolean;
}

/** A buffer's number. When it moves, it switches between two buffers. Edge: a missing buffer. */
export function buffer(options: BufferOptions & Pick<InputOptions, 'rates'>): InputKind {
  const allocate = (trial: TrialBuilder, data: Samples['data']): number => {
    const number = trial.buffer({ ...options, data: options.gen ? [] : data });
    if (options.gen) trial.setup(['/b_gen', number, ...options.gen]);
    return number;
  };
  const motion = ({ trial, source, lane }: InputContext): Motion => {
    const first = allocate(trial, options.data);
    const isSteady = source === 'const' || source === 'ir';
    const second = isSteady ? first : allocate(trial, options.data ?? scaled(sound(lane, 23.1), -1, 1));
    const control: Feed = (tick) => (Math.floor(tick / 10) % 2 === 0 ? first : second);
    return { typical: first, control, audio: (frame) => control(frame / TICK_FRAMES) };
  };
  return {
    ...moving(motion, { rates: options.rates ?? 'const kr' }, () => [MISSING_BUFFER]),
    after: ({ trial }, input) => options.written && trial.observeBuffer(input, options),
  };
}

/** An FFT of a tone with noise, which fills a frame of `size` every half frame. */
export function analyse(trial: TrialBuilder, size = 256, lane = 0): Wire {
  const tone = sound(lane, 21.7 + 9 * lane);
  const loudness = uniform(lane);
  const input = trial.audioIn((frame) => (2 * tone(frame) - 1) * (0.3 + 0.7 * loudness(Math.floor(frame / 700))));
  return trial.one('FFT', 'kr', [trial.buffer({ frames: size, data: [] }), input, 0.5, 0, 1, 0]);
}

/** An FFT chain. */
export function chain(size = 256): InputKind {
  return { sources: () => ['const'], edges: () => [], connect: ({ trial, lane }) => analyse(trial, size, lane) };
}
