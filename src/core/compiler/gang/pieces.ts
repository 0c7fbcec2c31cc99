// Finds the loops of a synth's block that four synths can run side by side.
import { Effects } from '../effects.ts';
import { type Callee, getNode, type Node, nested, Region, type Resource, Variable, walk } from '../ir.ts';
import { hasVectorForm } from '../loops/simd.ts';
import { type Guard, liftLoops } from './guards.ts';
import { findUniform, isInScratch, noteConstants, type Uniform } from './uniform.ts';

/** A shorter loop does not pay for gathering its state. */
const FEWEST_OPERATIONS = 4;

/** Code that each synth runs for itself, or one loop that they share. */
export interface Piece {
  readonly nodes: Node[];
  /** Only a shared loop has this. */
  readonly uniform?: Uniform;
  /** A synth only runs that loop if this is set. */
  readonly guard?: Variable | undefined;
}

/** Undefined unless the node is a scalar loop that is equally long for all synths, with a recurrence and nothing that lanes cannot do. */
function asSharedLoop(loop: Node, constants: ReadonlyMap<Variable, Node>): Piece | undefined {
  if (loop.op !== 'loop') return undefined;
  const uniform = findUniform(loop, constants);
  let [operations, hasState] = [0, false];
  const isOwnAddress = (node: Node): boolean => uniform.nodes.has(node) && isInScratch(node);
  const isValue = (node: Node): boolean => !isInScratch(node) && node.op !== 'param';
  const fits = (node: Node, isConditional: boolean): boolean => {
    const { op, type, args, ref, blocks } = node;
    if (uniform.nodes.has(node)) return blocks.every((arm) => arm.every((inner) => fits(inner, false)));
    if (type.includes('x') || args.some((arg) => arg.type.includes('x'))) return false;
    hasState ||= op === 'set';
    if (op === 'if') return blocks.every((arm) => arm.every((inner) => fits(inner, true)));
    if (op === 'get' || op === 'set') return !(ref as Variable).base && args.every(isValue);
    if (op === 'store') return !isConditional && isOwnAddress(args[0]) && isValue(args[1]);
    if (op === 'load' && isOwnAddress(args[0])) return true;
    if (op === 'load' && (ref as Region).kind !== 'constant') return !isConditional && uniform.inBlocks.has(args[0]);
    operations++;
    // A mask is no number.
    const isMixed = args.some((arg) => arg.type === 'bool') ? type !== 'bool' && op !== 'select' : isBitTest(node);
    return !isMixed && args.every(isValue) && hasVectorForm(node, (arg) => arg.op !== 'const');
  };
  const isFit = loop.blocks[0].every((node) => fits(node, false));
  return isFit && hasState && operations >= FEWEST_OPERATIONS ? { nodes: [loop], uniform } : undefined;
}

const isBitTest = ({ op, type }: Node): boolean => type === 'bool' && (op === 'and' || op === 'or' || op === 'xor');

export function guarded(guard: Variable, nodes: Node[]): Node[] {
  const isSet = getNode(guard);
  return [isSet, nested('if', [isSet], nodes, [])];
}

/** What the node writes of the ordered things, and what it reads of those that the block writes. */
function orderedUses(node: Node, block: Effects, isOrdered: (resource: Resource) => boolean): Resource[] {
  const used: Resource[] = [];
  walk([node], ({ op, ref }) => {
    if (op === 'call') used.push(...(ref as Callee).writes);
    else if (ref instanceof Region || ref instanceof Variable) used.push(ref);
  });
  return used.filter((resource) => block.isWritten(resource) && isOrdered(resource));
}

/**
 * Cuts the stretches of a block at the loops that can be shared. The synths take each piece in turn, so all changes to
 * something that `isOrdered`, such as the buses, have to stay on one side of a cut.
 */
export function cutIntoPieces(block: readonly Node[][], isOrdered: (resource: Resource) => boolean): Piece[] {
  const guards = new Map<Node, Guard>();
  const stretches = block.map((stretch) => stretch.flatMap((node) => liftLoops(node, asSharedLoop, guards)));
  const nodes = stretches.flat();
  const constants = new Map<Variable, Node>();
  const loops = nodes.map((node) => {
    const loop = asSharedLoop(node, guards.get(node)?.constants ?? constants);
    noteConstants(node, constants);
    return loop;
  });
  if (!loops.some(Boolean)) return [];
  const all = Effects.of(nodes);
  const firstUses = new Map<Resource, number>();
  for (const [index, node] of nodes.entries()) {
    for (const resource of orderedUses(node, all, isOrdered)) {
      if (!firstUses.has(resource)) firstUses.set(resource, index);
      loops.fill(undefined, firstUses.get(resource), index + 1);
    }
  }
  const pieces: Piece[] = [];
  let index = 0;
  for (const stretch of stretches) {
    pieces.push({ nodes: [] });
    for (const node of stretch) {
      const loop = loops[index++];
      const guard = guards.get(node)?.flag;
      if (loop) pieces.push({ ...loop, guard }, { nodes: [] });
      else pieces[pieces.length - 1].nodes.push(...(guard ? guarded(guard, [node]) : [node]));
    }
  }
  return loops.some(Boolean) ? pieces.filter(({ nodes }) => nodes.length > 0) : [];
}
