// A scalar loop over a block, rewritten so that each lane of a vector belongs to another synth.
import {
  constant,
  countNodes,
  getNode,
  int,
  isFloating,
  type Node,
  nested,
  Region,
  SCRATCH,
  setNode,
  type Type,
  Variable,
  walk,
} from '../ir.ts';
import { isShift, type Quad, Simd, vectorTypeOf } from '../loops/simd.ts';
import { isInScratch, type Uniform } from './uniform.ts';

export interface Member {
  readonly synth: Node;
  /** Where its scratch space starts, within the gang's. */
  readonly scratchOffset: number;
}

/** An address and an offset for each lane. */
type Places = readonly (readonly [address: Node, offset: number])[];

const STATE = new Region("the members' state", 'shared');
/** A longer branch is skipped when no lane takes it, and needs no blending when all do. */
const SHORT_BRANCH = 6;

/** `nodes` reads the values that the loop needs, and ends with the loop. */
export function writeSharedLoop(nodes: readonly Node[], uniform: Uniform, members: readonly Member[]): Node[] {
  return new SharedLoop(uniform, members).write(nodes.slice(0, -1), nodes[nodes.length - 1]);
}

class SharedLoop {
  private readonly uniform: Uniform;
  private readonly members: readonly Member[];
  private readonly before: Node[] = [];
  private readonly setup = this.simdFor(this.before);
  private readonly quads = new Map<Node, Quad>();
  private readonly constants = new Map<string, Quad>();
  private readonly locals = new Map<Variable, Variable[]>();

  constructor(uniform: Uniform, members: readonly Member[]) {
    this.uniform = uniform;
    this.members = members;
  }

  write(inputs: readonly Node[], loop: Node): Node[] {
    const { before, setup } = this;
    for (const get of inputs) this.quads.set(get, this.fetch(get.ref as Variable));
    const assigned = new Set<Variable>();
    walk([loop], ({ op, ref }) => {
      if (op === 'set' && !this.uniform.counters.has(ref as Variable)) assigned.add(ref as Variable);
    });
    for (const [variable, start] of this.uniform.counters) {
      this.locals.set(variable, [new Variable('i32')]);
      before.push(setNode(this.localsOf(variable)[0], start));
    }
    loop.blocks = [this.rewrite(loop.blocks[0], undefined)];

    const after: Node[] = [];
    const simd = this.simdFor(after);
    for (const variable of assigned) {
      if (variable.offset === undefined) continue;
      const values = this.read(after, variable);
      const stored =
        variable.type === 'bool' ? [simd.add('sub', 'i32x4', [setup.splat(int(0))[0], values[0]])] : values;
      scatter(simd, variable.type, stored, this.placesOf(variable), STATE);
    }
    for (const variable of this.uniform.counters.keys()) {
      const [value] = this.read(after, variable);
      for (const [address, offset] of this.placesOf(variable))
        simd.add('store', 'void', [address, value], offset, STATE);
    }
    return [...before, loop, ...after];
  }

  /** Only the lanes in `mask` assign to variables; all do if there is none. */
  private rewrite(nodes: readonly Node[], mask: Node | undefined, isNested: boolean = false): Node[] {
    const list: Node[] = [];
    const simd = this.simdFor(list);
    const quadOf = (node: Node): Quad => this.quadOf(simd, node);
    for (const node of nodes) {
      const { op, type, args, value, ref } = node;
      if (this.uniform.nodes.has(node)) {
        if (op === 'get' || op === 'set') node.ref = this.localsOf(ref as Variable)[0];
        if (op === 'if') node.blocks = node.blocks.map((arm) => this.rewrite(arm, undefined));
        list.push(node);
      } else if (op === 'get') {
        this.quads.set(node, this.read(list, ref as Variable));
      } else if (op === 'set') {
        const variable = ref as Variable;
        const values = mask
          ? simd.merge(variable.type, quadOf(args[0]), this.read(list, variable), mask)
          : quadOf(args[0]);
        list.push(...this.localsOf(variable).map((local, half) => setNode(local, values[half])));
      } else if (op === 'if') {
        const [condition] = quadOf(args[0]);
        for (const [side, arm] of node.blocks.entries()) {
          if (arm.length === 0) continue;
          const own = side === 0 ? condition : simd.add('not', 'i32x4', [condition]);
          list.push(...this.branch(simd, arm, mask ? simd.add('and', 'i32x4', [mask, own]) : own, isNested));
        }
      } else if (op === 'store') {
        scatter(simd, args[1].type, quadOf(args[1]), this.inScratch(args[0], value), ref as Region);
      } else if (op === 'load') {
        this.quads.set(node, gather(simd, type, this.placesAt(simd, args[0], value), ref as Region));
      } else if (op === 'select') {
        this.quads.set(node, simd.blend(node, quadOf(args[0]), quadOf(args[1]), quadOf(args[2])));
      } else if (isShift(node)) {
        this.quads.set(node, [simd.add(op, 'i32x4', [quadOf(args[0])[0], args[1]])]);
      } else {
        this.quads.set(node, simd.apply(node, args.map(quadOf)));
      }
    }
    return list;
  }

  private branch(simd: Simd, arm: readonly Node[], mask: Node, isNested: boolean): Node[] {
    const masked = this.rewrite(arm, mask, true);
    if (countNodes(arm) <= SHORT_BRANCH) return masked;
    if (isNested) return [nested('if', [simd.add('anyLane', 'bool', [mask])], masked, [])];
    const inner = nested('if', [simd.add('allLanes', 'bool', [mask])], this.rewrite(arm, undefined, true), masked);
    return [nested('if', [simd.add('anyLane', 'bool', [mask])], [inner], [])];
  }

  private quadOf(simd: Simd, node: Node): Quad {
    if (this.uniform.nodes.has(node)) return simd.splat(node);
    if (!isFloating(node)) return this.quads.get(node) as Quad;
    const key = `${node.op} ${node.ref} ${node.type} ${node.value} ${1 / node.value}`;
    if (!this.constants.has(key)) this.constants.set(key, this.setup.splat(node));
    return this.constants.get(key) as Quad;
  }

  private simdFor(list: Node[]): Simd {
    return new Simd(list, (type, value) => this.quadOf(this.setup, constant(type, value))[0]);
  }

  private read(list: Node[], variable: Variable): Quad {
    const values = this.localsOf(variable).map(getNode);
    list.push(...values);
    return values;
  }

  private localsOf(variable: Variable): Variable[] {
    let locals = this.locals.get(variable);
    if (!locals) {
      const type = vectorTypeOf(variable.type);
      locals = type === 'f64x2' ? [new Variable(type), new Variable(type)] : [new Variable(type)];
      this.locals.set(variable, locals);
      const initial = variable.offset === undefined ? [] : this.fetch(variable);
      for (const [half, value] of initial.entries()) this.before.push(setNode(locals[half], value));
    }
    return locals;
  }

  private fetch(variable: Variable): Quad {
    const { setup } = this;
    const values = gather(setup, variable.type, this.placesOf(variable), STATE);
    return variable.type === 'bool' ? [setup.add('sub', 'i32x4', [setup.splat(int(0))[0], values[0]])] : values;
  }

  private placesOf({ home, offset = 0 }: Variable): Places {
    return home === SCRATCH ? this.inScratch(SCRATCH, offset) : this.members.map(({ synth }) => [synth, offset]);
  }

  private placesAt(simd: Simd, address: Node, offset: number): Places {
    if (isInScratch(address)) return this.inScratch(address, offset);
    if (!this.uniform.inBlocks.has(address)) return lanesOf(simd, this.quadOf(simd, address), offset);
    const [start, distance] = address.args;
    const starts = lanesOf(this.setup, this.quadOf(this.setup, start), offset);
    return starts.map(([lane]) => [simd.add('add', 'i32', [lane, distance]), offset]);
  }

  private inScratch(address: Node, offset: number): Places {
    return this.members.map(({ scratchOffset }) => [address, scratchOffset + offset]);
  }
}

const lanesOf = (simd: Simd, [addresses]: Quad, offset: number): Places =>
  [0, 1, 2, 3].map((lane) => [simd.add('lane', 'i32', [addresses], lane), offset]);

function gather(simd: Simd, type: Type, places: Places, region: Region): Quad {
  const [op, width] = type === 'f64' ? (['loadPair', 2] as const) : (['loadLane', 4] as const);
  const vectors: Node[] = [];
  for (const [index, [address, offset]] of places.entries()) {
    const lane = index % width;
    const args = lane === 0 ? [address] : [address, vectors.pop() as Node, int(lane)];
    vectors.push(simd.add(op, vectorTypeOf(type), args, offset, region));
  }
  return vectors;
}

function scatter(simd: Simd, type: Type, values: Quad, places: Places, region: Region): void {
  const width = places.length / values.length;
  for (const [index, [address, offset]] of places.entries()) {
    const value = simd.add('lane', type === 'bool' ? 'i32' : type, [values[Math.floor(index / width)]], index % width);
    simd.add('store', 'void', [address, value], offset, region);
  }
}
