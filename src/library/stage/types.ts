// What a piece is written against. A score and every client are one.
import type { SynthDef } from '../../core/synthdef/types.ts';
import type { Sound } from '../sound.ts';
import type { BundledControls } from './bundled-controls.ts';

/** A `URL` object. */
export interface Url {
  readonly href: string;
  readonly protocol: string;
}

/** A def; the name of a loaded def, of a variant or of a bundled def; or the path of a .scsyndef file. */
export type Playable = SynthDef | keyof BundledControls | (string & {}) | Url;

/** A list fills an array of controls. A bus is written or read where the def takes a bus, and otherwise followed. */
export type Setting = number | Bus | SoundBuffer | readonly (number | Bus | SoundBuffer)[] | Float32Array;

export type ControlsOf<Def> =
  Def extends SynthDef<infer Name> ? Name : Def extends keyof BundledControls ? BundledControls[Def] : string;

export type Settings<Name extends string = string> = { readonly [Key in Name]?: Setting };

export interface When {
  /** In the stage's seconds. The default is `stage.now`. */
  readonly at?: number;
}

export interface PlayOptions extends When {
  /** After so many seconds it is released. */
  readonly duration?: number;
}

/** A synth, which may not have started yet. Once it has ended, its methods do nothing. */
export interface Voice<Name extends string = string> {
  /** Its node's id. */
  readonly id: number;
  /** Resolves when it has ended, or the client has closed. A score does not wait, so there it resolves at once. */
  readonly ended: Promise<void>;
  set(controls: Settings<Name>, when?: When): void;
  /** Sets its `gate` to 0, or frees it if it has no gate. */
  release(when?: When): void;
  free(when?: When): void;
}

export interface Bus {
  readonly rate: 'audio' | 'control';
  readonly channels: number;
  /** Its first channel's number, for commands of your own. A client learns its share of them from the server. */
  readonly index: Promise<number>;
  free(when?: When): void;
}

export interface ControlBus extends Bus {
  readonly rate: 'control';
  /** One number for all channels, or one for each. */
  set(values: number | readonly number[] | Float32Array, when?: When): void;
}

export interface SoundBuffer {
  /** Its number, for commands of your own. */
  readonly index: number;
  readonly frames: number;
  readonly channels: number;
  readonly sampleRate: number;
  /** In seconds. */
  readonly duration: number;
  free(when?: When): void;
}

/** A sound file's path, URL, bytes or `File`; a sound in memory; or the size of an empty buffer. */
export type BufferSource =
  | string
  | Url
  | Uint8Array
  | ArrayBuffer
  | { arrayBuffer(): Promise<ArrayBuffer> }
  | Sound
  | { readonly frames: number; readonly channels?: number; readonly sampleRate?: number };

/** A note or a rest. Any other field is a control, and a list for a single control makes a chord. */
export interface LoopEvent {
  /** The default is the loop's. With none, the event is a rest. */
  readonly def?: Playable;
  /** Until the next event. The default is 1, and with 0 the next sounds together with this. */
  readonly beats?: number;
  /** Beats until it is released. A def with a `gate` has `beats` by default, and any other ends by itself. */
  readonly hold?: number;
  readonly rest?: boolean;
  /** For controls that have the name of one of these fields. */
  readonly controls?: Settings;
  readonly [control: string]: Setting | Playable | Settings | boolean | undefined;
}

/** What is used of a Strudel pattern. */
export interface CyclePattern {
  queryArc(begin: number, end: number): readonly unknown[];
}

/** A list repeats, and a function is called again for each round. A generator's object plays until it is done. */
export type Pattern = Iterable<LoopEvent> | (() => Iterable<LoopEvent>) | CyclePattern;

export interface LoopOptions {
  /** It starts at the first bar line from this time on. The default is `stage.now`. */
  readonly at?: number;
  /** For the events that name none. */
  readonly def?: Playable;
  /** For every event, unless that has its own value. */
  readonly controls?: Settings;
}

export interface Loop {
  /** It starts no note from then on. */
  stop(when?: When): void;
}

export interface PieceStage {
  /** In seconds. It is 0 in a score, and starts at 0 live. While a pattern makes an event, it is that event's time. */
  readonly now: number;
  /** Starts a synth, and loads its def first if need be. */
  play<Def extends Playable>(
    def: Def,
    controls?: Settings<ControlsOf<Def>>,
    options?: PlayOptions,
  ): Voice<ControlsOf<Def>>;
  /** As `play`, for a synth that runs after all that `play` and the loops start, and after the effects before it. */
  effect<Def extends Playable>(
    def: Def,
    controls?: Settings<ControlsOf<Def>>,
    options?: PlayOptions,
  ): Voice<ControlsOf<Def>>;
  /** It has one channel by default. */
  audioBus(channels?: number): Bus;
  /** It has one channel by default. */
  controlBus(channels?: number): ControlBus;
  buffer(source: BufferSource): Promise<SoundBuffer>;
  /** Has defs ready before they are played, and lets them be played by name. */
  load(...defs: SynthDef[]): void | Promise<void>;

  /** Beats in a minute, 120 at first. */
  tempo: number;
  /** 4 at first. A change holds from the next bar line. */
  beatsPerBar: number;
  /** Where `now` is, counted from 0, with a fraction. */
  readonly beat: number;
  readonly bar: number;
  /** The time of the first bar line from `now` on. */
  readonly nextBar: number;
  setTempo(beatsPerMinute: number, when?: When): void;
  timeOfBeat(beat: number): number;
  timeOfBar(bar: number): number;
  /** Plays a pattern from the next bar line, where it takes over from the loop of that name. */
  loop(name: string, pattern: Pattern, options?: LoopOptions): Loop;
}

/** What `tssynth play` and `tssynth render` take as a module's default export. */
export type Piece = (stage: PieceStage) => unknown;

export interface RecordOptions {
  /** How many buses, from 0. The default is 2, or the `outputs` of `startServer`. */
  readonly channels?: number;
  /** The sample format. The default is `int24`. */
  readonly format?: 'int16' | 'int24' | 'int32' | 'float';
}

/** A recording that is being made. */
export interface Take {
  readonly path: string;
  /** Resolves when the file is whole. It has all that was played up to `now`. */
  stop(): Promise<void>;
}
