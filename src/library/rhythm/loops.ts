// Turns patterns into notes, in the order of their times. It has no clock: whoever has one asks it to advance.
import { naming } from '../builder/errors.ts';
import { shown } from '../shown.ts';
import type { Found } from '../stage/def-shelf.ts';
import type { Log } from '../stage/host.ts';
import type { LoopEvent, LoopOptions, Pattern, Playable, Settings } from '../stage/types.ts';
import { isIterable, rounds, type Step, stepOf } from './events.ts';
import { eventsOfCycles, isCyclePattern } from './strudel.ts';
import { HAIR, type TempoMap } from './tempo-map.ts';

export interface Instrument {
  find(def: Playable): Found;
  /** Throws as `play` would, and has the def loaded. */
  rehearse(found: Found, controls: Settings): void;
  play(found: Found, controls: Settings, time: number, duration: number | undefined): void;
  readonly log: Log;
  describe(error: unknown): string;
}

/** One pattern under a name. */
export interface Run {
  readonly name: string;
  readonly pattern: Pattern;
  readonly options: LoopOptions;
  /** It begins at the first bar line from this time on. */
  readonly from: number;
  until: number;
  /** Undefined until it has begun. */
  events?: Iterator<LoopEvent>;
  /** Of its next event, once it has begun. */
  beat: number;
  /** Of its last event. */
  lastTime: number;
  /** Events in a row that took no time. */
  crowd: number;
}

const LARGEST_CROWD = 10_000;
/** Seconds, above the tempo map's hair at any tempo. */
const MOMENT = 1e-4;

export class Loops {
  /** While a pattern makes an event, the time of that. */
  eventTime: number | undefined;
  /** Of the latest event so far. */
  lastTime = 0;
  /** How many patterns have thrown. */
  failures = 0;
  private runs: Run[] = [];
  private readonly tempo: TempoMap;
  private readonly instrument: Instrument;

  constructor(tempo: TempoMap, instrument: Instrument) {
    this.tempo = tempo;
    this.instrument = instrument;
  }

  get names(): string[] {
    return [...new Set(this.runs.map(({ name }) => name))];
  }

  get isIdle(): boolean {
    return this.runs.length === 0;
  }

  add(name: string, pattern: Pattern, options: LoopOptions, time: number): Run {
    naming(`loop '${name}'`, () => this.check(pattern, options));
    const namesakes = this.runs.filter((run) => run.name === name);
    // A bar that the old pattern has begun stays its own.
    const from = Math.max(time, ...namesakes.map(({ lastTime }) => lastTime + MOMENT));
    const bar = this.tempo.barFrom(from);
    for (const run of namesakes) if (!run.events && this.tempo.barFrom(run.from) === bar) this.remove(run);
    const run = { name, pattern, options, from, until: Infinity, beat: 0, lastTime: -Infinity, crowd: 0 };
    this.runs.push(run);
    return run;
  }

  stop(run: Run, time: number): void {
    run.until = Math.min(run.until, time);
  }

  stopAll(time: number): void {
    for (const run of this.runs) this.stop(run, time);
  }

  /** Plays the events before `end`. It passes over those before `earliest`, and gives the number of their notes. */
  advance(end: number, earliest = 0): number {
    let missed = 0;
    for (let run = this.nextRun(); run; run = this.nextRun()) {
      const beat = this.beatOf(run);
      const time = this.tempo.timeOfBeat(beat);
      if (time + MOMENT >= run.until) this.remove(run);
      else if (time + MOMENT >= end) break;
      else missed += this.perform(run, beat, time, time >= earliest);
    }
    return missed;
  }

  /** What can be known at once is told at once, with the caller's line. */
  private check(pattern: Pattern, options: LoopOptions): void {
    if (!isCyclePattern(pattern) && !isIterable(pattern) && typeof pattern !== 'function') {
      const patterns = 'a list of events, a generator, a function that gives either, or a Strudel pattern';
      throw new TypeError(`its pattern must be ${patterns}, not ${shown(pattern)}`);
    }
    const { find, rehearse } = this.instrument;
    if (options.def !== undefined) rehearse(find(options.def), {});
    if (!Array.isArray(pattern)) return;
    const steps = pattern.map((event, index) => naming(`event ${index}`, () => this.checked(event, options)));
    if (steps.length > 0 && steps.every(({ beats }) => beats === 0)) throw new Error('its events take no time');
  }

  private checked(event: LoopEvent, options: LoopOptions): Step {
    const step = stepOf(event, options, this.instrument.find);
    for (const controls of step.notes) this.instrument.rehearse(step.found as Found, controls);
    return step;
  }

  private beatOf({ events, beat, from }: Run): number {
    return events ? beat : this.tempo.beatOfBar(this.tempo.barFrom(from));
  }

  /** At a bar line, a pattern that begins goes before the one that it takes over from. */
  private nextRun(): Run | undefined {
    let [next, least]: [Run | undefined, number] = [undefined, Infinity];
    for (const run of this.runs) {
      const beat = this.beatOf(run) - (run.events ? 0 : HAIR);
      if (beat < least) [next, least] = [run, beat];
    }
    return next;
  }

  private eventsOf({ name, pattern, options, from }: Run): Iterator<LoopEvent> {
    if (!isCyclePattern(pattern)) return rounds(pattern);
    const { tempo, instrument } = this;
    const told = new Set<string>();
    const warn = (text: string): void => {
      if (!told.has(text)) instrument.log(`WARNING: loop '${name}': ${text}`);
      told.add(text);
    };
    return eventsOfCycles(pattern, tempo.barFrom(from), { tempo, options, find: instrument.find, warn });
  }

  /** Gives the number of notes that it passed over. */
  private perform(run: Run, beat: number, time: number, isHeard: boolean): number {
    const isFirst = !run.events;
    this.eventTime = time;
    try {
      run.events ??= this.eventsOf(run);
      run.lastTime = time;
      const { done, value } = run.events.next();
      const step = done ? undefined : this.checked(value, run.options);
      // Only now, so that a pattern that fails at once leaves the old one playing.
      if (isFirst) this.runs = this.runs.filter((other) => other === run || other.name !== run.name || !other.events);
      if (!step) this.remove(run);
      else this.take(run, step, beat, isHeard);
      return step && !isHeard ? step.notes.length : 0;
    } catch (error) {
      this.remove(run);
      this.failures++;
      const fate = this.runs.some(({ name, events }) => name === run.name && events)
        ? 'keeps its old pattern'
        : 'has stopped';
      this.instrument.log(
        `ERROR: loop '${run.name}' ${fate}, at ${time.toFixed(3)} s: ${this.instrument.describe(error)}`,
      );
      return 0;
    } finally {
      this.eventTime = undefined;
    }
  }

  private take(run: Run, { beats, found, notes, hold }: Step, beat: number, isHeard: boolean): void {
    run.crowd = beats < HAIR ? run.crowd + 1 : 0;
    if (run.crowd > LARGEST_CROWD) throw new Error(`${LARGEST_CROWD} events in a row took no time`);
    run.beat = beat + beats;
    this.lastTime = Math.max(this.lastTime, run.lastTime);
    if (!found || !isHeard) return;
    const duration = hold === undefined ? undefined : this.tempo.timeOfBeat(beat + hold) - run.lastTime;
    for (const controls of notes) this.instrument.play(found, controls, run.lastTime, duration);
  }

  private remove(run: Run): void {
    this.runs = this.runs.filter((other) => other !== run);
  }
}
