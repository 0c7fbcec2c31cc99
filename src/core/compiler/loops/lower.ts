// Replaces each `samples` node with plain loops, vectorised where that pays.
import { Effects } from '../effects.ts';
import { isLight } from '../fuse.ts';
import { getNode, int, Node, type Region, setNode, type Variable, walk } from '../ir.ts';
import { flattenSelects, sinkIntoSelects } from '../sink.ts';
import { bundleRecurrences } from './abreast.ts';
import type { Length } from './block-loop.ts';
import { joinDelays } from './delays.ts';
import { distribute } from './distribute.ts';
import { type HandOverSpace, handOver } from './hand-over.ts';
import { hoistInvariants } from './hoist.ts';
import { hasLines, writeLineLoops } from './lines.ts';
import { chooseVectorNodes } from './plan.ts';
import { groupRecurrences, valueDependencies } from './recurrences.ts';
import { writeRestingLoops } from './resting.ts';
import { writeScalarLoop } from './scalar-loop.ts';
import { withoutUnused } from './unused.ts';
import { writeVectorPass } from './vector-pass.ts';

/** Planning takes more than linear time, and recurses. Only a UGen with hundreds of channels has a longer loop. */
const MAX_PLANNED_NODES = 3000;

export function lowerSampleLoops(nodes: readonly Node[], space: HandOverSpace): Node[] {
  const result: Node[] = [];
  for (const node of nodes) {
    if (node.op === 'samples') {
      const body = hoistInvariants(mergeReads(node.blocks[0]), result);
      const after: Node[] = [];
      const blockSize = node.value || space.blockSize;
      const loops = writeLoops(replaceCounters(body, blockSize, result, after), { ...space, blockSize });
      for (const part of [...loops, ...after]) result.push(part);
    } else {
      if (node.blocks.length > 0) node.blocks = node.blocks.map((block) => lowerSampleLoops(block, space));
      result.push(node);
    }
  }
  return result;
}

/** Each arm of a select reads a variable for itself, which would hide that the variable is a counter. */
function mergeReads(body: readonly Node[]): Node[] {
  const reads = new Map<unknown, Node>();
  const merged = new Map<Node, Node>();
  return body.filter((node) => {
    const earlier = node.op === 'get' && reads.get(node.ref);
    if (earlier) return !merged.set(node, earlier);
    if (node.op === 'get' && !(node.ref as Variable).base) reads.set(node.ref, node);
    walk([node], ({ op, ref, args }) => {
      for (const [index, arg] of args.entries()) args[index] = merged.get(arg) ?? arg;
      if (op === 'set') reads.delete(ref);
      else if (op === 'call') reads.clear();
    });
    return true;
  });
}

/** Gives a closed form to each integer that only grows by a fixed step, such as an oscillator's phase. */
function replaceCounters(body: readonly Node[], blockSize: number, before: Node[], after: Node[]): Node[] {
  const inLoop = new Set<Node>();
  const accesses = new Map<unknown, number>();
  const calls: Node[] = [];
  walk(body, (node) => {
    inLoop.add(node);
    if (node.op === 'get' || node.op === 'set') accesses.set(node.ref, (accesses.get(node.ref) ?? 0) + 1);
    if (node.op === 'call') calls.push(node);
  });
  const callees = Effects.of(calls);
  return body.filter((set) => {
    const variable = set.ref as Variable;
    if (set.op !== 'set' || variable.type !== 'i32' || set.args[0].op !== 'add') return true;
    const [get, step] = set.args[0].args;
    if (get.op !== 'get' || get.ref !== variable || inLoop.has(step) || accesses.get(variable) !== 2) return true;
    if (!inLoop.has(get) || callees.reads.has(variable) || callees.writes.has(variable)) return true;
    const start = getNode(variable);
    const distance = new Node('mul', 'i32', [step, int(blockSize)]);
    const end = new Node('add', 'i32', [start, distance]);
    before.push(start);
    after.push(distance, end, setNode(variable, end));
    Object.assign(get, { op: 'counter', args: [start, step], ref: undefined });
    return false;
  });
}

function writeLoops(nodes: readonly Node[], space: HandOverSpace): Node[] {
  const { blockSize } = space;
  const canSplit = blockSize % 4 === 0 && nodes.length <= MAX_PLANNED_NODES && isLight(nodes);
  if (!hasLines(nodes))
    return canSplit ? writePasses(joinDelays(nodes), space, blockSize) : writeScalarLoop(nodes, blockSize);
  return writeLineLoops(nodes, blockSize, {
    canSplit,
    inPasses: (body, length) => writePasses(joinDelays(body), space, length, true),
    sampleBySample: (body) => writeScalarLoop(body, blockSize),
  });
}

/** Elsewhere than among delay lines, bundling would part recurrences that fill each other's waits. */
function writePasses(nodes: readonly Node[], space: HandOverSpace, length: Length, mayBundle: boolean = false): Node[] {
  // A costly select and its arms count as one node, so that no pass ends between them.
  const body = sinkIntoSelects(withoutUnused(nodes));
  const effects = Effects.of(body);
  const isAtHand = ({ op, ref }: Node): boolean =>
    op === 'counter' || (op === 'loadSample' && !effects.isWritten((ref as Region).storage));
  const inputs = valueDependencies(body);
  const apart = groupRecurrences(body, inputs);
  const { groups, bundles } = mayBundle ? bundleRecurrences(apart) : { groups: apart, bundles: undefined };
  const vector = chooseVectorNodes(groups, inputs, isAtHand);
  const passes = distribute(
    groups.filter(({ nodes }) => !isAtHand(nodes[0])),
    vector,
    inputs,
  );
  const order = groups === apart ? body : groups.flatMap((group) => group.nodes);
  const [lists, rest] = handOver(passes, order, isAtHand, space);
  return lists.flatMap(({ isVector, nodes: pass }) =>
    isVector
      ? writeVectorPass(flattenSelects(pass), { isAtHand, space: rest, length, bundles })
      : writeRestingLoops(flattenSelects(pass), (turn) => writeScalarLoop(turn, length)),
  );
}
