import { isSameBytes } from '../core/memory/bytes.ts';
import { type Argument, encodeMessage, type Message } from '../core/pieces/messages.ts';
import { noteEnding, RING_OUT, type ScoreEvent, writeScore } from '../core/pieces/score.ts';
import type { SynthDef } from '../core/synthdef/types.ts';
import { CHANNELS, check, checkOptions, FUNCTION, isList, LENGTH, NODE, TEXT, TIME } from './checks.ts';
import { decodeSynthDefs, encodeSynthDefs } from './def-files.ts';
import { logToConsole } from './globals.ts';
import type { Log, StageFiles } from './stage/host.ts';
import { type Layout, USUAL_LAYOUT } from './stage/pools.ts';
import { ScoreBackend } from './stage/score-backend.ts';
import { createStage, type StageParts } from './stage/stage.ts';
import { STAGE, StageMethods } from './stage/stage-methods.ts';
import type { PieceStage } from './stage/types.ts';
import {
  type ControlValues,
  checkControls,
  newGroup,
  newSynth,
  PLACEMENT,
  type Placement,
  setControls,
} from './synth-messages.ts';

export interface ScoreOptions {
  /** The exact length in seconds. Without it, the score ends two seconds after its last event. */
  readonly duration?: number;
  /** How many buses, from 0, are heard. The default is 2. */
  readonly channels?: number;
  /** Takes warnings, and the errors of patterns. The default is `console.error`. */
  readonly log?: (line: string) => void;
}

export interface NoteOptions extends Placement {
  /** After so many seconds the synth's `gate` is set to 0, or it is freed if it has no gate. */
  readonly duration?: number;
}

/** What a score needs of its host. */
export interface ScoreFiles extends StageFiles {
  /** The path by which any server finds a sample. It throws if that cannot be read. */
  locate(file: string): string;
}

/** Lower ids are left for the user's own commands. */
const FIRST_NODE_ID = 1_000_000_000;

function copyOf<Value extends Argument>(value: Value): Value {
  if (value instanceof Uint8Array) return new Uint8Array(value) as Argument as Value;
  return isList(value) ? (Array.from(value as readonly Argument[], copyOf) as Argument as Value) : value;
}

/** In a score with no duration, a loop that is still going after so many seconds is taken to have no end. */
const LONGEST_LOOP = 3600;

/** Has the loops write their notes: up to `seconds`, or else to the score's end or their own. */
export let playLoops: (score: HostlessScore, seconds?: number, log?: Log) => void;
/** As `toBytes`, for a render that may have another length than the score. */
export let bytesOf: (score: HostlessScore, seconds?: number) => Uint8Array;

/** All of a `Score` but its files. */
export class HostlessScore extends StageMethods implements PieceStage {
  static {
    playLoops = (score, seconds, log) => score.#playLoops(seconds, log);
    bytesOf = (score, seconds) => {
      score.#renderedSeconds = seconds;
      try {
        return score.toBytes();
      } finally {
        score.#renderedSeconds = undefined;
      }
    };
  }

  readonly channels: number;
  readonly #files: ScoreFiles;
  readonly #duration: number | undefined;
  /** By name, and by the names of their variants. */
  readonly #defs = new Map<string, SynthDef>();
  readonly #samples: string[] = [];
  readonly #events: ScoreEvent[] = [];
  /** They go last, so that a note is still there for the other events at the time of its end. */
  readonly #endings: ScoreEvent[] = [];
  /** A group has no def. */
  readonly #nodes = new Map<number, SynthDef | undefined>();
  readonly #backend: ScoreBackend;
  readonly #parts: StageParts;
  #lastTime = 0;
  #renderedSeconds: number | undefined;

  constructor(files: ScoreFiles, options: ScoreOptions, layout: Omit<Layout, 'hardware'> = USUAL_LAYOUT) {
    super();
    this.#files = files;
    checkOptions(options, { duration: LENGTH, channels: CHANNELS, log: FUNCTION });
    this.channels = options.channels ?? 2;
    this.#duration = options.duration;
    const sheet = {
      load: (def: SynthDef) => this.#register(def),
      nodeId: () => this.#newNode(),
      add: (time: number, [first, ...more]: Message[]) => this.#record([time, first, ...more]),
    };
    this.#backend = new ScoreBackend(sheet, files, { ...layout, hardware: this.channels }, options.log ?? logToConsole);
    this.#parts = createStage(this.#backend);
  }

  protected get [STAGE](): StageParts['stage'] {
    return this.#parts.stage;
  }

  /** In seconds. Loops only count once the score has been rendered. */
  get duration(): number {
    return this.#duration ?? this.#lastTime + RING_OUT;
  }

  /** Adds defs that are played by name. */
  load(...defs: SynthDef[]): void {
    for (const def of defs) if (this.#register(def)) this.#backend.defs.put(def);
  }

  /** Has a sound file read before the first event, and gives the number of its buffer: 0, then 1, and so on. */
  sample(file: string): number {
    check("a sample's path", file, TEXT);
    const absolute = this.#files.locate(file);
    if (!this.#samples.includes(absolute)) this.#samples.push(absolute);
    return this.#samples.indexOf(absolute);
  }

  /** Starts a synth, and gives its node id. A name is that of a def in the score, of a variant or of a bundled def. */
  synth<Name extends string>(
    time: number,
    def: SynthDef<Name> | string,
    controls: ControlValues<NoInfer<Name>> = {},
    options: NoteOptions = {},
  ): number {
    check('a time', time, TIME);
    checkOptions(options, { duration: TIME, ...PLACEMENT });
    const { duration, ...placement } = options;
    const played = typeof def === 'string' ? this.#find(def) : def;
    this.load(played);
    checkControls(played, controls);
    const id = FIRST_NODE_ID + this.#nodes.size;
    this.add(time, newSynth(typeof def === 'string' ? def : def.name, id, controls, placement));
    this.#nodes.set(id, played);
    if (duration !== undefined) {
      this.#endings.push(noteEnding(time + duration, id, played));
      this.#lastTime = Math.max(this.#lastTime, time + duration);
    }
    return id;
  }

  /** Makes a group, and gives its node id. */
  group(time: number, placement: Placement = {}): number {
    const id = FIRST_NODE_ID + this.#nodes.size;
    this.add(time, newGroup(id, placement));
    this.#nodes.set(id, undefined);
    return id;
  }

  /** Sets the controls of a synth, or of every synth in a group. */
  set(time: number, node: number, controls: ControlValues): void {
    const def = this.#nodes.get(node);
    if (def) checkControls(def, controls);
    this.add(time, setControls(node, controls));
  }

  /** Ends a synth or a group at once. */
  free(time: number, node: number): void {
    check('a node', node, NODE);
    this.add(time, ['/n_free', node]);
  }

  /** Adds any of the server's commands, as one bundle: `score.add(1.5, ['/c_set', 0, 440])`. */
  add(time: number, message: Message, ...more: Message[]): void {
    check('a time', time, TIME);
    // Checked now, while the stack leads to the caller's line, and copied, since the caller may use its lists again.
    for (const each of [message, ...more]) encodeMessage(each);
    this.#record([time, copyOf(message), ...more.map(copyOf)]);
  }

  toBytes(): Uint8Array {
    this.#playLoops(this.#renderedSeconds);
    const { duration } = this;
    const defs = [...new Set(this.#defs.values())];
    return writeScore([
      ...defs.map((def): ScoreEvent => [0, ['/d_recv', encodeSynthDefs(def)]]),
      ...this.#samples.map((file, buffer): ScoreEvent => [0, ['/b_allocRead', buffer, file]]),
      ...Array.from(this.#backend.opening(), (message): ScoreEvent => [0, message]),
      ...[...this.#events, ...this.#endings].filter(([time]) => time <= duration),
      [duration, ['/none']],
    ]);
  }

  /** Tells whether the def is new. */
  #register(def: SynthDef): boolean {
    const known = this.#defs.get(def?.name);
    if (known === def && def) return false;
    const bytes = encodeSynthDefs(def);
    if (known && !isSameBytes(bytes, encodeSynthDefs(known))) {
      throw new Error(`the score already has another def named '${def.name}'`);
    }
    for (const { name } of [def, ...def.variants]) this.#defs.set(name, def);
    return true;
  }

  #newNode(): number {
    const id = FIRST_NODE_ID + this.#nodes.size;
    this.#nodes.set(id, undefined);
    return id;
  }

  #record(event: ScoreEvent): void {
    this.#events.push(event);
    this.#lastTime = Math.max(this.#lastTime, event[0]);
  }

  #playLoops(seconds: number | undefined, log?: Log): void {
    const { loops } = this.#parts;
    const end = Math.min(seconds ?? Infinity, this.#duration ?? Infinity);
    const { sink } = this.#backend;
    this.#backend.sink = log ?? sink;
    try {
      loops.advance(Number.isFinite(end) ? end : LONGEST_LOOP);
    } finally {
      this.#backend.sink = sink;
    }
    if (Number.isFinite(end) || loops.isIdle) return;
    throw new Error(`the loop '${loops.names[0]}' has no end, so the score needs a duration`);
  }

  #find(name: string): SynthDef {
    const known = this.#defs.get(name);
    if (known) return known;
    const bundled = this.#files.bundledNames();
    if (!bundled.includes(name)) {
      throw new Error(`no def is named '${name}', in the score or among the bundled ones (${bundled.join(', ')})`);
    }
    return decodeSynthDefs(this.#files.readBundled(name))[0];
  }
}
