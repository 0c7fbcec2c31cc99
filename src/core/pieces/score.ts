import { ByteList } from '../memory/byte-list.ts';
import type { SynthDef } from '../synthdef/types.ts';
import { encodeBundle, type Message } from './messages.ts';

export type { Message };
/** Its messages make one bundle. */
export type ScoreEvent = readonly [seconds: number, message: Message, ...more: Message[]];

/** In a score with no length of its own, the last notes have so many seconds to die away. */
export const RING_OUT = 2;

/** Closes a note's gate, or frees it if it has none. It is no failure if the note has ended by itself. */
export function noteEnding(seconds: number, node: number, def: SynthDef | undefined): ScoreEvent {
  const hasGate = def?.parameterNames.some(({ name }) => name === 'gate');
  return [seconds, ['/error', -1], hasGate ? ['/n_set', node, 'gate', 0] : ['/n_free', node]];
}

/** A binary score, as `-N` reads it. Events are sorted by time, and those at the same time keep their order. */
export function writeScore(events: readonly ScoreEvent[]): Uint8Array {
  const score = new ByteList();
  for (const [seconds, ...messages] of events.toSorted((a, b) => a[0] - b[0])) {
    const bundle = encodeBundle(seconds, messages);
    const at = score.extend(4 + bundle.length);
    score.view.setInt32(at, bundle.length);
    score.bytes.set(bundle, at + 4);
  }
  return score.bytes.slice(0, score.length);
}
