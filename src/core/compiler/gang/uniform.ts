// Finds what is the same for all synths in a loop: its position, other counters that start at a constant, and what
// follows from those. These stay scalars.
import { Effects } from '../effects.ts';
import { type Callee, isFloating, isPure, type Node, SCRATCH, UNLISTED, type Variable, walk } from '../ir.ts';

export interface Uniform {
  readonly nodes: ReadonlySet<Node>;
  /** With their values before the loop. */
  readonly counters: ReadonlyMap<Variable, Node>;
  /** The addresses that add a uniform distance to the start of a block, such as a bus, which each synth has chosen before. */
  readonly inBlocks: ReadonlySet<Node>;
}

/** Whether an address is in the scratch space, of which each synth has its own. */
export const isInScratch = (node: Node): boolean =>
  node === SCRATCH || (node.op === 'add' && isInScratch(node.args[0]));

/** The number behind a node, if it is a constant or one that a scalar loop holds in a register. */
export function constantBehind(node: Node): Node | undefined {
  const source = node.op === 'lane' && node.args[0].op === 'splat' ? node.args[0].args[0] : node;
  return source.op === 'const' ? source : undefined;
}

/** Keeps track of the integers that hold a constant, from one node of a list to the next. */
export function noteConstants(node: Node, constants: Map<Variable, Node>): void {
  for (const resource of Effects.of([node]).writes) constants.delete(resource as Variable);
  walk([node], ({ op, ref }) => {
    if (op === 'call' && (ref as Callee).writes === UNLISTED) constants.clear();
  });
  const isConstant = node.op === 'set' && node.args[0].op === 'const' && node.args[0].type === 'i32';
  if (isConstant) constants.set(node.ref as Variable, node.args[0]);
}

export function findUniform(loop: Node, constants: ReadonlyMap<Variable, Node>): Uniform {
  const counters = new Map<Variable, Node>();
  walk([loop], ({ op, ref }) => {
    const start = op === 'set' && constants.get(ref as Variable);
    if (start) counters.set(ref as Variable, start);
  });
  for (;;) {
    const { size } = counters;
    const nodes = new Set<Node>();
    mark(loop.blocks[0], nodes, counters);
    walk([loop], (node) => {
      if ((node.op === 'get' || node.op === 'set') && !nodes.has(node)) counters.delete(node.ref as Variable);
    });
    if (counters.size === size) return { nodes, counters, inBlocks: addressesInBlocks(loop, nodes) };
  }
}

function addressesInBlocks(loop: Node, uniform: ReadonlySet<Node>): Set<Node> {
  const inside = new Set<Node>();
  const addresses = new Set<Node>();
  walk([loop], (node) => {
    const [start, distance] = node.args;
    if (node.op === 'add' && uniform.has(distance) && !inside.has(start) && !isFloating(start)) addresses.add(node);
    inside.add(node);
  });
  return addresses;
}

function mark(list: readonly Node[], nodes: Set<Node>, counters: ReadonlyMap<Variable, Node>): void {
  for (const node of list) {
    const { op, type, args, ref } = node;
    const isAddress = op === 'add' && isInScratch(args[0]);
    const isInteger = (type === 'i32' || type === 'bool') && isPure(node) && op !== 'load';
    const isCandidate =
      op === 'get' || op === 'set' ? counters.has(ref as Variable) : isInteger || op === 'if' || op === 'break';
    const isUniform = (arg: Node, index: number): boolean =>
      isInScratch(arg)
        ? isAddress && index === 0 && (arg === SCRATCH || nodes.has(arg))
        : arg.op === 'const' || nodes.has(arg);
    if (!isCandidate || !args.every(isUniform)) continue;
    nodes.add(node);
    for (const arm of node.blocks) mark(arm, nodes, counters);
  }
}
