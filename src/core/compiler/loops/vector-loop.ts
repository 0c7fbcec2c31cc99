// A loop over a block, four samples to a turn.
import { ScratchField } from '../../memory/layout.ts';
import { isSame } from '../fold.ts';
import {
  constant,
  int,
  LAZY_SELECT_COST,
  type Node,
  type Op,
  Region,
  SCRATCH,
  setNode,
  type Type,
  Variable,
} from '../ir.ts';
import { type Bundle, writeAbreast } from './abreast.ts';
import { alwaysNeeded } from './addresses.ts';
import { append, BlockLoop, type Length } from './block-loop.ts';
import { HANDED_OVER } from './hand-over.ts';
import { LineRegion } from './lines.ts';
import { isShift, type Quad, Simd, vectorTypeOf } from './simd.ts';
import { isEffect } from './unused.ts';

/** A select between the two sides of one of these comparisons is a single instruction. */
const EXTREMES: Partial<Record<Node['op'], Node['op']>> = { lt: 'min', gt: 'max', ltUnsigned: 'minUnsigned' };

const LANES = [0, 1, 2, 3];

const storageOf = ({ ref }: Node): Region | undefined => (ref instanceof Region ? ref.storage : undefined);

export function writeVectorLoop(body: readonly Node[], length: Length, bundles?: ReadonlyMap<Node, Bundle>): Node[] {
  return new VectorLoop(body, length, bundles).write();
}

class VectorLoop {
  private readonly body: readonly Node[];
  private readonly loop: BlockLoop;
  private readonly setup: Simd;
  private readonly simd: Simd;
  private readonly varying: ReadonlySet<Node>;
  private readonly alwaysNeeded: ReadonlySet<Node>;
  private readonly quads = new Map<Node, Quad>();
  private readonly constants = new Map<string, Quad>();
  private readonly addresses = new Map<Node, Node[]>();
  private readonly bundles: ReadonlyMap<Node, Bundle> | undefined;
  private readonly abreast = new Map<Bundle, (node: Node) => Quad>();

  constructor(body: readonly Node[], length: Length, bundles?: ReadonlyMap<Node, Bundle>) {
    this.body = body;
    this.bundles = bundles;
    this.loop = new BlockLoop(4, length);
    this.varying = new Set(body);
    this.alwaysNeeded = alwaysNeeded(body, this.varying);
    const splatConstant = (type: Type, value: number): Node => this.quadOf(constant(type, value))[0];
    this.setup = new Simd(this.loop.before, splatConstant);
    this.simd = new Simd(this.loop.turn, splatConstant);
  }

  write(): Node[] {
    const written = new Set(this.body.filter(({ op }) => op === 'storeSample').map(storageOf));
    written.delete(HANDED_OVER);
    // A line's reads wait until they are needed, or until it is written.
    const waiting = new Map<unknown, Node[]>();
    for (const node of this.body) {
      if (node.ref instanceof LineRegion && node.type !== 'void') {
        waiting.set(node.ref, [...(waiting.get(node.ref) ?? []), node]);
      } else if (isEffect(node) || written.has(storageOf(node))) {
        if (waiting.has(node.ref))
          for (const first of [node.args[1], ...(waiting.get(node.ref) ?? [])]) this.quadOf(first);
        this.quadOf(node);
      }
    }
    return this.loop.finish();
  }

  /** Values are written when they are first needed, which keeps few of them in registers. Effects keep their order. */
  private quadOf(node: Node): Quad {
    if (node.op === 'const') {
      const key = `${node.type} ${node.value} ${1 / node.value}`;
      return remember(this.constants, key, () => this.setup.splat(node));
    }
    return remember(this.quads, node, () => (this.varying.has(node) ? this.vectorForm(node) : this.setup.splat(node)));
  }

  private vectorForm(node: Node): Quad {
    const { op, type, args, value, ref } = node;
    const { simd, setup, loop, varying } = this;
    const bundle = this.bundles?.get(node);
    if (bundle) {
      const quadOf = (arg: Node): Quad => this.quadOf(arg);
      return remember(this.abreast, bundle, () => writeAbreast(bundle, { loop, setup, simd, varying, quadOf }))(node);
    }
    switch (op) {
      case 'loadSample': {
        const address = loop.addressIn(args[0], type);
        return (type === 'f64' ? [0, 16] : [0]).map((at) =>
          simd.add('load', vectorTypeOf(type), [address], value + at, ref),
        );
      }
      case 'storeSample': {
        const address = loop.addressIn(args[0], args[1].type);
        return this.quadOf(args[1]).map((part, half) =>
          simd.add('store', 'void', [address, part], value + 16 * half, ref),
        );
      }
      case 'counter': {
        const [first, step] = args;
        const values = LANES.map((lane) =>
          setup.add('add', 'i32', [first, setup.add('mul', 'i32', [step, int(lane)])]),
        );
        return [loop.advancing(setup.pack(values), 'add', setup.splat(setup.add('shl', 'i32', [step, int(2)]))[0])];
      }
      case 'stride':
        return (type === 'f64' ? [args.slice(0, 2), args.slice(2, 4)] : [args.slice(0, 4)]).map((firsts) =>
          loop.advancing(setup.pack(firsts), ref as Op, this.quadOf(args[4])[0]),
        );
      case 'delayed':
        return this.delayed(node);
      case 'get':
        return this.runningSum(node);
      case 'set':
        return this.quadOf(args[0]);
      case 'load':
        return this.gather(node);
      case 'select':
        return this.select(node);
      default:
        if (isShift(node)) return [simd.add(op, 'i32x4', [this.quadOf(args[0])[0], args[1]])];
        return simd.apply(
          node,
          args.map((arg) => this.quadOf(arg)),
        );
    }
  }

  private select(select: Node): Quad {
    const [a, b, condition] = select.args;
    const [yes, no] = [this.quadOf(a), this.quadOf(b)];
    if (!this.varying.has(condition) && select.value > LAZY_SELECT_COST && yes.length === 1) {
      return [this.simd.add('select', yes[0].type, [yes[0], no[0], condition], select.value)];
    }
    const extreme = EXTREMES[condition.op];
    if (extreme && isSame(condition.args[0], a) && isSame(condition.args[1], b)) {
      // WebAssembly's pseudo-minimum gives its first argument unless the second is less.
      return yes.map((part, half) => this.simd.add(extreme, part.type, [no[half], part]));
    }
    return this.simd.blend(select, yes, no, this.quadOf(condition));
  }

  /** Going through memory takes the fewest instructions, but cannot be left out with an arm that no sample takes. */
  private lanesOf(address: Node): Node[] {
    const { simd } = this;
    if (address.ref === HANDED_OVER) {
      const stored = this.loop.addressIn(SCRATCH, 'i32');
      return LANES.map((lane) => simd.add('load', 'i32', [stored], address.value + 4 * lane, HANDED_OVER));
    }
    const [vector] = this.quadOf(address);
    if (!this.alwaysNeeded.has(address)) return LANES.map((lane) => simd.add('lane', 'i32', [vector], lane));
    simd.add('store', 'void', [SCRATCH, vector], ScratchField.lanes, HANDED_OVER);
    return LANES.map((lane) => simd.add('load', 'i32', [SCRATCH], ScratchField.lanes + 4 * lane, HANDED_OVER));
  }

  private gather(load: Node): Quad {
    const [address] = load.args;
    const addresses = remember(this.addresses, address, () => this.lanesOf(address));
    if (load.type === 'f64') return this.simd.gatherDoubles(load, addresses);
    const neighbour = (distance: number): Node | undefined =>
      this.body.find(
        (other) =>
          other.op === 'load' &&
          other.args[0] === address &&
          other.value === load.value + distance &&
          other.ref === load.ref &&
          other.type === load.type &&
          !this.quads.has(other),
      );
    const [next, previous] = [neighbour(4), neighbour(-4)];
    if (!next && !previous) return [this.simd.gather(load, addresses)];
    const [first, second] = this.simd.gatherPairs(next ? load : (previous as Node), addresses);
    this.quads.set(next ?? (previous as Node), [next ? second : first]);
    return [next ? first : second];
  }

  /** Moves the samples along by one lane, into which comes the last of the turn before. */
  private delayed({ type, args, ref }: Node): Quad {
    const { simd, setup, loop } = this;
    const values = this.quadOf(args[0]);
    const [vectorType, isWide] = [vectorTypeOf(type), type === 'f64'];
    const latest = new Variable(vectorType);
    loop.before.push(setNode(latest, setup.splat(setup.add('get', type, [], 0, ref))[0]));
    const earlier = [simd.add('get', vectorType, [], 0, latest), ...values];
    loop.turn.push(setNode(latest, earlier[values.length]));
    const final = append(loop.after, 'get', vectorType, [], 0, latest);
    loop.after.push(setNode(ref as Variable, append(loop.after, 'lane', type, [final], isWide ? 1 : 3)));
    return values.map((part, half) =>
      simd.shuffle(vectorType, earlier[half], part, isWide ? [2, 3, 4, 5] : [3, 4, 5, 6]),
    );
  }

  /** The only variable in a vector loop is a total that grows with each sample. Gives its value before each. */
  private runningSum(get: Node): Quad {
    const { simd, setup, loop } = this;
    const [add] = (this.body.find(({ op, ref }) => op === 'set' && ref === get.ref) as Node).args;
    const [increments] = this.quadOf(add.args[add.args[0] === get ? 1 : 0]);
    const total = new Variable('i32x4');
    loop.before.push(setNode(total, setup.splat(setup.add('get', 'i32', [], 0, get.ref))[0]));
    const sums = simd.add('add', 'i32x4', [simd.add('get', 'i32x4', [], 0, total), simd.prefixSum(increments)]);
    loop.turn.push(setNode(total, simd.shuffle('i32x4', sums, sums, [3, 3, 3, 3])));
    const final = append(loop.after, 'lane', 'i32', [append(loop.after, 'get', 'i32x4', [], 0, total)]);
    loop.after.push(setNode(get.ref as Variable, final));
    return [simd.add('sub', 'i32x4', [sums, increments])];
  }
}

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    cache.set(key, value);
  }
  return value;
}
