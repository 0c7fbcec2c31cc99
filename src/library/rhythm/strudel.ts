// Plays a Strudel pattern, a cycle in each bar. Nothing of Strudel is needed but the pattern's own `queryArc`.
import { hz } from '../pitch.ts';
import type { Found } from '../stage/def-shelf.ts';
import type { CyclePattern, LoopEvent, LoopOptions, Playable } from '../stage/types.ts';
import type { TempoMap } from './tempo-map.ts';

/** Strudel's event. Its times are fractions, which convert to numbers. */
interface Hap {
  /** A continuous signal has none. */
  readonly whole?: { readonly begin: number; readonly end: number };
  readonly part: { readonly begin: number };
  /** With `legato` and `clip` taken into account. */
  readonly duration?: number;
  readonly value: unknown;
}

export interface StrudelContext {
  readonly tempo: TempoMap;
  readonly options: LoopOptions;
  find(def: Playable): Found;
  warn(text: string): void;
}

const DRUMS = new Map(Object.entries({ bd: 'kick', sd: 'snare', hh: 'hat' }));
/** They are in a hap's length already, or only concern Strudel's editor. */
const UNHEARD = /^(_.*|clip|duration|color|markcss)$/;

export const isCyclePattern = (value: unknown): value is CyclePattern =>
  typeof (value as CyclePattern | undefined)?.queryArc === 'function';

/** Strudel also writes a sharp as `s` and a flat as `f`, and its octave is 3 by default. */
function pitchOf(note: unknown): number {
  const parts = typeof note === 'string' ? /^([a-g])([#bsf]*)(-?\d+)?$/i.exec(note) : null;
  if (!parts) return hz(note as number);
  const [, letter, accidentals, octave = '3'] = parts;
  return hz(letter + accidentals.replaceAll('s', '#').replaceAll('f', 'b') + octave);
}

function eventOf(value: unknown, beats: number, { options, find, warn }: StrudelContext): LoopEvent {
  const fields = (typeof value === 'object' && value !== null ? value : { note: value }) as Record<string, unknown>;
  const { s, note, gain, velocity, pan, def: ownDef, ...others } = fields;
  const def = (ownDef ?? DRUMS.get(s as string) ?? s ?? options.def ?? 'default') as Playable;
  const { ports, def: source } = find(def).shelved;
  const wanted = { ...others };
  if (note !== undefined) wanted.freq ??= pitchOf(note);
  if (pan !== undefined) wanted.pan = 2 * Number(pan) - 1;
  if (gain !== undefined || velocity !== undefined) {
    const level = wanted.amp ?? options.controls?.amp ?? ports.get('amp')?.initial;
    wanted.amp = Number(level) * Number(gain ?? 1) * Number(velocity ?? 1);
  }
  const controls = Object.entries(wanted).filter(([name]) => {
    if (!ports.has(name) && !UNHEARD.test(name)) warn(`synthdef '${source.name}' has no control '${name}'`);
    return ports.has(name) && !UNHEARD.test(name);
  });
  const hold = ports.has('gate') ? beats : undefined;
  return { def, beats: 0, hold, controls: Object.fromEntries(controls) as LoopEvent['controls'] };
}

/** The cycles have the numbers of the stage's bars, so a pattern that takes over goes on where the last one was. */
export function* eventsOfCycles(
  pattern: CyclePattern,
  firstBar: number,
  context: StrudelContext,
): Generator<LoopEvent> {
  const beatOf = (cycle: number): number => context.tempo.beatOfBar(cycle);
  for (let bar = firstBar; ; bar++) {
    const onsets = (pattern.queryArc(bar, bar + 1) as Hap[]).flatMap(({ whole, part, duration, value }) => {
      if (!whole || Number(whole.begin) !== Number(part.begin)) return [];
      const begin = Number(whole.begin);
      const end = duration === undefined ? Number(whole.end) : begin + Number(duration);
      return { begin, event: eventOf(value, beatOf(end) - beatOf(begin), context) };
    });
    let position = bar;
    for (const { begin, event } of onsets.sort((a, b) => a.begin - b.begin)) {
      if (begin > position) yield { rest: true, beats: beatOf(begin) - beatOf(position) };
      position = begin;
      yield event;
    }
    yield { rest: true, beats: beatOf(bar + 1) - beatOf(position) };
  }
}
