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

/** The indices of the times, from the earliest on. Equal times keep their order. */
export function orderOf(times: ArrayLike<number>): Uint32Array {
  return new Uint32Array(times.length).map((_, index) => index).sort((a, b) => times[a] - times[b] || a - b);
}

/** Events as the bytes of a binary score, which take a fraction of the room of their values. */
export class PackedEvents {
  lastTime = 0;
  private readonly bundles = new ByteList();
  private readonly times: number[] = [];
  private readonly starts: number[] = [];

  add([seconds, ...messages]: ScoreEvent): void {
    const { bundles } = this;
    const bundle = encodeBundle(seconds, messages);
    const at = bundles.extend(4 + bundle.length);
    bundles.view.setInt32(at, bundle.length);
    bundles.bytes.set(bundle, at + 4);
    this.times.push(seconds);
    this.starts.push(at);
    this.lastTime = Math.max(this.lastTime, seconds);
  }

  /** The events in the order of their times, after the bytes of another score. */
  after(opening: Uint8Array): Uint8Array {
    const { bundles, starts } = this;
    const score = new Uint8Array(opening.length + bundles.length);
    score.set(opening);
    let at = opening.length;
    for (const index of orderOf(this.times)) {
      const bundle = bundles.bytes.subarray(starts[index], starts[index + 1] ?? bundles.length);
      score.set(bundle, at);
      at += bundle.length;
    }
    return score;
  }
}

/** A binary score, as `-N` reads it. Events are sorted by time, and those at the same time keep their order. */
export function writeScore(events: readonly ScoreEvent[]): Uint8Array {
  const packed = new PackedEvents();
  for (const event of events) packed.add(event);
  return packed.after(new Uint8Array(0));
}
