// A branch that is seldom taken, such as a trigger's, still slows every turn of its loop: V8 keeps the loop's state on the
// stack for the sake of a call, and jumps over the branch's code. So the turns that do not take it get a loop of their own.
import {
  copyOf,
  countNodes,
  EVENT_LOOP,
  getNode,
  int,
  Node,
  nested,
  SCALAR_LOOP,
  setNode,
  Variable,
  walk,
} from '../ir.ts';
import { append } from './block-loop.ts';
import { HANDED_OVER } from './hand-over.ts';

/** An arm of so many nodes that changes the state is taken for an event. */
const EVENT_NODES = 8;
/** In a longer turn, the branch is a small part. */
const MOST_NODES = 150;

function holds(nodes: readonly Node[], test: (node: Node) => boolean): boolean {
  return nodes.some((node) => test(node) || node.blocks.some((block) => holds(block, test)));
}

const hasCall = (nodes: readonly Node[]): boolean => holds(nodes, ({ op }) => op === 'call' || op === 'loop');

/** An arm that computes a value for the sample is no event, but one of the sample's usual ways. */
function isEvent(arm: readonly Node[]): boolean {
  const isHeavy = ({ op, blocks }: Node): boolean =>
    op === 'call' || op === 'loop' || (op === 'if' && blocks.every(isEvent));
  const assigned = arm.filter(({ op }) => op === 'set').map(({ ref }) => ref as Variable);
  const isState = assigned.length > 0 && assigned.every(({ offset }) => offset !== undefined);
  return arm.some(isHeavy) || (isState && arm.length >= EVENT_NODES);
}

/** Whether a turn that has run this can still be started again, once its variables are put back. */
function canRepeat({ op, type, ref, blocks }: Node): boolean {
  if (op === 'set') return !(ref as Variable).base;
  return op !== 'call' && (type !== 'void' || op === 'break' || blocks.length > 0 || ref === HANDED_OVER);
}

/** The code that runs turns of `loop` until one meets an event, and leaves `loop` after the last. */
function calmTurns(loop: Node): Node[] {
  if (!holds(loop.blocks[0], ({ op, blocks }) => op === 'if' && blocks.some(isEvent))) return [];
  const turn = copyOf(loop.blocks[0]);
  const [isLast] = (turn.pop() as Node).args;
  const varying = new Set<Node>();
  walk(turn, (node) => varying.add(node));
  const atStart = new Map<Variable, Node>();
  const exits: [exit: Node[], undo: Node[]][] = [];
  let isRepeatable = true;
  walk(turn, (node) => {
    const { op, args, ref, blocks } = node;
    // A condition that holds for the whole block may well be true in every turn. Only beside a call is that cheap.
    const sides = op === 'if' && (varying.has(args[0]) || hasCall([node])) ? blocks.map(isEvent) : [];
    if (sides[0] !== sides[1] && isRepeatable) {
      const exit: Node[] = [];
      blocks[sides.indexOf(true)] = exit;
      exits.push([exit, [...atStart].map(([variable, value]) => setNode(variable, value))]);
    }
    if (op === 'set' && !atStart.has(ref as Variable)) atStart.set(ref as Variable, getNode(ref as Variable));
    isRepeatable &&= canRepeat(node);
  });
  if (exits.length === 0 || countNodes(turn) > MOST_NODES || hasCall(turn)) return [];

  const [calm, isDone] = [nested('loop', []), new Variable('i32')];
  const leave = (target: Node): Node => new Node('break', 'void', [], 0, target);
  for (const [exit, undo] of exits) exit.push(...undo, setNode(isDone, int(0)), leave(calm));
  const used = new Set(exits.flatMap(([, undo]) => undo.map(({ args }) => args[0])));
  calm.blocks = [[...used, ...turn, nested('if', [isLast], [leave(calm)], [])]];
  const code = [setNode(isDone, int(1)), calm];
  const hasEnded = append(code, 'ne', 'bool', [append(code, 'get', 'i32', [], 0, isDone), int(0)]);
  return [...code, nested('if', [hasEnded], [leave(loop)], [])];
}

/** A turn that meets an event is put back, and then run by the loop as it was. */
export function separateCalmTurns(nodes: readonly Node[]): void {
  const loops: Node[] = [];
  walk(nodes, (node) => {
    if (node.op === 'loop' && node.value === SCALAR_LOOP) loops.push(node);
  });
  for (const loop of loops) {
    const code = calmTurns(loop);
    if (code.length > 0) [loop.blocks, loop.value] = [[[...code, ...loop.blocks[0]]], EVENT_LOOP];
  }
}
