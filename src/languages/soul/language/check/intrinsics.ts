// The built-in functions that work number by number. Those that loop over arrays are in the prelude.
import type { Node } from '../../../../core/compiler/ir.ts';
import type { Place } from '../../../../core/text/diagnostics.ts';
import { type Arithmetic, like } from '../arithmetic.ts';
import type { Value } from '../checked.ts';
import { fail } from '../limits.ts';
import { BOOL, FLOAT32, INT32, INT64, isFloat, isInteger, laneOf, shapedLike, type Type, unbounded } from '../types.ts';
import { converts, force } from './conversions.ts';
import { commonType } from './operators.ts';
import type { Scope } from './scope.ts';
import { compute } from './values.ts';

interface Intrinsic {
  readonly count: number;
  readonly lane: (arithmetic: Arithmetic, ...args: Node[]) => Node;
  readonly takesIntegers?: boolean;
  readonly result?: (lane: Type) => Type;
}

const fromMath = (name: string, count: number): [string, Intrinsic] => [
  name,
  { count, lane: (arithmetic, ...args) => arithmetic.math(name, args) },
];
const wholeFor = (lane: Type): Type => (lane === FLOAT32 ? INT32 : INT64);

function roundToInt(a: Arithmetic, x: Node): Node {
  const away = a.apply('add', x, a.apply('copysign', like(x, 0.5), x));
  return a.cast(away, x.type === 'f32' ? 'i32' : 'i64');
}

function addModulo2Pi(a: Arithmetic, phase: Node, step: Node): Node {
  const [sum, turn] = [a.apply('add', phase, step), like(phase, 2 * Math.PI)];
  const turns = a.apply('floor', a.apply('mul', sum, like(phase, 0.5 / Math.PI)));
  return a.apply('sub', sum, a.apply('mul', turns, turn));
}

const INTRINSICS = new Map<string, Intrinsic>([
  ...'sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log log10'
    .split(' ')
    .map((name) => fromMath(name, 1)),
  fromMath('pow', 2),
  fromMath('atan2', 2),
  ['sqrt', { count: 1, lane: (a, x) => a.apply('sqrt', x) }],
  ['floor', { count: 1, lane: (a, x) => a.apply('floor', x) }],
  ['ceil', { count: 1, lane: (a, x) => a.apply('ceil', x) }],
  ['abs', { count: 1, takesIntegers: true, lane: (a, x) => a.abs(x) }],
  ['min', { count: 2, takesIntegers: true, lane: (a, x, y) => a.min(x, y) }],
  ['max', { count: 2, takesIntegers: true, lane: (a, x, y) => a.max(x, y) }],
  ['clamp', { count: 3, takesIntegers: true, lane: (a, x, low, high) => a.clamp(x, low, high) }],
  ['wrap', { count: 2, takesIntegers: true, lane: (a, x, range) => a.wrap(x, range) }],
  ['fmod', { count: 2, lane: (a, x, y) => a.leftOver('trunc', x, y) }],
  ['remainder', { count: 2, lane: (a, x, y) => a.leftOver('nearest', x, y) }],
  [
    'lerp',
    { count: 3, lane: (a, from, to, share) => a.apply('add', from, a.apply('mul', a.apply('sub', to, from), share)) },
  ],
  ['addModulo2Pi', { count: 2, lane: addModulo2Pi }],
  ['roundToInt', { count: 1, result: wholeFor, lane: roundToInt }],
  ['isnan', { count: 1, result: () => BOOL, lane: (a, x) => a.test('ne', x, x) }],
  ['isinf', { count: 1, result: () => BOOL, lane: (a, x) => a.test('eq', a.abs(x), Infinity) }],
]);

export const INTRINSIC_NAMES: readonly string[] = [...INTRINSICS.keys()];

/** Integers do not mix with floats here. A constant takes the type of the other arguments if it can. */
function sharedType(args: readonly Value[]): Type | undefined {
  const types = args.map(({ type }) => unbounded(type));
  if (types.some((type) => isFloat(laneOf(type)) !== isFloat(laneOf(types[0])))) return undefined;
  const join = (list: Type[]): Type | undefined =>
    list.reduce<Type | undefined>((a, b) => a && commonType(a, b), list[0]);
  const varying = join(types.filter((_, index) => args[index].kind !== 'constant'));
  return varying && args.every((arg) => converts(arg, varying)) ? varying : join(types);
}

export function intrinsic(scope: Scope, at: Place, name: string, args: readonly Value[]): Value {
  const { count, lane, takesIntegers, result } = INTRINSICS.get(name) as Intrinsic;
  if (args.length !== count) fail(at, `${name}() takes ${count} argument${count > 1 ? 's' : ''}, not ${args.length}`);
  const given = [...new Set(args.map(({ type }) => type.name))].join(' and ');
  const type = sharedType(args) ?? fail(at, `${name}() needs arguments of one type, not ${given}`);
  if (!isFloat(laneOf(type)) && !(takesIntegers && isInteger(laneOf(type)))) {
    fail(at, `${name}() takes floats${takesIntegers ? ' or integers' : ''}, not ${given}`);
  }
  scope.facts.weight += 2 * type.leafCount;
  scope.session.budget.spend(at, type.leafCount);
  const operands = args.map((arg) => force(scope, at, arg, type));
  return compute(result ? shapedLike(type, result(laneOf(type))) : type, operands, (arithmetic, ...lists) =>
    lists[0].map((_, index) => lane(arithmetic, ...lists.map((list) => list[index]))),
  );
}
