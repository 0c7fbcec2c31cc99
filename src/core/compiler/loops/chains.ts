// A processor overlaps the turns of a vector loop only as far as it can look ahead. So where each value waits for the one
// before, as when an oscillator's output is the phase of another, two short loops are quicker than one long one.
import type { Node, Op } from '../ir.ts';

/** Roughly, in cycles. A vector's `load` is a gather. */
const LATENCY: Partial<Record<Op, number>> = {
  load: 20,
  sqrt: 14,
  div: 11,
  toI32: 7,
  toF32: 4,
  toF64: 4,
  mul: 3,
  select: 3,
};
const USUAL_LATENCY = 2;
/** A chain is worth cutting if it has taken so many cycles, and has so many to go. */
const LONG = { behind: 35, ahead: 25 };

const latencyOf = ({ op, blocks }: Node): number =>
  (LATENCY[op] ?? USUAL_LATENCY) + USUAL_LATENCY * Math.max(0, ...blocks.map((arm) => arm.length));

/** Follows the chains of values through a list of nodes, as they are added to passes in order. */
export class Chains {
  private readonly inputs: ReadonlyMap<Node, Node[]>;
  /** The cycles from a node's start to the end of the list, and from the start of the present pass to a node's end. */
  private readonly ahead = new Map<Node, number>();
  private readonly behind = new Map<Node, number>();

  constructor(nodes: readonly Node[], inputs: ReadonlyMap<Node, Node[]>) {
    this.inputs = inputs;
    const { ahead } = this;
    for (const node of nodes.toReversed()) {
      const cycles = (ahead.get(node) ?? 0) + latencyOf(node);
      ahead.set(node, cycles);
      for (const input of inputs.get(node) ?? []) ahead.set(input, Math.max(ahead.get(input) ?? 0, cycles));
    }
  }

  isWorthCuttingBefore(node: Node): boolean {
    return (this.ahead.get(node) ?? 0) >= LONG.ahead && this.startOf(node) >= LONG.behind;
  }

  add(node: Node): void {
    this.behind.set(node, this.startOf(node) + latencyOf(node));
  }

  cut(): void {
    this.behind.clear();
  }

  private startOf(node: Node): number {
    return (this.inputs.get(node) ?? []).reduce((latest, input) => Math.max(latest, this.behind.get(input) ?? 0), 0);
  }
}
