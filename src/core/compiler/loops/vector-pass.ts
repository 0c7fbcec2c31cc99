// The loops for one vector pass: a copy for each side of a steady choice, and before each the addresses of its gathers.
import { type Node, nested } from '../ir.ts';
import type { Bundle } from './abreast.ts';
import { addressesFirst } from './addresses.ts';
import type { Length } from './block-loop.ts';
import { HANDED_OVER, type HandOverSpace, handOver } from './hand-over.ts';
import { assuming, steadyCondition } from './unswitch.ts';
import { withoutUnused } from './unused.ts';
import { writeVectorLoop } from './vector-loop.ts';

interface Setting {
  /** Whether any loop can make the value for itself. */
  isAtHand(node: Node): boolean;
  /** What the other passes leave free. */
  readonly space: HandOverSpace;
  readonly length: Length;
  readonly bundles: ReadonlyMap<Node, Bundle> | undefined;
}

/** `body` is a flat list. */
export function writeVectorPass(body: readonly Node[], setting: Setting): Node[] {
  const condition = body.some((node) => setting.bundles?.has(node)) ? undefined : steadyCondition(body);
  if (!condition) return writeInParts(body, setting);
  const arms = [true, false].map((holds) => writeInParts(withoutUnused(assuming(body, condition, holds)), setting));
  return [nested('if', [condition], ...arms)];
}

function writeInParts(body: readonly Node[], { isAtHand, space, length, bundles }: Setting): Node[] {
  const isKnown = (node: Node): boolean => isAtHand(node) || (node.op === 'loadSample' && node.ref === HANDED_OVER);
  const parts = addressesFirst(body, isKnown)?.map((nodes) => ({ isVector: true, nodes }));
  const lists = parts ? handOver(parts, body, isKnown, space)[0].map(({ nodes }) => nodes) : [body];
  return lists.flatMap((nodes) => writeVectorLoop(nodes, length, bundles));
}
