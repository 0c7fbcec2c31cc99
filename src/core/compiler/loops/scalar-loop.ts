// A loop over a block, one sample to a turn.
import { isSame } from '../fold.ts';
import { int, type Node, type Op, setNode, Variable, walk } from '../ir.ts';
import { append, BlockLoop, type Length } from './block-loop.ts';
import { vectorTypeOf } from './simd.ts';

export function writeScalarLoop(body: readonly Node[], length: Length): Node[] {
  const loop = new BlockLoop(1, length);
  const become = (node: Node, value: Node): void => {
    node.op = 'copy';
    node.args = [value];
  };
  const counters: { readonly args: readonly Node[]; readonly value: Node }[] = [];
  const counterOf = (args: readonly Node[]): Node => {
    const known = counters.find((counter) => counter.args.every((arg, index) => isSame(arg, args[index])));
    return (known ?? counters[counters.push({ args, value: loop.advancing(args[0], 'add', args[1]) }) - 1]).value;
  };
  walk(body, (node) => {
    const { op, type, args } = node;
    if (op === 'counter') {
      become(node, counterOf(args));
    } else if (op === 'stride') {
      become(node, rotate(loop, node));
    } else if (op === 'loadSample' || op === 'storeSample') {
      node.op = op === 'loadSample' ? 'load' : 'store';
      node.args = args.with(0, loop.addressIn(args[0], args[1]?.type ?? type));
    }
  });
  // V8 builds a float constant anew at each use, in up to three instructions, unless it cannot see that it is one.
  const held: Node[] = [];
  const hold = (arg: Node): Node => {
    if (arg.op !== 'const' || arg.value === 0 || (arg.type !== 'f32' && arg.type !== 'f64')) return arg;
    const known = held.find((lane) => isSame(lane.args[0].args[0], arg));
    if (known) return known;
    const vector = append(loop.before, 'splat', vectorTypeOf(arg.type), [arg]);
    return held[held.push(append(loop.before, 'lane', arg.type, [vector])) - 1];
  };
  for (const node of body) {
    // Between passes a boolean is a mask.
    if (node.op === 'load' && node.type === 'bool') {
      node.args = [append(loop.turn, 'load', 'i32', node.args, node.value, node.ref), int(1)];
      node.op = 'and';
    } else if (node.op === 'store' && node.args[1].type === 'bool') {
      node.args[1] = append(loop.turn, 'sub', 'i32', [int(0), node.args[1]]);
    }
    node.args = node.args.map(hold);
    loop.turn.push(node);
    if (node.op === 'delayed') {
      loop.turn.push(setNode(node.ref as Variable, node.args[0]));
      Object.assign(node, { op: 'get', args: [] });
    }
  }
  return loop.finish();
}

/** A stride's four values take turns. */
function rotate(loop: BlockLoop, { args, type, ref }: Node): Node {
  const variables = args.slice(0, 4).map((initial) => {
    const variable = new Variable(type);
    loop.before.push(setNode(variable, initial));
    return variable;
  });
  const values = variables.map((variable) => append(loop.head, 'get', type, [], 0, variable));
  const next = [...values.slice(1), append(loop.head, ref as Op, type, [values[0], args[4]])];
  loop.tail.push(...variables.map((variable, index) => setNode(variable, next[index])));
  return values[0];
}
