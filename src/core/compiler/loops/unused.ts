import { type Node, walk } from '../ir.ts';

export const isEffect = ({ op, type }: Node): boolean => type === 'void' || op === 'delayed';

/** Hoisting and counters leave values behind that nothing uses, and which would get a pass of their own. */
export function withoutUnused(body: readonly Node[]): Node[] {
  const used = new Set<Node>();
  const kept = body.toReversed().filter((node) => {
    if (!isEffect(node) && !used.has(node)) return false;
    walk([node], ({ args }) => {
      for (const arg of args) used.add(arg);
    });
    return true;
  });
  return kept.reverse();
}
