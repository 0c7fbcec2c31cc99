// A costly choice that is the same for a whole block is made before the loop. Inside it, the arm that is not taken
// would still use up registers.
import { Node } from '../ir.ts';

/** For less, the second copy of the loop is not worth compiling. */
const LEAST_COST = 32;

/** The steady condition that decides the most in a flat list. */
export function steadyCondition(body: readonly Node[]): Node | undefined {
  const varying = new Set(body);
  const costs = new Map<Node, number>();
  for (const { op, value, args } of body) {
    if (op === 'select' && !varying.has(args[2])) costs.set(args[2], value + (costs.get(args[2]) ?? 0));
  }
  return [...costs].filter(([, cost]) => cost >= LEAST_COST).sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** A copy of a flat list, for the blocks in which the condition has this value. */
export function assuming(body: readonly Node[], condition: Node, holds: boolean): Node[] {
  const copies = new Map<Node, Node>();
  return body.flatMap((node) => {
    const args = node.args.map((arg) => copies.get(arg) ?? arg);
    const isSettled = node.op === 'select' && args[2] === condition;
    const copy = isSettled ? args[holds ? 0 : 1] : new Node(node.op, node.type, args, node.value, node.ref);
    copies.set(node, copy);
    return isSettled ? [] : copy;
  });
}
