// The accesses of a delay line, in the form that compiler/loops/lines.ts knows.
import { Node } from '../../compiler/ir.ts';
import { LineRegion } from '../../compiler/loops/lines.ts';
import type { Floats } from '../arrays.ts';
import { currentUnit } from '../graph/unit-trace.ts';
import { add, gt, mul } from './arithmetic.ts';
import { choose } from './control.ts';
import { NumberArray } from './memory-array.ts';
import { builder, trace } from './trace.ts';
import { assignable, knownValue, read } from './values.ts';

/** Its caller answers for the indices. Each counts from the block's first sample, and moves on with the samples. */
export class LineMemory {
  /** All of it. */
  readonly floats: Floats;
  private readonly array: NumberArray;
  private readonly region = new LineRegion(trace().config.blockSize);
  /** Known delays whose addresses have been worked out. */
  private readonly anchors: number[] = [];

  /** `spare` stands in if `wanted` is empty. */
  constructor(wanted: Floats, spare?: Floats) {
    const placeOf = ({ address, length }: Floats): number[] => [address, length];
    const { base, offset, length } = wanted as unknown as NumberArray;
    const [address, count] = spare
      ? (choose(
          gt(length, 0),
          () => placeOf(wanted),
          () => placeOf(spare),
        ) as Node[])
      : [];
    this.array = spare
      ? new NumberArray('f32', address, 0, count, this.region)
      : new NumberArray('f32', base, offset, length, this.region);
    this.floats = this.array as unknown as Floats;
  }

  /** A delay up to three samples longer, and at most two if it is new. Reads that are near each other share its address. */
  anchorOf(delay: number): number {
    const near = this.anchors.find((anchor) => anchor >= delay && anchor <= delay + 3);
    return near ?? this.anchors[this.anchors.push(delay + 2) - 1];
  }

  /** `delay` is how far that is behind the write, and never less than `least`. */
  load(index: unknown, ahead: number, delay: unknown, least: number): number {
    const node = this.access('load', 'f32', [this.addressOf(index)], ahead);
    const known = knownValue(delay);
    this.region.delays.set(node, { least: known ?? least, isExact: known !== undefined });
    return node as unknown as number;
  }

  store(index: unknown, value: unknown): void {
    this.access('store', 'void', [this.addressOf(index), assignable('f32', value)], 0);
  }

  private addressOf(index: unknown): Node {
    return assignable('i32', add(this.array.base, mul(index, 4)));
  }

  private access(op: 'load' | 'store', type: 'f32' | 'void', args: Node[], ahead: number): Node {
    const inLoop = currentUnit().frames > 1 ? (`${op}Sample` as const) : op;
    return builder.emit(new Node(inLoop, type, args, this.array.offset + 4 * ahead, this.region));
  }
}

/** Whether the flag is known to be set, while the def is compiled. */
export const isCertain = (flag: unknown): boolean => read(flag) === true;

export function isWhole(source: unknown): boolean {
  const value = read(source);
  return value instanceof Node ? value.type === 'i32' : Number.isInteger(value);
}
