// Much of what a unit computes in each block follows from the controls alone, as an oscillator's step does from its
// frequency. All the rest of the block has to wait for that, so it is kept until a control changes.
import { costOf, isFloating, isPure, Node, type Resource, setNode, Variable, walk } from '../../compiler/ir.ts';
import type { UnitTrace } from './unit-trace.ts';

/** What takes less is as quickly computed as read. */
const LEAST_COST = 3;

/** A mapped control counts as changed in every block, which would then pay for the rare branches too. */
const unconditional = (nodes: readonly Node[]): Node[] =>
  nodes.flatMap((node) => (node.op === 'samples' ? node.blocks[0] : node));

/**
 * Has the blocks of `units` read such values from the synth's state, and returns the code that puts them there. Only
 * sleepers may write what the `restless` units do not.
 */
export function keepSteadyValues(units: readonly UnitTrace[], restless: readonly UnitTrace[]): Node[] {
  const written = new Set<Resource>();
  for (const { blockEffects } of restless) for (const resource of blockEffects.writes) written.add(resource);
  const isSteadyRead = ({ op, ref }: Node): boolean =>
    op === 'get' && (ref as Variable).offset === undefined && !written.has(ref as Variable);

  const update: Node[] = [];
  const copies = new Map<Node, Node>();
  const copy = (node: Node): Node => {
    if (!isFloating(node) && !copies.has(node)) {
      const args = node.args.map(copy);
      copies.set(node, update[update.push(new Node(node.op, node.type, args, node.value, node.ref)) - 1]);
    }
    return copies.get(node) ?? node;
  };

  for (const { code } of units) {
    const costs = new Map<Node, number>();
    const kept = new Set<Node>();
    for (const node of unconditional(code.render.nodes)) {
      const isSteady =
        isSteadyRead(node) || (isPure(node) && node.args.every((arg) => isFloating(arg) || costs.has(arg)));
      if (isSteady)
        costs.set(
          node,
          node.args.reduce((sum, arg) => sum + (costs.get(arg) ?? 0), costOf(node)),
        );
    }
    walk(costs.size > 0 ? code.render.nodes : [], (user) => {
      if (costs.has(user)) return;
      for (const arg of user.args) if ((costs.get(arg) ?? 0) >= LEAST_COST) kept.add(arg);
    });
    const places = [...kept].map((node) => {
      const variable = Object.assign(new Variable(node.type), { persistent: true });
      update.push(setNode(variable, copy(node)));
      return [node, variable] as const;
    });
    for (const [node, variable] of places) Object.assign(node, { op: 'get', args: [], value: 0, ref: variable });
  }
  return update;
}
