import { BUNDLE_HEADER_SIZE, isBundle, readInt32 } from '../osc/packet.ts';
import { OscReader } from '../osc/reader.ts';
import type { Horizon } from '../runtime/parallel/lookahead.ts';
import type { Handlers } from './dispatcher.ts';
import type { Scheduler } from './scheduler.ts';
import type { Tree } from './tree.ts';

/** The bundles that a score has not performed yet. */
export interface Upcoming {
  /** Shows them in order, until `look` returns false. Returns the time of that one, or of the last that is known. */
  peek(look: (time: number, bytes: Uint8Array, start: number, end: number) => boolean): number;
}

/** Reads ahead in a score, to tell how long the synths that are alive will be left alone. */
export class Foresight {
  private readonly tree: Tree;
  private readonly scheduler: Scheduler;
  private readonly handlers: Handlers;
  private readonly reader = new OscReader();
  private readonly limits = new Map<number, number>();
  /** The bundles before this time reach no node, and need not be read again. */
  private harmlessBefore = 0;
  private isHarmless = true;

  constructor(tree: Tree, scheduler: Scheduler, handlers: Handlers) {
    this.tree = tree;
    this.scheduler = scheduler;
    this.handlers = handlers;
  }

  /** The present block spans `start` to `end`, in ticks, and its bundles have been performed. */
  look(upcoming: Upcoming, start: number, end: number, most: number): Horizon {
    const blocksBefore = (time: number): number => Math.max(1, Math.ceil((time - end) / (end - start)));
    this.limits.clear();
    this.isHarmless = true;
    // What is scheduled may change a def, and so what later bundles do.
    if (this.scheduler.size > 0) this.harmlessBefore = 0;
    const barrier = upcoming.peek((time, bytes, first, last) => {
      if (time < this.harmlessBefore) return true;
      if (this.isHarmless && this.scheduler.size === 0) this.harmlessBefore = time;
      const blocks = blocksBefore(time);
      return blocks < most && this.noteBundle(bytes, first, last, blocks);
    });
    return { blocks: Math.min(most, blocksBefore(Math.min(barrier, this.scheduler.nextTime))), limits: this.limits };
  }

  /** Limits the synths that it changes to `blocks`. Returns false if it may change any. */
  private noteBundle(bytes: Uint8Array, start: number, end: number, blocks: number): boolean {
    for (let at = start + BUNDLE_HEADER_SIZE; at < end; ) {
      const first = at + 4;
      at = first + readInt32(bytes, at);
      const ids = isBundle(bytes, first, at) ? undefined : this.reachOf(bytes, first, at);
      if (!ids) return false;
      this.isHarmless &&= ids.length === 0;
      for (const id of ids) {
        const node = this.tree.get(id);
        if (node && !node.def) return false;
        if (node && !this.limits.has(node.address)) this.limits.set(node.address, blocks);
      }
    }
    return true;
  }

  private reachOf(bytes: Uint8Array, start: number, end: number): readonly number[] | undefined {
    try {
      return this.handlers.get(this.reader.open(bytes, start, end).address)?.reach?.(this.reader);
    } catch {
      // The fault is reported when the message is performed.
      return undefined;
    }
  }
}
