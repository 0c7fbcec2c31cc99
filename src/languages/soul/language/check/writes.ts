// `<<` to an output or to the console.
import type { Action, Endpoint, Value } from '../checked.ts';
import { fail } from '../limits.ts';
import type { Expression } from '../syntax/tree.ts';
import { areAlike, VOID } from '../types.ts';
import { elementOf, indexInto } from './access.ts';
import { accepts, convert } from './conversions.ts';
import { argumentOf, checkValue } from './expressions.ts';
import { update } from './operators.ts';
import type { Argument, Scope } from './scope.ts';
import { asValue, compute, describe } from './values.ts';

interface Write {
  readonly items: readonly Expression[];
  action(item: Argument): Action;
}

type Subscript = { readonly index: Expression; readonly isBracketed: boolean } | undefined;

function splitTarget(written: Expression): [Expression, Subscript] {
  if (written.kind === 'index' && written.index) return [written.of, { index: written.index, isBracketed: true }];
  if (written.kind !== 'call' || written.callee.kind !== 'member') return [written, undefined];
  const isAt = written.callee.name === 'at' && written.args.length === 1;
  return isAt ? [written.callee.of, { index: written.args[0], isBracketed: false }] : [written, undefined];
}

function typeIndexFor({ name, types }: Endpoint, item: Argument): number {
  const { at, meaning } = item;
  const same = types.findIndex((type) => 'type' in meaning && areAlike(type, meaning.type));
  if (same >= 0 || types.length === 1) return Math.max(same, 0);
  const fitting = types.filter((type) => accepts(type, item));
  if (fitting.length === 1) return types.indexOf(fitting[0]);
  const problem = fitting.length > 0 ? 'could be more than one' : 'is none';
  return fail(
    at,
    `${describe(meaning)} ${problem} of the types of ${name}: ${types.map(({ name }) => name).join(', ')}`,
  );
}

function send(scope: Scope, endpoint: Endpoint, subscript: Subscript, given: Argument): Action {
  const item = given.meaning.kind === 'list' ? given : { at: given.at, meaning: asValue(scope, given) };
  const typeIndex = typeIndexFor(endpoint, item);
  let index: Value | undefined;
  if (subscript) {
    const { at } = subscript.index;
    const size = endpoint.size ?? fail(at, `${endpoint.name} is not an array of endpoints`);
    index = indexInto(scope, at, size, checkValue(scope, subscript.index), subscript.isBracketed);
  }
  return {
    kind: 'send',
    advances: 0,
    endpoint,
    typeIndex,
    index,
    value: convert(scope, item, endpoint.types[typeIndex]),
  };
}

/** What is written to a stream in one frame adds up. A value keeps the last. */
function put(scope: Scope, endpoint: Endpoint, subscript: Subscript, item: Argument): Action {
  const port: Value = { kind: 'port', type: endpoint.stored, endpoint };
  const target = subscript
    ? elementOf(scope, subscript.index.at, port, checkValue(scope, subscript.index), subscript.isBracketed)
    : port;
  const value = convert(scope, item, target.type);
  if (endpoint.flow === 'value')
    return { kind: 'evaluate', advances: 0, value: { kind: 'assign', type: VOID, target, value } };
  scope.facts.streamUse ??= item.at;
  // The value comes first, since working it out may write to the stream too.
  const sum = (current: Value): Value =>
    compute(target.type, [value, current], (arithmetic, a, b) => arithmetic.binary('+', target.type, a, b));
  return { kind: 'evaluate', advances: 0, value: update(scope, target, sum) };
}

/** Undefined if the expression is no such write. */
export function writeOf(scope: Scope, written: Expression): Write | undefined {
  const items: Expression[] = [];
  let first = written;
  for (; first.kind === 'binary' && first.operator === '<<'; first = first.left) items.push(first.right);
  const [name, subscript] = splitTarget(first);
  if (items.length === 0 || name.kind !== 'name') return undefined;
  items.reverse();
  const { at, meaning } = argumentOf(scope, name);
  if (meaning.kind === 'console' && !subscript) {
    return { items, action: (item) => ({ kind: 'print', advances: 0, value: asValue(scope, item) }) };
  }
  if (meaning.kind !== 'endpoint') return undefined;
  const { endpoint } = meaning;
  if (endpoint.direction === 'input') fail(at, `${endpoint.name} is an input, which cannot be written to`);
  return { items, action: (item) => (endpoint.flow === 'event' ? send : put)(scope, endpoint, subscript, item) };
}
