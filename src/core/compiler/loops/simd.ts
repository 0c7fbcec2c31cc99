// The four-sample form of each operation.
import { LOWEST_INT } from '../fold.ts';
import { int, LAZY_LANES_COST, type Node, type Op, type Ref, type Type, type VectorType } from '../ir.ts';
import { append } from './block-loop.ts';

/** Four samples: one vector, or two of two doubles. A boolean is a mask of 32 equal bits. */
export type Quad = readonly Node[];

export function vectorTypeOf(type: Type): VectorType {
  return type === 'f64' ? 'f64x2' : type === 'f32' ? 'f32x4' : 'i32x4';
}

const LANEWISE: ReadonlySet<Op> = new Set<Op>([
  ...(['add', 'sub', 'mul', 'neg', 'abs', 'sqrt', 'floor', 'ceil', 'trunc', 'nearest'] as const),
  ...(['and', 'or', 'xor', 'not', 'cast', 'copysign', 'select'] as const),
  ...(['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'ltUnsigned', 'toI32', 'toF32', 'toF64', 'unsignedToF64'] as const),
]);

export const isShift = ({ op }: Node): boolean => op === 'shl' || op === 'shr' || op === 'shrUnsigned';

export function hasVectorForm(node: Node, isVarying: (arg: Node) => boolean): boolean {
  const { op, type, args } = node;
  if (type.includes('x')) return false;
  if (isShift(node)) return !isVarying(args[1]);
  if (op === 'div') return type !== 'i32';
  if (op === 'loadSample' || op === 'storeSample') return !isVarying(args[0]);
  return op === 'stride' || op === 'delayed' || op === 'load' || LANEWISE.has(op);
}

/** Adding this to a whole number leaves it in the low 32 bits of the double. */
const INTEGER_MAGIC = 1.5 * 2 ** 52;

const NARROWING = [0, 2, 4, 6];

/** Appends vector nodes to a list. */
export class Simd {
  private readonly nodes: Node[];
  private readonly splatConstant: (type: Type, value: number) => Node;

  constructor(nodes: Node[], splatConstant: (type: Type, value: number) => Node) {
    this.nodes = nodes;
    this.splatConstant = splatConstant;
  }

  add(op: Op, type: Type, args: Node[], value: number = 0, ref: Ref = undefined): Node {
    return append(this.nodes, op, type, args, value, ref);
  }

  /** Picks 32-bit lanes: 0 to 3 from `a`, 4 to 7 from `b`. */
  shuffle(type: Type, a: Node, b: Node, lanes: readonly number[]): Node {
    return this.add('shuffle', type, [a, b], 0, lanes);
  }

  splat(value: Node): Quad {
    const lane = value.type === 'bool' ? this.add('sub', 'i32', [int(0), value]) : value;
    const vector = this.add('splat', vectorTypeOf(value.type), [lane]);
    return value.type === 'f64' ? [vector, vector] : [vector];
  }

  /** As many scalars as fill a vector. */
  pack([first, ...rest]: readonly Node[]): Node {
    const type = vectorTypeOf(first.type);
    const fill = (vector: Node, value: Node, index: number): Node =>
      this.add('withLane', type, [vector, value], index + 1);
    return rest.reduce(fill, this.add('splat', type, [first]));
  }

  /** Any operation of LANEWISE but a select. */
  apply({ op, type, args }: Node, operands: readonly Quad[]): Quad {
    const [a, b] = operands;
    const from = args[0].type;
    const vectorType = vectorTypeOf(type);
    if (op === 'toI32') return [from === 'f64' ? this.doublesToInts(a) : this.floatsToInts(a[0])];
    if (op === 'toF64' || op === 'unsignedToF64') {
      const upper = this.shuffle(a[0].type, a[0], a[0], [2, 3, 2, 3]);
      return [a[0], upper].map((half) => this.add(op, 'f64x2', [half]));
    }
    if (op === 'copysign') {
      return a.map((part, half) => this.add('blend', vectorType, [b[half], part, this.splatConstant(type, -0)]));
    }
    const parts = a.map((part, half) => this.add(op, vectorType, b ? [part, b[half]] : [part]));
    if (from !== 'f64' || type === 'f64') return parts;
    return [this.shuffle(vectorType, parts[0], parts[1], op === 'toF32' ? [0, 1, 4, 5] : NARROWING)];
  }

  /** A select whose condition differs between samples. Its rare arm is skipped when no sample takes it. */
  blend(select: Node, ifTrue: Quad, ifFalse: Quad, [mask]: Quad): Quad {
    const type = vectorTypeOf(select.type);
    const masks = this.masksFor(type, mask);
    const isZero = ({ op, value }: Node): boolean => op === 'const' && Object.is(value, 0);
    const isLazy = select.value > LAZY_LANES_COST && type !== 'f64x2';
    const lazily = (test: 'allLanes' | 'anyLane', yes: Node, no: Node): Node =>
      this.add('select', type, [yes, no, this.add(test, 'bool', [mask])], select.value);
    return masks.map((part, half) => {
      const yes = ifTrue[half];
      // Where all lanes take the first arm, any value will do for the second.
      const no =
        isLazy && select.ref === 'either'
          ? lazily('allLanes', this.splatConstant(select.type, 0), ifFalse[half])
          : ifFalse[half];
      let blended: Node;
      if (isZero(select.args[1])) blended = this.add('and', type, [yes, part]);
      else if (isZero(select.args[0])) blended = this.add('andNot', type, [no, part]);
      else blended = this.add('blend', type, [yes, no, part]);
      if (!isLazy) return blended;
      return select.ref === 'ifFalse' ? lazily('allLanes', yes, blended) : lazily('anyLane', blended, no);
    });
  }

  /** `ifTrue` in the lanes of `mask`, and `ifFalse` in the others. */
  merge(type: Type, ifTrue: Quad, ifFalse: Quad, mask: Node): Quad {
    const vectorType = vectorTypeOf(type);
    return this.masksFor(vectorType, mask).map((part, half) =>
      this.add('blend', vectorType, [ifTrue[half], ifFalse[half], part]),
    );
  }

  /** One load for each sample. */
  gather({ type, value, ref }: Node, addresses: readonly Node[]): Node {
    const vectorType = vectorTypeOf(type);
    return addresses.reduce<Node | undefined>(
      (vector, address, lane) =>
        this.add('loadLane', vectorType, vector ? [address, vector, int(lane)] : [address], value, ref),
      undefined,
    ) as Node;
  }

  gatherDoubles({ value, ref }: Node, addresses: readonly Node[]): Quad {
    return [0, 2].map((lane) => {
      const first = this.add('loadPair', 'f64x2', [addresses[lane]], value, ref);
      return this.add('loadPair', 'f64x2', [addresses[lane + 1], first, int(1)], value, ref);
    });
  }

  /** The same for two neighbouring values, as interpolation reads them, with half the loads. */
  gatherPairs({ type, value, ref }: Node, addresses: readonly Node[]): [Node, Node] {
    const vectorType = vectorTypeOf(type);
    const [low, high] = [0, 2].map((lane) => {
      const first = this.add('loadPair', vectorType, [addresses[lane]], value, ref);
      return this.add('loadPair', vectorType, [addresses[lane + 1], first, int(1)], value, ref);
    });
    return [this.shuffle(vectorType, low, high, [0, 2, 4, 6]), this.shuffle(vectorType, low, high, [1, 3, 5, 7])];
  }

  /** Each lane plus those before it. */
  prefixSum(values: Node): Node {
    const zero = this.splatConstant('i32', 0);
    const pairs = this.add('add', 'i32x4', [values, this.shuffle('i32x4', zero, values, [3, 4, 5, 6])]);
    return this.add('add', 'i32x4', [pairs, this.shuffle('i32x4', zero, pairs, [2, 3, 4, 5])]);
  }

  private masksFor(type: VectorType, mask: Node): Quad {
    if (type !== 'f64x2') return [mask];
    // A comparison of doubles had them before they were narrowed.
    const isNarrowed = mask.op === 'shuffle' && mask.ref === NARROWING;
    return isNarrowed ? mask.args : [0, 2].map((n) => this.shuffle('i32x4', mask, mask, [n, n, n + 1, n + 1]));
  }

  private floatsToInts(values: Node): Node {
    const inRange = this.add('lt', 'i32x4', [values, this.splatConstant('f32', 2 ** 31)]);
    const saturated = this.add('toI32', 'i32x4', [values]);
    return this.add('blend', 'i32x4', [saturated, this.splatConstant('i32', LOWEST_INT), inRange]);
  }

  /** Both limits wrap to the lowest integer, and NaN becomes a limit. */
  private doublesToInts(halves: Quad): Node {
    const [low, high] = halves.map((half) => {
      const below = this.add('min', 'f64x2', [this.splatConstant('f64', 2 ** 31), half]);
      const within = this.add('max', 'f64x2', [this.splatConstant('f64', LOWEST_INT), below]);
      return this.add('add', 'f64x2', [this.add('trunc', 'f64x2', [within]), this.splatConstant('f64', INTEGER_MAGIC)]);
    });
    return this.shuffle('i32x4', low, high, [0, 2, 4, 6]);
  }
}
