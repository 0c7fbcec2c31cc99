// Which types turn into which, with a cast or without.
import type { Place } from '../../../../core/text/diagnostics.ts';
import { leaf } from '../arithmetic.ts';
import type { Value } from '../checked.ts';
import { fail } from '../limits.ts';
import {
  areAlike,
  arrayOf,
  BOOL,
  elementAt,
  FLOAT32,
  FLOAT64,
  INT32,
  INT64,
  isBounded,
  isComplex,
  isInteger,
  isPrimitive,
  isSized,
  isSmall,
  laneOf,
  partsOf,
  simplest,
  type Type,
  unbounded,
} from '../types.ts';
import { type Argument, isValue, type Scope } from './scope.ts';
import {
  aggregate,
  asValue,
  compute,
  constantOf,
  filled,
  leavesIn,
  localOf,
  needAddress,
  numberIn,
  partOf,
  zeroOf,
} from './values.ts';

const isLone = (type: Type): boolean => isPrimitive(type) || isBounded(type);

/** Whether a cast can do it, number by number. */
function canCast(source: Type, target: Type): boolean {
  const [from, to] = [simplest(source), simplest(target)];
  if (isLone(from)) return isLone(laneOf(to)) && (isComplex(laneOf(to)) || !isComplex(from));
  return isSized(from) && to.kind === from.kind && to.size === from.size && canCast(from.element, to.element);
}

/** Whether every value of the one type goes into the other without a cast. */
export function widens(source: Type, target: Type): boolean {
  if (areAlike(source, target)) return true;
  const [from, to] = [simplest(source), simplest(target)];
  if (!canCast(from, to) || from === BOOL || laneOf(to) === BOOL) return from === laneOf(to) && from === BOOL;
  if (isSized(from)) return isSized(to) && widens(from.element, to.element);
  // Any real number may fill a vector of floats.
  if (to.kind === 'vector') return !isInteger(to.element) || widens(from, to.element);
  if (isBounded(to)) return isBounded(from) && from.limit <= to.limit;
  if (isInteger(to)) return unbounded(from) === INT32;
  return to === FLOAT64 || to.kind === 'complex64' || (from === FLOAT32 && isComplex(to));
}

const recast = (value: Value, to: Type): Value =>
  compute(to, [value], (arithmetic, leaves) => arithmetic.convert(leaves, value.type, to));

/** A constant, or a choice of constants, needs no cast to a type that can hold it. */
function fits(value: Value, target: Type): boolean {
  if (value.kind === 'choice') return fits(value.yes, target) && fits(value.no, target);
  const [from, to] = [simplest(value.type), laneOf(target)];
  if (value.kind !== 'constant' || !isLone(from) || from === BOOL || to === BOOL || !canCast(from, to)) return false;
  if (unbounded(from) === INT32 && !isBounded(to)) return true;
  const [before, after] = [value, recast(recast(value, to), from)].map((each) => leavesIn(each as typeof value));
  return before.every(({ value, ref }, index) => Object.is(value, after[index].value) && ref === after[index].ref);
}

const canView = (from: Type, to: Type): boolean =>
  to.kind === 'slice' && from.kind === 'array' && areAlike(from.element, to.element);

const canFill = (value: Value, to: Type): boolean => to.kind === 'array' && converts(value, to.element);

export function converts(value: Value, to: Type): boolean {
  return widens(value.type, to) || fits(value, to) || canView(value.type, to) || canFill(value, to);
}

/** Whether `convert` would take it. */
export function accepts(to: Type, { meaning }: Argument): boolean {
  if (meaning.kind !== 'list') return isValue(meaning) && converts(meaning, to);
  const { items } = meaning;
  if (to.kind === 'slice') return items.every((item) => accepts(to.element, item));
  return items.length === countOfParts(to) && partsOf(to).every(({ type }, index) => accepts(type, items[index]));
}

function view(scope: Scope, at: Place, value: Value, to: Type): Value {
  const size = isSized(value.type) ? value.type.size : 0;
  if (value.kind === 'constant') {
    return constantOf(to, [leaf('i32', scope.session.pool.place(at, value.bytes)), leaf('i32', size)]);
  }
  const local = localOf(value);
  if (local && !local.isConst && !local.isParameter) {
    fail(at, 'a slice cannot refer to a local variable; make the array constant, or a state variable');
  }
  needAddress(value);
  return { kind: 'view', type: to, of: value };
}

/** A cast. */
export function force(scope: Scope, at: Place, value: Value, to: Type): Value {
  const from = value.type;
  if (from.key === to.key) return value;
  if (canView(from, to)) return view(scope, at, value, to);
  if (areAlike(from, to)) return partOf(value, elementAt(to, 0));
  if (canCast(from, to)) return isSmall(to) ? recast(value, to) : { kind: 'convert', type: to, of: value };
  if (to.kind === 'array' && (canCast(from, to.element) || converts(value, to.element))) {
    return filled(scope, at, to, force(scope, at, value, to.element));
  }
  return fail(at, `${from.name} cannot be turned into ${to.name}`);
}

const countOfParts = (type: Type): number => (isSized(type) ? type.size : partsOf(type).length);

function fromList(scope: Scope, at: Place, items: readonly Argument[], to: Type): Value {
  if (items.length === 0) return zeroOf(to);
  if (to.kind === 'slice')
    return view(scope, at, fromList(scope, at, items, arrayOf(at, to.element, items.length)), to);
  const count = countOfParts(to);
  if (count === 0) fail(at, `${to.name} cannot be made from a list of values`);
  if (items.length !== count) fail(at, `${to.name} is made of ${count} values, not ${items.length}`);
  const values = partsOf(to).map(({ type }, index) => convert(scope, items[index], type));
  return aggregate(scope, at, to, values);
}

/** A conversion that the text does not spell out. */
export function convert(scope: Scope, argument: Argument, to: Type): Value {
  const { at, meaning } = argument;
  if (meaning.kind === 'list') return fromList(scope, at, meaning.items, to);
  const value = asValue(scope, argument);
  if (converts(value, to)) return force(scope, at, value, to);
  const hint = canCast(value.type, to) ? ` without a cast: write ${to.name} (…)` : '';
  return fail(at, `${value.type.name} cannot be used as ${to.name}${hint}`);
}

/** `Type (args)`. An array with no size takes that of its values. */
export function construct(scope: Scope, at: Place, type: Type, args: readonly Argument[]): Value {
  const [first] = args;
  const value = args.length === 1 && first.meaning.kind !== 'list' ? asValue(scope, first) : undefined;
  if (value && areAlike(value.type, type)) return force(scope, at, value, type);
  if (type.kind === 'slice' && args.length > 0 && !(value && canView(value.type, type))) {
    return fromList(scope, at, args, arrayOf(at, type.element, args.length));
  }
  if (value && type.kind !== 'struct') return force(scope, at, value, type);
  const isWholeList = args.length === 1 && !value && countOfParts(type) !== 1;
  return isWholeList ? convert(scope, first, type) : fromList(scope, at, args, type);
}

/** The value of a variable that is declared with a type. `int[] x = (1, 2)` has a fixed size. */
export function initialValue(scope: Scope, argument: Argument, type: Type): Value {
  const { at, meaning } = argument;
  if (type.kind === 'slice' && meaning.kind === 'list') return construct(scope, at, type, meaning.items);
  const given = isValue(meaning) ? meaning.type : undefined;
  const isFixed = type.kind === 'slice' && given?.kind === 'array';
  return convert(scope, argument, isFixed ? arrayOf(at, type.element, given.size) : type);
}

/** `what` names it in an error. */
export function constantInteger(scope: Scope, argument: Argument, what: string): number {
  const value = asValue(scope, argument);
  const type = unbounded(value.type);
  if (type !== INT32 && type !== INT64) fail(argument.at, `${what} must be an integer, not ${type.name}`);
  return value.kind === 'constant' ? numberIn(value) : fail(argument.at, `${what} must be a constant`);
}
