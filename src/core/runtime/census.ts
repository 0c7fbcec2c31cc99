import type { Footprint } from '../compiler/program.ts';
import { Shared } from '../memory/layout.ts';

/** What it costs to fetch an entry of a journal from another core. */
export const ENTRY_COST = 500;

/** A synth of this many bytes has delay lines, which are fetched more quickly in long pieces. */
const LARGE_SYNTH = 64 << 10;

/** Whether its sound depends on nothing but its controls and the buffers, and costs more than its journal would. */
function isSelfContained({ canRunAhead, drawsSeldom, reads, journalEntries, cost }: Footprint): boolean {
  const isAlone = (canRunAhead || drawsSeldom) && (reads & ~(Shared.buffers | Shared.random)) === 0;
  return isAlone && journalEntries > 0 && cost > journalEntries * ENTRY_COST;
}

/** Very simple synths are better shared block by block, where their journals need not move between cores. */
const suitsSpans = (footprint: Footprint): boolean =>
  isSelfContained(footprint) && footprint.cost >= 3 * ENTRY_COST * footprint.journalEntries;

export const writesBuffers = ({ writes, writesAtStart, writesAtEnd }: Footprint): boolean =>
  ((writes | writesAtStart | writesAtEnd) & Shared.buffers) !== 0;

export interface CountedDef {
  readonly footprint: Footprint;
  readonly synthSize: number;
  readonly isLarge: boolean;
  readonly isSelfContained: boolean;
  readonly suitsSpans: boolean;
  synths: number;
}

/** What the planners know of the synths that are alive. */
export class Census {
  /** By the function-table index of their `render`. */
  readonly defs: CountedDef[] = [];
  synths = 0;
  journalEntries = 0;
  cost = 0;
  /** The cost of those that are best run ahead in spans, and of those that are best shared within a block. */
  spanCost = 0;
  blockCost = 0;
  /** The part of `blockCost` that could go in spans as well. */
  simpleCost = 0;
  largeCost = 0;
  /** The cost of those that could be links in a chain of draws. */
  drawCost = 0;
  steerers = 0;
  bufferWriters = 0;
  /** How many have been made so far. */
  births = 0;

  enter(render: number, footprint: Footprint, synthSize: number): void {
    const kind = { isSelfContained: isSelfContained(footprint), suitsSpans: suitsSpans(footprint) };
    this.defs[render] = { footprint, synthSize, isLarge: synthSize >= LARGE_SYNTH, ...kind, synths: 0 };
  }

  count(render: number, change: number): void {
    const def = this.defs[render];
    const { footprint } = def;
    const cost = change * footprint.cost;
    def.synths += change;
    this.synths += change;
    if (change > 0) this.births++;
    this.journalEntries += change * footprint.journalEntries;
    this.cost += cost;
    if (def.suitsSpans) this.spanCost += cost;
    else if (footprint.canRunAhead) {
      this.blockCost += cost;
      if (def.isSelfContained) this.simpleCost += cost;
    }
    if (def.isLarge) this.largeCost += cost;
    if (footprint.drawsInOrder) this.drawCost += cost;
    if (footprint.steersNodes) this.steerers += change;
    if (writesBuffers(footprint)) this.bufferWriters += change;
  }
}
