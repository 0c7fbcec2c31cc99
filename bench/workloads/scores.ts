// The scores that are rendered offline.
import type { Message, ScoreEvent } from '../../src/core/pieces/score.ts';
import type { SynthDef } from '../../src/core/synthdef/types.ts';
import { writeSynthDefs } from '../../src/core/synthdef/write.ts';
import { effects, feedback, grains, note, ringing, sampler, sine, spectral, subtractive, varied } from './defs.ts';

/** Holds all voices. It is a parallel group, without which supernova would use one core. */
export const VOICES = 1;
export const NEW_GROUP: Message = ['/p_new', VOICES, 0, 0];
const FIRST_ID = 1000;

export const receive = (def: SynthDef): Message => ['/d_recv', writeSynthDefs([def])];

/** Voice number `index`. Multiples of irrational numbers spread pitch and pan evenly, for any count. */
export function start({ name }: SynthDef, index: number, amp = 0.002): Message {
  const freq = 55 * 2 ** (4 * ((index * Math.SQRT2) % 1));
  const pan = 2 * ((index * Math.E) % 1) - 1;
  return ['/s_new', name, FIRST_ID + index, 1, VOICES, 'freq', freq, 'pan', pan, 'amp', amp];
}

export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

function score(seconds: number, opening: readonly Message[], later: readonly ScoreEvent[] = []): ScoreEvent[] {
  const first = [NEW_GROUP, ...opening].map((message): ScoreEvent => [0, message]);
  return [...first, ...later, [seconds, ['/c_set', 0, 0]]];
}

function voices(def: SynthDef, count: number, first = 0): Message[] {
  return [receive(def), ...times(count, (index) => start(def, first + index))];
}

export const held = (def: SynthDef, count: number, seconds: number): ScoreEvent[] => score(seconds, voices(def, count));

export function notes(count: number, seconds: number): ScoreEvent[] {
  const starts = times(count, (index): ScoreEvent => [(index * seconds) / count, start(note, index)]);
  return score(seconds, [receive(note)], starts);
}

const SAMPLE: readonly Message[] = [
  ['/b_alloc', 0, 1 << 17, 1],
  ['/b_gen', 0, 'sine2', 5, 600, 1, 1201, 0.5, 2403, 0.3, 5407, 0.2],
];

export interface Workload {
  readonly name: string;
  readonly events: () => ScoreEvent[];
  /** The same sound for SuperCollider 3.13, if that needs another score and more flags for it. */
  readonly theirs?: { readonly events: () => ScoreEvent[]; readonly flags: readonly string[] };
}

export const WORKLOADS: readonly Workload[] = [
  { name: 'sines', events: () => held(sine, 1000, 20) },
  { name: 'subtractive', events: () => held(subtractive, 128, 20) },
  { name: 'notes', events: () => notes(60_000, 30) },
  { name: 'samples', events: () => score(20, [...SAMPLE, ...voices(sampler, 200), ...voices(grains, 20, 200)]) },
  { name: 'effects', events: () => held(effects, 64, 20) },
  { name: 'spectral', events: () => held(spectral, 64, 20) },
  {
    name: 'defs',
    events: () =>
      score(
        10,
        times(150, varied).flatMap((def, index) => [receive(def), start(def, index)]),
      ),
  },
  { name: 'loud', events: () => held(ringing, 48, 20) },
  { name: 'tail', events: () => score(20, voices(ringing, 48), [[0.2, ['/n_set', VOICES, 'drive', 0]]]) },
  {
    name: 'feedback',
    events: () => held(feedback, 100, 20),
    theirs: { events: () => held({ ...feedback, blockSize: 0 }, 100, 20), flags: ['-z', '1'] },
  },
];
