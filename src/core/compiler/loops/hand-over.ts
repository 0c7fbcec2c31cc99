// Passes values from one loop over the block to later ones, through the scratch space.
import { Node, Region, SCRATCH, walk } from '../ir.ts';
import type { Frame } from '../storage.ts';
import type { Pass } from './distribute.ts';

export interface HandOverSpace {
  readonly blockSize: number;
  readonly scratch: Frame;
  /** Where the signals between UGens end. Each fused loop uses the bytes from here on afresh. */
  readonly start: number;
}

export const HANDED_OVER: Region = new Region('values between passes', 'shared');

/** Returns passes that use no value of another, and the space that they leave free. `body` gives the nodes' order. */
export function handOver(
  passes: readonly Pass[],
  body: readonly Node[],
  isAtHand: (node: Node) => boolean,
  { blockSize, scratch, start }: HandOverSpace,
): [passes: Pass[], rest: HandOverSpace] {
  const order = new Map(body.map((node, index) => [node, index]));
  const lists = passes.map(({ nodes }) =>
    nodes.toSorted((a, b) => (order.get(a) as number) - (order.get(b) as number)),
  );
  const homes = new Map(lists.flatMap((list) => list.map((node) => [node, list] as const)));
  const offsets = new Map<Node, number>();
  let end = start;

  const fetch = (value: Node): Node => {
    if (isAtHand(value)) return new Node(value.op, value.type, [...value.args], value.value, value.ref);
    let offset = offsets.get(value);
    if (offset === undefined) {
      offset = end;
      end += blockSize * (value.type === 'f64' ? 8 : 4);
      offsets.set(value, offset);
    }
    return new Node('loadSample', value.type, [SCRATCH], offset, HANDED_OVER);
  };

  const withLoads = lists.map((list) => {
    const fetched = new Map<Node, Node>();
    const result: Node[] = [];
    for (const node of list) {
      walk([node], ({ args }) => {
        for (const [index, arg] of args.entries()) {
          if (!order.has(arg) || homes.get(arg) === list) continue;
          if (!fetched.has(arg)) fetched.set(arg, result[result.push(fetch(arg)) - 1]);
          args[index] = fetched.get(arg) as Node;
        }
      });
      result.push(node);
    }
    return result;
  });
  scratch.size = Math.max(scratch.size, end);

  const withStore = (node: Node): Node[] =>
    offsets.has(node)
      ? [node, new Node('storeSample', 'void', [SCRATCH, node], offsets.get(node), HANDED_OVER)]
      : [node];
  const apart = withLoads.map((nodes, index) => ({ ...passes[index], nodes: nodes.flatMap(withStore) }));
  return [apart, { blockSize, scratch, start: end }];
}
