// A ramp towards a control's new value only moves in the block after a change. In all others it would still take two
// registers and an addition, so a scalar loop with many gets a second copy, for the blocks in which all are at rest.
import { constant, copyOf, getNode, type Node, nested, type Variable, walk } from '../ir.ts';
import { append } from './block-loop.ts';
import { hoistInvariants } from './hoist.ts';

/** For fewer, the copy is not worth compiling. */
const FEWEST_RAMPS = 3;

/** For each ramp, its step: a select that is made once for the block, and has zero in one arm. */
type Ramps = ReadonlyMap<Variable, Node>;

const isZero = ({ op, value }: Node): boolean => op === 'const' && value === 0;

function findRamps(body: readonly Node[]): Ramps {
  const varying = new Set<Node>();
  const onlyValues = new Map<Variable, Node | undefined>();
  walk(body, (node) => {
    const variable = node.ref as Variable;
    varying.add(node);
    if (node.op === 'set') onlyValues.set(variable, onlyValues.has(variable) ? undefined : node.args[0]);
  });
  const ramps = new Map<Variable, Node>();
  for (const [variable, sum] of onlyValues) {
    if (sum?.op !== 'add' || variable.base || variable.type === 'i32') continue;
    const [level, step] = sum.args;
    const mayRest = step.op === 'select' && !varying.has(step) && step.args.some(isZero);
    if (mayRest && level.ref === variable && varying.has(level)) ramps.set(variable, step);
  }
  return ramps;
}

/** Whether no step changes a bit. */
function areAtRest(list: Node[], ramps: Ramps): Node {
  const tests: Node[] = [];
  const choices = new Set<Node>();
  for (const [variable, { args, type }] of ramps) {
    const [ifTrue, ifFalse, choice] = args;
    const zero = isZero(ifTrue) ? ifTrue : ifFalse;
    if (zero === ifTrue) tests.push(choice);
    else if (!choices.has(choice)) tests.push(append(list, 'not', 'bool', [choice]));
    if (zero !== ifTrue) choices.add(choice);
    if (Object.is(zero.value, -0)) continue;
    // Adding +0 would change -0.
    const level = list[list.push(getNode(variable)) - 1];
    const signOf = (value: Node): Node => append(list, 'copysign', type, [constant(type, 1), value]);
    tests.push(append(list, 'eq', 'bool', [signOf(level), signOf(append(list, 'add', type, [level, zero]))]));
  }
  return tests.reduce((all, test) => append(list, 'and', 'bool', [all, test]));
}

function withoutSteps(nodes: readonly Node[], ramps: Ramps): Node[] {
  return nodes.filter((node) => {
    if (node.blocks.length > 0) node.blocks = node.blocks.map((block) => withoutSteps(block, ramps));
    return node.op !== 'set' || !ramps.has(node.ref as Variable);
  });
}

export function writeRestingLoops(body: readonly Node[], writeLoop: (body: readonly Node[]) => Node[]): Node[] {
  const ramps = findRamps(body);
  if (ramps.size < FEWEST_RAMPS) return writeLoop(body);
  const [list, resting]: Node[][] = [[], []];
  resting.push(...writeLoop(hoistInvariants(withoutSteps(copyOf(body), ramps), resting)));
  list.push(nested('if', [areAtRest(list, ramps)], resting, writeLoop(body)));
  return list;
}
