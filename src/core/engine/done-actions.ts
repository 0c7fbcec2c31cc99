import type { Node } from './node.ts';
import type { Tree } from './tree.ts';

type Effect = (tree: Tree, node: Node) => void;

const end: Effect = (tree, node) => tree.end(node);
const pause: Effect = (tree, node) => tree.setRunning(node, false);
const resume: Effect = (tree, node) => tree.setRunning(node, true);
// A neighbouring group is emptied at once and stays.
const endOrEmpty: Effect = (tree, node) => (node.def ? tree.end(node) : tree.freeChildren(node));
const endOrFreeSynths: Effect = (tree, node) => (node.def ? tree.end(node) : tree.freeSynthsBelow(node));

function endAnd(side: 'previous' | 'next', effect: Effect): Effect {
  return (tree, synth) => {
    tree.end(synth);
    const neighbour = synth[side];
    if (neighbour) effect(tree, neighbour);
  };
}

function endTowards(side: 'previous' | 'next'): Effect {
  return (tree, synth) => {
    for (let node: Node | null = synth; node; node = node[side]) tree.end(node);
  };
}

/** By number, as in the help for Done. */
const DONE_ACTIONS: Readonly<Record<number, Effect | undefined>> = {
  1: pause,
  2: end,
  3: endAnd('previous', end),
  4: endAnd('next', end),
  5: endAnd('previous', endOrEmpty),
  6: endAnd('next', endOrEmpty),
  7: endTowards('previous'),
  8: endTowards('next'),
  9: endAnd('previous', pause),
  10: endAnd('next', pause),
  11: endAnd('previous', endOrFreeSynths),
  12: endAnd('next', endOrFreeSynths),
  13: (tree, synth) => {
    for (let sibling = synth.parent?.head; sibling; sibling = sibling.next) tree.end(sibling);
  },
  14: (tree, synth) => tree.end(synth.parent ?? synth),
  15: endAnd('next', resume),
};

export function performDoneAction(tree: Tree, synth: Node, action: number): void {
  DONE_ACTIONS[action]?.(tree, synth);
}
