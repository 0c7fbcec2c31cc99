import { NodeField, NodeStatus } from '../../memory/layout.ts';

/** The node that a block's walk reaches after this one, or 0. It only enters groups that are running. */
export function successorOf(i32: Int32Array, node: number): number {
  const head = i32[(node + NodeField.head) >>> 2];
  if (head !== 0 && i32[(node + NodeField.status) >>> 2] === NodeStatus.running) return head;
  for (let ancestor = node; ancestor !== 0; ancestor = i32[(ancestor + NodeField.parent) >>> 2]) {
    const next = i32[(ancestor + NodeField.next) >>> 2];
    if (next !== 0) return next;
  }
  return 0;
}
