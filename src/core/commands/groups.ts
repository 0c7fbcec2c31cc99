import type { Command, Engine } from '../engine/engine.ts';
import { AddAction, AUTOMATIC_ID, type Tree } from '../engine/tree.ts';
import type { OscReader } from '../osc/reader.ts';
import { readGroup, readNode, readTarget } from './arguments.ts';
import { moveAndAnnounce } from './nodes.ts';

function createGroups({ tree }: Engine, args: OscReader): void {
  while (args.more) {
    const id = args.int();
    const action = args.int();
    const target = readTarget(tree, args, action, 'target Node');
    const parent = action <= AddAction.tail ? target : target.parent;
    const existing = id > AUTOMATIC_ID && action !== AddAction.replace ? tree.get(id) : undefined;
    // Every client that logs in makes the default groups again, so one that is already in that parent is no error.
    const reusable = existing && !existing.def && parent !== null && existing.parent === parent;
    tree.announce('/n_go', reusable ? existing : tree.create(id, null, action, target, true));
  }
}

function reach(_engine: Engine, args: OscReader): readonly number[] | undefined {
  while (args.more) {
    args.skip();
    if (args.int() === AddAction.replace || args.atString) return undefined;
    args.skip();
  }
  return [];
}

function moveInto(tree: Tree, args: OscReader, action: number): void {
  while (args.more) {
    const group = readGroup(tree, args);
    moveAndAnnounce(tree, readNode(tree, args), action, group);
  }
}

function freeAll({ tree }: Engine, args: OscReader): void {
  while (args.more) tree.freeChildren(readGroup(tree, args));
}

function deepFree({ tree }: Engine, args: OscReader): void {
  while (args.more) tree.freeSynthsBelow(readGroup(tree, args));
}

export const groupCommands: readonly Command[] = [
  { name: '/g_new', number: 21, run: createGroups, reach },
  // Running a parallel group's children in order is one of the orders that it allows.
  { name: '/p_new', number: 63, run: createGroups, reach },
  { name: '/g_head', number: 22, run: ({ tree }, args) => moveInto(tree, args, AddAction.head) },
  { name: '/g_tail', number: 23, run: ({ tree }, args) => moveInto(tree, args, AddAction.tail) },
  { name: '/g_freeAll', number: 24, run: freeAll },
  { name: '/g_deepFree', number: 50, run: deepFree },
];
