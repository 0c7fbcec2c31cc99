// Chooses the nodes that are worth computing four samples at a time.
import { costOf, type Node, SCRATCH, walk } from '../ir.ts';
import { LineRegion } from './lines.ts';
import type { Group } from './recurrences.ts';
import { hasVectorForm } from './simd.ts';

/** Instructions to pass four values between a vector loop and a scalar one. */
const TRANSFER_COST = 4;
/** What it costs to part two recurrences, which would otherwise each fill the time that the other waits. */
const SEPARATION_COST = 40;

/** So many steps in double precision repay handing a double over to a vector loop. */
const LONG_STRETCH = 20;

/** Whether the group is `total += increment` on integers, which is a prefix sum and so has a vector form. */
function isRunningSum({ nodes }: Group): boolean {
  const [get, add, set] = nodes;
  if (nodes.length !== 3 || get.op !== 'get' || get.type !== 'i32' || add.op !== 'add') return false;
  return set.op === 'set' && set.ref === get.ref && set.args[0] === add && add.args[0] !== add.args[1];
}

/** `isAtHand` tells the values that any loop can make for itself, in either form. */
export function chooseVectorNodes(
  groups: readonly Group[],
  inputs: ReadonlyMap<Node, Node[]>,
  isAtHand: (node: Node) => boolean,
): Set<Node> {
  const users = new Map<Node, Node[]>([...inputs.keys()].map((node) => [node, []]));
  for (const [node, used] of inputs) for (const input of used) users.get(input)?.push(node);
  const usersOf = (node: Node): Node[] => users.get(node) ?? [];
  const inputsOf = (node: Node): Node[] => (inputs.get(node) ?? []).filter((input) => !isAtHand(input));
  const varying = new Set<Node>();
  walk([...inputs.keys()], (node) => varying.add(node));
  const isVectorisable = (node: Node): boolean =>
    hasVectorForm(node, (arg) => varying.has(arg)) && node.blocks.every((arm) => arm.every(isVectorisable));
  const vector = new Set<Node>();
  const isVector = (node: Node): boolean => vector.has(node);

  const recurrent = new Set(groups.flatMap(({ nodes, isRecurrent }) => (isRecurrent ? nodes : [])));
  const beginsLongStretch = (start: Node): boolean => {
    const stretch = new Set([start]);
    for (const node of stretch) {
      if (stretch.size >= LONG_STRETCH) return true;
      for (const user of usersOf(node)) {
        if (user.type === 'f64' && !recurrent.has(user) && isVectorisable(user)) stretch.add(user);
      }
    }
    return false;
  };

  // Values that come out of a recurrence stay scalar until they have narrowed to one f32, unless that takes long.
  for (const group of groups) {
    const [node] = group.nodes;
    if (group.isAbreast || isRunningSum(group)) {
      for (const member of group.nodes) vector.add(member);
    } else if (!group.isRecurrent && !isAtHand(node) && isVectorisable(node)) {
      const sources = inputsOf(node);
      const isWide = sources.length > 1 || sources[0]?.type === 'f64' || node.type === 'f64';
      if (sources.length === 0 || sources.some(isVector) || !isWide) vector.add(node);
      else if (sources.length === 1 && beginsLongStretch(node)) vector.add(node);
    }
  }

  /** A cheap step between scalars and its only user. It goes where that user goes. */
  const isAfterthought = (node: Node): boolean =>
    gainOf(node) < TRANSFER_COST &&
    usersOf(node).length === 1 &&
    inputsOf(node).length > 0 &&
    !inputsOf(node).some(isVector);

  // So do cheap steps that only lead into one, where that passes fewer values or bytes between loops.
  for (const { nodes, isRecurrent } of groups.toReversed()) {
    const [node] = nodes;
    if (isRecurrent || node.type === 'void' || node.op === 'stride' || usersOf(node).some(isVector)) continue;
    const transfers = inputsOf(node).filter((input) => isVector(input) && !isAfterthought(input)).length;
    const savesTransfer = node.type !== 'f32' || transfers < inputsOf(node).length;
    if (transfers <= 1 && savesTransfer && gainOf(node) < TRANSFER_COST) vector.delete(node);
  }

  const seen = new Set<Node>();
  for (const start of [...vector]) {
    if (seen.has(start)) continue;
    const patch = new Set([start]);
    const packed = new Set<Node>();
    let gain = 0;
    let feedsScalars = false;
    for (const node of patch) {
      seen.add(node);
      const isUnpacked = !usersOf(node).every(isVector);
      feedsScalars ||= isUnpacked;
      gain += gainOf(node) - (isUnpacked ? TRANSFER_COST : 0);
      for (const input of inputsOf(node)) (isVector(input) ? patch : packed).add(input);
      for (const user of usersOf(node)) if (isVector(user)) patch.add(user);
    }
    const cost = TRANSFER_COST * packed.size + (feedsScalars && packed.size > 0 ? SEPARATION_COST : 0);
    if (gain <= cost) for (const node of patch) if (node.op !== 'stride') vector.delete(node);
  }
  for (const { nodes, isAbreast, isRecurrent } of groups) {
    // A scalar loop that used a line, or replaced a bus, could not be shared by a gang.
    const [{ op, ref, args }] = nodes;
    const isLine = ref instanceof LineRegion && op !== 'load';
    const replaces =
      op === 'storeSample' && args[0] !== SCRATCH && !args[1].args.some((arg) => arg.op === 'loadSample');
    if (isAbreast || (!isRecurrent && (isLine || (replaces && isVectorisable(nodes[0])))))
      for (const node of nodes) vector.add(node);
  }
  return vector;
}

/** Instructions saved on four samples. */
function gainOf(node: Node): number {
  if (node.op === 'load') return -2;
  if (node.op === 'get' || node.op === 'set') return 0;
  if (node.op === 'toI32') return 8;
  // Alone, a select only computes one of its arms.
  if (node.op === 'select') return 8 + node.blocks.flat().reduce((sum, inner) => sum + gainOf(inner), 0) / 2;
  return costOf(node) * (node.type === 'f64' ? 2 : 3);
}
