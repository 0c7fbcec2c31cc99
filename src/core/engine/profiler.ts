import type { Charge } from '../runtime/stopwatch.ts';
import type { Def } from './defs.ts';
import type { EngineOptions } from './host.ts';
import type { Node } from './node.ts';
import type { Tree } from './tree.ts';

/** Timing may take this share of real time. With many synths, only some of the blocks are timed. */
const BUDGET = 0.02;
const TIMING_MILLISECONDS = { block: 0.005, synth: 0.0002 };
/** Stepping by it picks blocks evenly, and in step with no period, such as an FFT's. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** What the profiler has seen since it was opened. Shares are percentages of real time. */
export class Measurement {
  /** The sound that the timed blocks stand for. */
  soundMilliseconds = 0;
  readonly defMilliseconds = new Map<string, number>();
  /** Each node's `renderMilliseconds` at the start. */
  private readonly before = new Map<Node, number>();

  constructor(nodes: readonly Node[]) {
    for (const node of nodes) {
      node.isKept = true;
      this.before.set(node, node.renderMilliseconds);
    }
  }

  shareOfDef(name: string): number {
    return this.shareOf(this.defMilliseconds.get(name) ?? 0);
  }

  /** A group's is that of the synths directly in it, also of those that have ended. */
  shareOfNode(node: Node): number {
    return this.shareOf(node.renderMilliseconds - (this.before.get(node) ?? 0));
  }

  private shareOf(milliseconds: number): number {
    return Math.max(0, (100 * milliseconds) / this.soundMilliseconds);
  }
}

/** Times each synth, but only while a measurement is open. */
export class Profiler {
  private readonly tree: Tree;
  private readonly blockMilliseconds: number;
  private readonly measurements = new Set<Measurement>();
  /** Since a measurement last opened or closed. */
  private readonly byDef = new Map<Def, { milliseconds: number }>();
  private phase = 0;
  /** How many blocks the one being timed stands for. */
  private weight = 1;

  constructor(tree: Tree, { blockSize, sampleRate }: EngineOptions) {
    this.tree = tree;
    this.blockMilliseconds = (1000 * blockSize) / sampleRate;
  }

  /** `nodes` are those alive now whose shares will be asked for. */
  open(nodes: readonly Node[]): Measurement {
    this.settle();
    const measurement = new Measurement(nodes);
    this.measurements.add(measurement);
    return measurement;
  }

  close(measurement: Measurement): void {
    this.settle();
    this.measurements.delete(measurement);
  }

  /** Gives what the machine needs to time the coming block, if that is to be timed. */
  beginBlock(): Charge | undefined {
    if (this.measurements.size === 0) return undefined;
    const cost = TIMING_MILLISECONDS.block + this.tree.synthCount * TIMING_MILLISECONDS.synth;
    this.weight = Math.max(1, cost / (BUDGET * this.blockMilliseconds));
    this.phase = (this.phase + GOLDEN_RATIO) % 1;
    if (this.phase * this.weight >= 1) return undefined;
    for (const measurement of this.measurements) measurement.soundMilliseconds += this.weight * this.blockMilliseconds;
    return this.charge;
  }

  private readonly charge: Charge = (address, milliseconds) => {
    const node = this.tree.at(address);
    if (!node?.def) return;
    const weighted = this.weight * milliseconds;
    node.renderMilliseconds += weighted;
    if (node.parent) node.parent.renderMilliseconds += weighted;
    const account = this.byDef.get(node.def);
    if (account) account.milliseconds += weighted;
    else this.byDef.set(node.def, { milliseconds: weighted });
  };

  private settle(): void {
    for (const { defMilliseconds } of this.measurements) {
      for (const [{ name }, { milliseconds }] of this.byDef) {
        defMilliseconds.set(name, (defMilliseconds.get(name) ?? 0) + milliseconds);
      }
    }
    this.byDef.clear();
  }
}
