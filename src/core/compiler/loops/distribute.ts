// Splits a fused loop into passes over the block, each either all vectors or all scalars.
//
// One loop for everything is slower: a processor only overlaps the work of about a hundred instructions, so a long
// turn runs at the pace of its longest chain. A short vector loop overlaps its own turns, and the recurrences, gathered
// in one scalar loop, fill each other's waits.
import { countNodes, type Node } from '../ir.ts';
import { Chains } from './chains.ts';
import { readsFresh } from './lines.ts';
import type { Group } from './recurrences.ts';

export interface Pass {
  readonly isVector: boolean;
  readonly nodes: Node[];
}

/** A pass of this many nodes ends at the next point where few values are under way. */
const PASS_NODES = 48;
const FEW_VALUES = 2;

/** Passes take turns in this order. Calls to the maths library get their own, because a call empties the registers. */
const Kind = { vector: 0, math: 1, scalar: 2 } as const;
const KINDS = 3;

export function distribute(
  groups: readonly Group[],
  vector: ReadonlySet<Node>,
  inputs: ReadonlyMap<Node, Node[]>,
): Pass[] {
  const rounds: Group[][] = [];
  const roundOf = assignRounds(groups, vector);
  for (const group of groups) {
    const round = roundOf.get(group) as number;
    rounds[round] ??= [];
    rounds[round].push(group);
  }
  return rounds.flatMap((members, round) => {
    const isVector = round % KINDS === Kind.vector;
    return cut(members, inputs, isVector).map((nodes) => ({ isVector, nodes }));
  });
}

/** Each group runs in the first round of its kind that it can; but a source, such as a ramp, waits for its first user. */
function assignRounds(groups: readonly Group[], vector: ReadonlySet<Node>): Map<Group, number> {
  const rounds = new Map<Group, number>();
  const sources = new Set<Group>();
  const gap = ({ nodes: [node] }: Group, need: Group): number =>
    Number(vector.has(node) && readsFresh(node, need.nodes[0]));
  for (const group of groups) {
    const [node] = group.nodes;
    const kind = vector.has(node) ? Kind.vector : node.op === 'math' && !group.isRecurrent ? Kind.math : Kind.scalar;
    const needs = group.needs.filter((need) => rounds.has(need));
    const after = (need: Group): number => (rounds.get(need) as number) + gap(group, need);
    const earliest = needs.reduce((latest, need) => Math.max(latest, after(need)), 0);
    rounds.set(group, earliest + ((kind - (earliest % KINDS) + KINDS) % KINDS));
    if (needs.every((need) => sources.has(need))) sources.add(group);
  }
  const firstUse = new Map<Group, number>();
  for (const group of groups.toReversed()) {
    const use = firstUse.get(group);
    const earliest = rounds.get(group) as number;
    if (sources.has(group) && use !== undefined) rounds.set(group, use - ((use - earliest) % KINDS));
    const round = rounds.get(group) as number;
    for (const need of group.needs) firstUse.set(need, Math.min(firstUse.get(need) ?? round, round - gap(group, need)));
  }
  return rounds;
}

function cut(groups: readonly Group[], inputs: ReadonlyMap<Node, Node[]>, isVector: boolean): Node[][] {
  const chains = isVector
    ? new Chains(
        groups.flatMap(({ nodes }) => nodes),
        inputs,
      )
    : undefined;
  const lastUse = new Map<Node, number>();
  for (const [position, { nodes }] of groups.entries()) {
    for (const node of nodes) for (const input of inputs.get(node) ?? []) lastUse.set(input, position);
  }
  const passes: Node[][] = [[]];
  let size = 0;
  let remaining = groups.reduce((sum, { nodes }) => sum + countNodes(nodes), 0);
  let underWay: Node[] = [];
  for (const [position, { nodes }] of groups.entries()) {
    const isNarrow = underWay.length <= FEW_VALUES * Math.floor(size / PASS_NODES);
    const isLong = size >= PASS_NODES && remaining >= PASS_NODES / 3 && isNarrow;
    if (isLong || (underWay.length <= FEW_VALUES && chains?.isWorthCuttingBefore(nodes[0]))) {
      chains?.cut();
      passes.push([]);
      size = 0;
      underWay = [];
    }
    passes[passes.length - 1].push(...nodes);
    for (const node of nodes) chains?.add(node);
    size += countNodes(nodes);
    remaining -= countNodes(nodes);
    underWay = [...underWay, ...nodes].filter((node) => (lastUse.get(node) ?? 0) > position);
  }
  return passes;
}
