// Reads a pattern's events.
import { check, checkOptions, isList, OBJECT, rule, SWITCH } from '../checks.ts';
import { shown } from '../shown.ts';
import type { Found } from '../stage/def-shelf.ts';
import type { LoopEvent, LoopOptions, Playable, Setting, Settings } from '../stage/types.ts';

/** An event, once it has been checked. */
export interface Step {
  readonly beats: number;
  /** Undefined for a rest. */
  readonly found?: Found;
  /** The controls of each note. */
  readonly notes: readonly Settings[];
  /** In beats. Undefined for notes that end by themselves. */
  readonly hold?: number;
}

const BEATS = rule('a number from 0 on', (value) => Number.isFinite(value) && (value as number) >= 0);

/** As in sclang, lists make a note of each item, and shorter lists repeat. An array of controls takes its list whole. */
function notesOf(settings: Settings, { shelved }: Found): Settings[] {
  const lists = Object.entries(settings).flatMap(([name, value]) =>
    isList(value) && shelved.ports.get(name)?.length === 1 ? { name, items: value as ArrayLike<Setting> } : [],
  );
  if (lists.length === 0) return [settings];
  if (lists.some(({ items }) => items.length === 0)) return [];
  return Array.from({ length: Math.max(...lists.map(({ items }) => items.length)) }, (_, index) => ({
    ...settings,
    ...Object.fromEntries(lists.map(({ name, items }) => [name, items[index % items.length]])),
  }));
}

export function stepOf(event: LoopEvent, defaults: LoopOptions, find: (def: Playable) => Found): Step {
  check('an event', event, OBJECT);
  const { def = defaults.def, beats = 1, hold, rest, controls, ...others } = event;
  checkOptions({ beats, hold, rest, controls }, { beats: BEATS, hold: BEATS, rest: SWITCH, controls: OBJECT });
  const own = { ...others, ...controls } as Settings;
  if (def === undefined && !rest && Object.keys(own).length > 0) {
    throw new Error(`the event ${shown(event)} has no 'def', and neither has its loop`);
  }
  if (def === undefined || rest) return { beats, notes: [] };
  const found = find(def);
  const notes = notesOf({ ...defaults.controls, ...own }, found);
  return { beats, found, notes, hold: hold ?? (found.shelved.ports.has('gate') ? beats || 1 : undefined) };
}

export const isIterable = (value: unknown): value is Iterable<LoopEvent> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;

/** Goes round until a round is empty, as the second of a generator's object is. */
export function* rounds(pattern: Iterable<LoopEvent> | (() => Iterable<LoopEvent>)): Generator<LoopEvent> {
  for (let isEmpty = false; !isEmpty; ) {
    isEmpty = true;
    const round = typeof pattern === 'function' ? pattern() : pattern;
    if (!isIterable(round))
      throw new TypeError(`a pattern's function must give events to iterate, not ${shown(round)}`);
    for (const event of round) {
      isEmpty = false;
      yield event;
    }
  }
}
