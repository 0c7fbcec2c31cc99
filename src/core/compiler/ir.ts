// The intermediate form: lists of nodes, each computing one value or having one effect, nested by control flow.

export type ScalarType = 'bool' | 'i32' | 'f32' | 'f64';
export type VectorType = 'i32x4' | 'f32x4' | 'f64x2';
/** Only the encoder knows `i64`. Such a constant's exact digits are its `ref`. */
export type Type = ScalarType | VectorType | 'i64' | 'void';

/** Operations whose result depends on their arguments alone, and which cannot trap. */
export type PureOp =
  | ('add' | 'sub' | 'mul' | 'div' | 'rem' | 'neg' | 'abs' | 'sqrt' | 'copysign')
  | ('floor' | 'ceil' | 'trunc' | 'nearest')
  | ('and' | 'or' | 'xor' | 'andNot' | 'not' | 'shl' | 'shr' | 'shrUnsigned' | 'leadingZeros' | 'trailingZeros')
  | ('eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge' | 'ltUnsigned')
  // `toI32` is C's cast on x86: NaN and values out of range give the lowest integer. `cast` keeps the bits.
  | ('toI32' | 'toI64' | 'toF32' | 'toF64' | 'unsignedToF64' | 'cast')
  // (ifTrue, ifFalse, condition). A costly first arm is taken for the rare one; otherwise `ref` is 'ifFalse' or 'either'.
  | 'select'
  // A function of the maths library, named by `ref`.
  | 'math'
  // Vectors only.
  | ('splat' | 'lane' | 'withLane' | 'shuffle' | 'blend' | 'anyLane' | 'allLanes' | 'min' | 'max' | 'minUnsigned');

export type Op =
  | PureOp
  // These stand in no list: any node may use them. The last is the address of the module's constants, or of the table
  // whose id is its `ref`.
  | ('const' | 'param' | 'constantsAddress')
  // Stands for its argument, until dead-code removal points its users there.
  | 'copy'
  | ('get' | 'set')
  // (address) and (address, value), at the address plus `value` bytes. `loadLane` fills part of a vector.
  | ('load' | 'store' | 'loadLane' | 'loadPair')
  // The same at the current sample of a block. Accesses in such lockstep may be interleaved across UGens.
  | ('loadSample' | 'storeSample')
  // (start, step): start + step × the current sample's index.
  | 'counter'
  // (four values, step): sample i + 4 is sample i plus or times (`ref`) the step, as a SIMD ramp computes it.
  | 'stride'
  // (value): what it was a sample ago. The variable that is its `ref` keeps that between blocks.
  | 'delayed'
  | ('call' | 'callIndirect')
  // (to, from, count), (to, byte, count) and (). They may not stand in a sample loop.
  | ('moveBytes' | 'fillBytes' | 'trap')
  // `break` leaves the loop or block that is its `ref`. `samples` runs its list once for each sample of a block:
  // the def's, or one of `value` samples.
  | ('if' | 'loop' | 'block' | 'break' | 'samples');

/** A stretch of memory that aliases no other. */
export class Region {
  readonly name: string;
  /** `private`: stores are dropped if nothing reads it. `constant`: it never changes, and every load is in range. */
  readonly kind: 'shared' | 'private' | 'constant';
  /** Regions that take turns in the same bytes have one storage. */
  readonly storage: Region;

  constructor(name: string, kind: Region['kind'], storage?: Region) {
    this.name = name;
    this.kind = kind;
    this.storage = storage ?? this;
  }
}

/** A mutable value. It becomes a WebAssembly local unless it has to outlive a function. */
export class Variable {
  readonly type: Type;
  /** Its place in the synth's memory, or from `base` on. Undefined for a local. */
  offset: number | undefined;
  /** The address that `offset` counts from, if it is not the synth's. */
  home: Node | undefined;
  /** Another variable, which holds the address that `offset` counts from. */
  base: Variable | undefined;
  /** It keeps its value between calls even if one function alone uses it. */
  persistent = false;

  constructor(type: Type, offset?: number, base?: Variable) {
    this.type = type;
    this.offset = offset;
    this.base = base;
  }
}

export type Resource = Region | Variable;

/** So many bytes past one of a procedure's parameters. */
export interface Address {
  readonly base: Node;
  readonly offset: number;
}

/** A call to a kernel that takes addresses, after some floats have been stored for it. */
export interface ListedCall {
  readonly name: string;
  readonly stores: readonly { readonly to: Address; readonly from: Address | number }[];
  readonly args: readonly Address[];
}

/** One WebAssembly function. */
export interface Procedure {
  readonly params: readonly Type[];
  body: Node[];
  /** In place of a body, for code that no pass could improve and that has to be ready soon. */
  readonly calls?: readonly ListedCall[];
  result: Node | undefined;
}

export interface Callee {
  /** A procedure of this module, or the name of an import. */
  readonly target: Procedure | { readonly from: 'kernel' | 'host'; readonly name: string };
  readonly params: readonly Type[];
  readonly result: Type;
  readonly reads: ReadonlySet<Resource>;
  readonly writes: ReadonlySet<Resource>;
  /** Roughly, the instructions that a call takes, if that is known. */
  readonly cost?: number;
}

export type Ref = Variable | Region | Callee | Node | string | readonly number[] | undefined;

const NO_BLOCKS: Node[][] = [];

export class Node {
  op: Op;
  readonly type: Type;
  args: Node[];
  /** A constant's value, a parameter's or lane's index, an access's byte offset, or the cost of a select's arms. */
  value: number;
  ref: Ref;
  blocks: Node[][] = NO_BLOCKS;

  // Working fields of the builder and the passes. Maps keyed by node cost a third of the compile time.
  scope: object | undefined = undefined;
  derived: Node[] | undefined = undefined;
  mark = 0;
  uses = 0;
  slot = -1;
  depth = 0;

  constructor(op: Op, type: Type, args: Node[], value: number = 0, ref: Ref = undefined) {
    this.op = op;
    this.type = type;
    this.args = args;
    this.value = value;
    this.ref = ref;
  }

  /** Plain code may compute with a constant, such as the sample rate. */
  valueOf(): number {
    if (this.op === 'const') return this.value;
    throw new TypeError('a value that is computed while the synth runs was used where a plain number is needed');
  }
}

export function constant(type: Type, value: number): Node {
  const rounded = type === 'f32' || type === 'f32x4' ? Math.fround(value) : type === 'i32' ? value | 0 : value;
  return new Node('const', type, [], rounded);
}

export const int = (value: number): Node => constant('i32', value);

/** The first two parameters of every procedure: the running synth's address, and that of the scratch space. */
export const SYNTH = new Node('param', 'i32', [], 0);
export const SCRATCH = new Node('param', 'i32', [], 1);
/** The third parameter in a unit that is compiled by itself: the address of its state. */
export const STATE = new Node('param', 'i32', [], 2);
export const CONSTANTS = new Node('constantsAddress', 'i32', []);

export const getNode = (variable: Variable): Node => new Node('get', variable.type, [], 0, variable);
export const setNode = (variable: Variable, value: Node): Node => new Node('set', 'void', [value], 0, variable);

export function nested(op: 'if' | 'loop' | 'block' | 'samples', args: Node[], ...blocks: Node[][]): Node {
  const node = new Node(op, 'void', args);
  node.blocks = blocks;
  return node;
}

/** The `value` of the loop over a def's own blocks, within one of the server's. */
export const TICK_LOOP = 1;
/** That of a loop over a block, a sample to a turn. It ends with its test, and the break that depends on it. */
export const SCALAR_LOOP = 2;
/** That of one whose turns are rare, as an inner loop takes most samples. */
export const EVENT_LOOP = 3;

export const procedureOf = (body: Node[]): Procedure => ({ params: ['i32', 'i32'], body, result: undefined });

/** A call that nothing is moved across, so that its effects need not be listed. */
export function callOf(target: Procedure, synth: Node = SYNTH, scratch: Node = SCRATCH): Node {
  const callee = { target, params: target.params, result: 'void', reads: UNLISTED, writes: UNLISTED } as const;
  return new Node('call', 'void', [synth, scratch], 0, callee);
}

export const UNLISTED: ReadonlySet<Resource> = new Set();

export const isFloating = ({ op }: Node): boolean => op === 'const' || op === 'param' || op === 'constantsAddress';

const IMPURE: ReadonlySet<Op> = new Set<Op>([
  ...(['get', 'set', 'store', 'loadSample', 'storeSample', 'counter', 'stride', 'call', 'callIndirect'] as const),
  ...(['if', 'loop', 'block', 'break', 'samples', 'moveBytes', 'fillBytes', 'trap', 'delayed'] as const),
]);

export const isLoad = ({ op }: Node): boolean => op === 'load' || op === 'loadLane' || op === 'loadPair';

/** Whether the node may be moved anywhere after its arguments, or be computed needlessly. */
export function isPure(node: Node): boolean {
  return isLoad(node) ? (node.ref as Region).kind === 'constant' : !IMPURE.has(node.op);
}

/** Roughly, the node's time in simple instructions. */
export function costOf({ op }: Pick<Node, 'op'>): number {
  return op === 'math' ? 30 : op === 'div' || op === 'sqrt' || op === 'rem' ? 5 : op === 'get' ? 0 : 1;
}

/** A select whose arms cost more than this computes only the arm that it needs. */
export const LAZY_SELECT_COST = 6;
/** The same in a vector, where it has to ask all lanes. */
export const LAZY_LANES_COST = 18;

/** Calls `visit` on each node, outer ones first. */
export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    if (node.blocks !== NO_BLOCKS) for (const block of node.blocks) walk(block, visit);
  }
}

/** A deep copy. It uses the same values from outside the nodes. */
export function copyOf(nodes: readonly Node[], copies: Map<unknown, Node> = new Map()): Node[] {
  return nodes.map((node) => {
    const copy = new Node(node.op, node.type, [], node.value, copies.get(node.ref) ?? node.ref);
    copies.set(node, copy);
    if (node.blocks.length > 0) copy.blocks = node.blocks.map((block) => copyOf(block, copies));
    copy.args = node.args.map((arg) => copies.get(arg) ?? arg);
    return copy;
  });
}

/** The procedures, and those that they call. */
export function reachedFrom(roots: readonly Procedure[]): Procedure[] {
  const reached = new Set(roots);
  for (const { body } of reached) {
    walk(body, ({ op, ref }) => {
      const target = op === 'call' && (ref as Callee | undefined)?.target;
      if (target && 'body' in target) reached.add(target);
    });
  }
  return [...reached];
}

export function countNodes(nodes: readonly Node[]): number {
  let count = 0;
  walk(nodes, () => count++);
  return count;
}

let lastMark = 0;

/** A value that no node's `mark` has yet. */
export const freshMark = (): number => ++lastMark;
