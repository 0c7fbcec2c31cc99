// Merges the sample loops of neighbouring UGens, wherever that keeps the order of their effects.

import { Effects } from './effects.ts';
import { type Node, nested, procedureOf, type Region, walk } from './ir.ts';
import { hasShortFeedback } from './loops/lines.ts';
import { afterPass } from './watch.ts';

/** Bounds the work of planning one loop, and the values that wait in registers around it. */
const MAX_LOOP_NODES = 600;

/** Neighbouring UGens that share one loop: what each does before it, in it and after it. */
class Stage {
  private readonly before: Node[] = [];
  private readonly body: Node[] = [];
  private readonly after: Node[] = [];
  private readonly bodyEffects = new Effects();
  private readonly afterEffects = new Effects();
  /** The current sample of each signal that the loop has computed. */
  private readonly signals = new Map<Region, Node>();

  accepts({ before, body }: Parts): boolean {
    if (this.body.length === 0) return true;
    if (body.length > 0 && this.body.length + body.length > MAX_LOOP_NODES) return false;
    const early = Effects.of(before);
    const during = Effects.of(body);
    return !(
      early.conflictsWith(this.bodyEffects, false) ||
      early.conflictsWith(this.afterEffects, false) ||
      during.conflictsWith(this.bodyEffects, true) ||
      during.conflictsWith(this.afterEffects, false)
    );
  }

  add({ before, body, after }: Parts): void {
    this.bodyEffects.add(body);
    this.afterEffects.add(after);
    walk(body, (node) => {
      const signal = node.op === 'loadSample' && this.signals.get(node.ref as Region);
      if (!signal) return;
      node.op = 'copy';
      node.args = [signal];
    });
    for (const node of body) {
      if (node.op === 'storeSample' && isSignal(node.ref as Region)) this.signals.set(node.ref as Region, node.args[1]);
    }
    for (const node of before) this.before.push(node);
    for (const node of body) this.body.push(node);
    for (const node of after) this.after.push(node);
  }

  get hasLoop(): boolean {
    return this.body.length > 0;
  }

  finish(): Node[] {
    return this.hasLoop ? [...this.before, nested('samples', [], this.body), ...this.after] : this.before;
  }
}

/** A signal between UGens has storage that others use in turn. Buses are shared, and their addresses vary. */
const isSignal = (region: Region): boolean => region.kind === 'private' && region.storage !== region;

interface Parts {
  readonly before: readonly Node[];
  readonly body: readonly Node[];
  readonly after: readonly Node[];
}

/** Whether a loop's body is free of calls, inner loops and vectors of its own, and so can be mixed with others. */
export function isLight(body: readonly Node[]): boolean {
  let isHeavy = false;
  walk(body, ({ op, type }) => {
    isHeavy ||= op === 'call' || op === 'loop' || type.includes('x');
  });
  return !isHeavy;
}

function split(unit: readonly Node[]): Parts {
  const at = unit.findIndex(({ op, value }) => op === 'samples' && value === 0);
  const body = unit[at]?.blocks[0];
  return body?.length > 0 && isLight(body) && !hasShortFeedback(body)
    ? { before: unit.slice(0, at), body, after: unit.slice(at + 1) }
    : { before: unit, body: [], after: [] };
}

/** Takes each UGen's code for one block, in order. Returns stretches of code that only share variables and memory. */
export function fuse(units: readonly (readonly Node[])[]): Node[][] {
  afterPass?.('tracing', [procedureOf(units.flat())]);
  const stretches: Node[][] = [];
  let stage = new Stage();
  for (const unit of units) {
    const parts = split(unit);
    if (!stage.hasLoop || !stage.accepts(parts)) {
      stretches.push(stage.finish());
      stage = new Stage();
    }
    stage.add(parts);
  }
  return [...stretches, stage.finish()];
}
