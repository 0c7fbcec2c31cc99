// Commands that free, pause, move and query nodes.
import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import type { Node } from '../engine/node.ts';
import { AddAction, type Tree } from '../engine/tree.ts';
import type { OscReader } from '../osc/reader.ts';
import { notFound, readIds, readNode, readOptionalNode, readTarget } from './arguments.ts';

function free({ tree }: Engine, args: OscReader): void {
  while (args.more) tree.free(readNode(tree, args));
}

function setRunning({ tree }: Engine, args: OscReader): void {
  while (args.more) tree.setRunning(readNode(tree, args), args.int() !== 0);
}

function query({ tree }: Engine, args: OscReader): void {
  while (args.more) tree.announce('/n_info', readNode(tree, args));
}

export function moveAndAnnounce(tree: Tree, node: Node, action: number, target: Node): void {
  tree.move(node, action, target);
  tree.announce('/n_move', node);
}

/** Pairs with a missing node are skipped. Of consecutive pairs for one node only the last counts, as in scsynth. */
function placeBeside(tree: Tree, args: OscReader, action: number): void {
  const moves: [node: Node, target: Node][] = [];
  while (args.more) {
    const node = readOptionalNode(tree, args);
    const target = readOptionalNode(tree, args);
    if (!node || !target) continue;
    if (moves.at(-1)?.[0] === node) moves.pop();
    moves.push([node, target]);
  }
  for (const [node, target] of moves) if (node !== target) moveAndAnnounce(tree, node, action, target);
}

function order({ tree, log }: Engine, args: OscReader): void {
  const action = args.int();
  if (action === AddAction.replace) throw new CommandError(`unknown add action ${action}`);
  const target = readTarget(tree, args, action, 'target Node');
  let previous: Node | undefined;
  while (args.more) {
    const node = readOptionalNode(tree, args);
    if (!node) {
      log.line(`Warning ${notFound('Node').message}`);
      continue;
    }
    if (previous) moveAndAnnounce(tree, node, AddAction.after, previous);
    // scsynth says nothing of a first node that stays in the target group.
    else if (action <= AddAction.tail && node.parent === target) tree.move(node, action, target);
    else moveAndAnnounce(tree, node, action, target);
    previous = node;
  }
  if (!previous) throw notFound('Node');
}

export const nodeCommands: readonly Command[] = [
  { name: '/n_free', number: 11, run: free, reach: (_engine, args) => readIds(args, 0) },
  { name: '/n_run', number: 12, run: setRunning, reach: (_engine, args) => readIds(args, 1) },
  { name: '/n_before', number: 18, run: ({ tree }, args) => placeBeside(tree, args, AddAction.before) },
  { name: '/n_after', number: 19, run: ({ tree }, args) => placeBeside(tree, args, AddAction.after) },
  { name: '/n_query', number: 46, run: query },
  { name: '/n_order', number: 62, run: order },
];
