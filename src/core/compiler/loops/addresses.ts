// A gather waits for its addresses, and all that follows waits for the gather. A processor can only hold so many waiting
// instructions, so the addresses get a pass of their own. The gathers of several turns then start at once.
import { isPure, LAZY_SELECT_COST, type Node } from '../ir.ts';
import { HANDED_OVER } from './hand-over.ts';
import { isEffect } from './unused.ts';

/** The values that a turn of a vector loop computes whichever arms its samples take. */
export function alwaysNeeded(body: readonly Node[], varying: ReadonlySet<Node>): Set<Node> {
  const needed = new Set<Node>();
  // For the others, the outermost arm that uses them.
  const arms = new Map<Node, object>();
  const use = (node: Node, arm: object | undefined): void => {
    if (arm && (arms.get(node) ?? arm) === arm) arms.set(node, arm);
    else needed.add(node);
  };
  for (const node of body.toReversed()) {
    const arm = isEffect(node) || needed.has(node) ? undefined : arms.get(node);
    const isLazy = !arm && node.op === 'select' && node.value > LAZY_SELECT_COST;
    const usual = !varying.has(node.args[2]) || node.ref === 'either' ? -1 : node.ref ? 0 : 1;
    for (const [index, arg] of node.args.entries()) use(arg, isLazy && index < 2 && index !== usual ? {} : arm);
  }
  return needed;
}

/** Splits a flat vector pass in two, if it has such gathers. Neither part holds what `isAtHand`, which each makes for itself. */
export function addressesFirst(body: readonly Node[], isAtHand: (node: Node) => boolean): Node[][] | undefined {
  const gathers = body.filter(({ op }) => op === 'load');
  if (gathers.length === 0) return undefined;
  const varying = new Set(body);
  const needed = alwaysNeeded(body, varying);
  const movable = new Set<Node>();
  for (const node of body) {
    const mayMove = isPure(node) || isAtHand(node) || node.op === 'stride';
    if (mayMove && node.args.every((arg) => movable.has(arg) || !varying.has(arg))) movable.add(node);
  }
  const addresses = gathers.filter((gather) => needed.has(gather)).map(({ args }) => args[0]);
  const early = new Set(addresses.filter((address) => movable.has(address) && !isAtHand(address)));
  if (early.size === 0) return undefined;
  for (const { args } of early) for (const arg of args) if (varying.has(arg)) early.add(arg);
  const isEarly = (node: Node): boolean => early.has(node) || (node.ref === HANDED_OVER && early.has(node.args[1]));
  const own = body.filter((node) => !isAtHand(node));
  return [own.filter(isEarly), own.filter((node) => !isEarly(node))];
}
