import type { EventQueue } from '../dsp/services.ts';
import type { LoadedDef } from '../runtime/machine.ts';
import type { Def } from './defs.ts';

/**
 * A synth or a group. One class serves both, which keeps the code that walks the tree monomorphic. Once it is freed, the
 * object serves as another node, unless it `isKept`.
 */
export class Node {
  id = 0;
  /** Tells it from the nodes that have its id before and after it. */
  serial = 0;
  /** Where its header is in the shared memory. */
  address = 0;
  /** Null in a group. */
  def: Def | null = null;
  code: LoadedDef | null = null;
  /** Only a synth with an attachment, or with a UGen that takes events, has one. */
  queue: EventQueue | undefined = undefined;
  parent: Node | null = null;
  previous: Node | null = null;
  next: Node | null = null;
  head: Node | null = null;
  tail: Node | null = null;
  /** For the NodeTable. */
  sameHash: Node | null = null;
  /** Set by whoever may still refer to it after it is freed. */
  isKept = false;
  /** The profiler's running total for a synth, or for the synths directly in a group. */
  renderMilliseconds = 0;

  /** Starts its life. It must have no links. */
  become(id: number, address: number, def: Def | null, code: LoadedDef | null): void {
    this.id = id;
    this.address = address;
    this.def = def;
    this.code = code;
    this.renderMilliseconds = 0;
    if (def && (def.body.attachment || def.body.outline.eventUnit >= 0)) {
      this.queue = { def: def.body, events: [] };
      this.isKept = true;
    }
  }

  isSynth(): this is Synth {
    return this.def !== null;
  }

  *children(): Generator<Node> {
    for (let child = this.head; child; child = child.next) yield child;
  }

  /** Adds this node and all below it to `nodes`, in the order in which they run. */
  family(nodes: Node[] = []): Node[] {
    nodes.push(this);
    for (let child = this.head; child; child = child.next) child.family(nodes);
    return nodes;
  }

  /** Whether `node` is this node or lies below it. */
  contains(node: Node): boolean {
    for (let above: Node | null = node; above; above = above.parent) if (above === this) return true;
    return false;
  }

  /** How many groups are above it. */
  depth(): number {
    let depth = 0;
    for (let above = this.parent; above; above = above.parent) depth++;
    return depth;
  }

  /** The longest chain of groups from this node down, itself included. */
  height(): number {
    if (this.def) return 0;
    let below = 0;
    for (let child = this.head; child; child = child.next) below = Math.max(below, child.height());
    return below + 1;
  }
}

export type Synth = Node & { readonly def: Def; readonly code: LoadedDef };
