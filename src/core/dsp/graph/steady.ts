// Much of what a unit computes in each block follows from the controls alone, as an oscillator's step does from its
// frequency. All the rest of the block has to wait for that, so it is kept until a control changes.
import { costOf, isFloating, isPure, Node, type Resource, setNode, Variable, walk } from '../../compiler/ir.ts';
import type { UnitTrace } from './unit-trace.ts';

/** What takes less is as quickly computed as read. */
const LEAST_COST = 3;

/** A mapped control counts as changed in every block, which would then pay for the rare branches too. */
const unconditional = (nodes: readonly Node[]): Node[] =>
  nodes.flatMap((node) => (node.op === 'samples' ? node.blocks[0] : node));

/** The values in a block that are worth keeping, of those that follow from the reads that are steady. */
function steadyValues(block: readonly Node[], isSteadyRead: (node: Node) => boolean): Set<Node> {
  const costs = new Map<Node, number>();
  const costTo = (node: Node): number => costs.get(node) ?? 0;
  const isKnown = (node: Node): boolean => isFloating(node) || costs.has(node);
  for (const node of unconditional(block)) {
    if (!isSteadyRead(node) && !(isPure(node) && node.args.every(isKnown))) continue;
    costs.set(node, costOf(node) + node.args.reduce((sum, arg) => sum + costTo(arg), 0));
  }
  const values = new Set<Node>();
  walk(block, (user) => {
    if (!costs.has(user)) for (const arg of user.args) if (costTo(arg) >= LEAST_COST) values.add(arg);
  });
  return values;
}

/**
 * Has the blocks of `units` read such values from the synth's state, and returns the code that puts them there. Only
 * sleepers may write what the `restless` units do not.
 */
export function keepSteadyValues(units: readonly UnitTrace[], restless: readonly UnitTrace[]): Node[] {
  const written = new Set<Resource>();
  for (const { blockEffects } of restless) for (const resource of blockEffects.writes) written.add(resource);
  const isSteadyRead = ({ op, ref }: Node): boolean =>
    op === 'get' && (ref as Variable).offset === undefined && !written.has(ref as Variable);
  const values = units.flatMap(({ code }) => [...steadyValues(code.render.nodes, isSteadyRead)]);

  const update: Node[] = [];
  const copies = new Map<Node, Node>();
  const copy = (node: Node): Node => {
    if (!isFloating(node) && !copies.has(node)) {
      const args = node.args.map(copy);
      copies.set(node, update[update.push(new Node(node.op, node.type, args, node.value, node.ref)) - 1]);
    }
    return copies.get(node) ?? node;
  };
  for (const [index, computed] of values.map(copy).entries()) {
    const variable = new Variable(computed.type);
    variable.persistent = true;
    update.push(setNode(variable, computed));
    Object.assign(values[index], { op: 'get', args: [], value: 0, ref: variable });
  }
  return update;
}
