// Arguments that several families of commands share.
import type { ControlKey } from '../engine/controls.ts';
import { CommandError } from '../engine/errors.ts';
import type { Node, Synth } from '../engine/node.ts';
import { AddAction, type Tree } from '../engine/tree.ts';
import type { OscReader } from '../osc/reader.ts';

const STEPS: Readonly<Record<string, 'head' | 'tail' | 'parent' | 'previous' | 'next' | undefined>> = {
  h: 'head',
  t: 'tail',
  u: 'parent',
  p: 'previous',
  n: 'next',
};

/** The id that was read last, for error messages. */
let lastId = 0;

/** A node's id, which may follow a string of steps to take from it, such as 'hn' for its head's next. */
export function readOptionalNode(tree: Tree, args: OscReader): Node | undefined {
  const steps = args.atString ? args.string() : undefined;
  lastId = args.int();
  let node = tree.get(lastId);
  if (steps === undefined) return node;
  for (const letter of steps) {
    const step = STEPS[letter];
    if (step) node = node?.[step] ?? undefined;
  }
  return node;
}

/** The ids among the arguments, with `gap` others after each. Undefined if one has steps, which may lead anywhere. */
export function readIds(args: OscReader, gap: number): number[] | undefined {
  const ids: number[] = [];
  do {
    if (args.atString) return undefined;
    ids.push(args.int());
    for (let skipped = 0; skipped < gap && args.more; skipped++) args.skip();
  } while (args.more);
  return ids;
}

export function notFound(kind: string): CommandError {
  return new CommandError(`${kind} ${lastId} not found`);
}

export function readNode(tree: Tree, args: OscReader, kind = 'Node'): Node {
  const node = readOptionalNode(tree, args);
  if (!node) throw notFound(kind);
  return node;
}

export function readGroup(tree: Tree, args: OscReader): Node {
  const node = readOptionalNode(tree, args);
  if (!node || node.def) throw notFound('Group');
  return node;
}

export function readSynth(tree: Tree, args: OscReader): Synth {
  const node = readOptionalNode(tree, args);
  if (!node?.isSynth()) throw notFound('Node');
  return node;
}

/** The group or node that an add action places things by. `kind` is what an error calls a missing node. */
export function readTarget(tree: Tree, args: OscReader, action: number, kind: string): Node {
  if (action < AddAction.head || action > AddAction.replace) throw new CommandError(`unknown add action ${action}`);
  return action <= AddAction.tail ? readGroup(tree, args) : readNode(tree, args, kind);
}

export function readControlKey(args: OscReader): ControlKey {
  return args.atString ? (args.string() as string) : args.int();
}

export function wrongType(expected: string): CommandError {
  return new CommandError(`wrong argument type: expected ${expected}`);
}

export function readString(args: OscReader, expected: string): string {
  const text = args.string();
  if (text === undefined) throw wrongType(expected);
  return text;
}
