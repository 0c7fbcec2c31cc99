// The types that operators take and give.
import type { Place } from '../../../../core/text/diagnostics.ts';
import { like } from '../arithmetic.ts';
import type { Value } from '../checked.ts';
import { fail } from '../limits.ts';
import {
  BOOL,
  FLOAT32,
  FLOAT64,
  INT32,
  isBounded,
  isComplex,
  isFloat,
  isInteger,
  isNumber,
  laneOf,
  STRING,
  shapedLike,
  simplest,
  type Type,
  unbounded,
  VOID,
  widthOf,
} from '../types.ts';
import { convert, converts, force, widens } from './conversions.ts';
import type { Argument, Scope } from './scope.ts';
import { asValue, boolOf, compute, localOf, numberIn, willChange } from './values.ts';

const isEquality = (operator: string): boolean => operator === '==' || operator === '!=';
const isOrdering = (operator: string): boolean => /^[<>]=?$/.test(operator);
const isBitwise = (operator: string): boolean => /^([&|^]|<<|>>>?)$/.test(operator);

/** The type in which two values meet. */
export function commonType(left: Type, right: Type): Type | undefined {
  if (left.key === right.key) return left;
  const [a, b] = [unbounded(left), unbounded(right)];
  if (widens(b, a)) return a;
  if (widens(a, b)) return b;
  if (isInteger(simplest(b)) && isNumber(simplest(a))) return a;
  return isInteger(simplest(a)) && isNumber(simplest(b)) ? b : undefined;
}

function operandType(operator: string, left: Type, right: Type): Type | undefined {
  const common = commonType(left, right);
  if (!common) return undefined;
  const lane = unbounded(laneOf(common));
  if (isBitwise(operator)) return isInteger(lane) ? unbounded(common) : undefined;
  if (!isEquality(operator) && !isOrdering(operator)) {
    return isNumber(lane) && !(operator === '%' && isComplex(lane)) ? common : undefined;
  }
  const isComparable = isEquality(operator) ? isNumber(lane) || lane === STRING : isInteger(lane) || isFloat(lane);
  return (isComparable || lane === BOOL) && widthOf(left) === widthOf(right) ? common : undefined;
}

/** Such a test is usually a loop that was meant to end. */
function refuseForegoneComparison(at: Place, operator: string, bounded: Value, other: Value): void {
  if (!isBounded(bounded.type) || bounded.kind === 'constant' || other.kind !== 'constant') return;
  const limit = numberIn(other);
  const holds = (value: number): boolean =>
    value === limit ? operator.endsWith('=') : value < limit === operator.startsWith('<');
  if (bounded.type.limit === 1 || holds(0) !== holds(bounded.type.limit - 1)) return;
  fail(at, `this comparison is ${holds(0)} for every ${bounded.type.name}`);
}

function refuseStepAndUse(at: Place, stepped: Value, other: Value): void {
  if (stepped.kind !== 'assign' || stepped.target.kind !== 'local' || other.kind !== 'local') return;
  if (localOf(stepped.target) === other.local)
    fail(at, 'a variable cannot be used here, and stepped with ++ or -- as well');
}

function choice(condition: Value, yes: Value, no: Value): Value {
  const chosen = condition.kind === 'constant' ? (numberIn(condition) ? yes : no) : undefined;
  // The result is never a variable, even when the choice is known.
  return chosen?.kind === 'constant' ? chosen : { kind: 'choice', type: yes.type, condition, yes, no };
}

export function binary(scope: Scope, at: Place, operator: string, first: Argument, second: Argument): Value {
  if (operator === '&&' || operator === '||') {
    const [a, b] = [convert(scope, first, BOOL), convert(scope, second, BOOL)];
    return operator === '&&' ? choice(a, b, boolOf(false)) : choice(a, boolOf(true), b);
  }
  const [left, right] = [asValue(scope, first), asValue(scope, second)];
  const type = operandType(operator, left.type, right.type);
  if (!type) {
    const hint = left.type.kind === 'array' && !isEquality(operator) ? '; it works on vectors, but not on arrays' : '';
    return fail(at, `'${operator}' cannot take ${left.type.name} and ${right.type.name}${hint}`);
  }
  if (/[/%]/.test(operator) && isInteger(type) && right.kind === 'constant' && numberIn(right) === 0) {
    fail(at, 'this divides by zero');
  }
  if (isOrdering(operator)) {
    refuseForegoneComparison(at, operator, left, right);
    refuseForegoneComparison(at, (operator[0] === '<' ? '>' : '<') + operator.slice(1), right, left);
  }
  refuseStepAndUse(at, left, right);
  refuseStepAndUse(at, right, left);
  const plain = unbounded(type);
  const isTest = isEquality(operator) || isOrdering(operator);
  const operands = [force(scope, at, left, plain), force(scope, at, right, plain)];
  scope.facts.weight += type.leafCount;
  scope.session.budget.spend(at, type.leafCount / 2);
  const result = compute(isTest ? shapedLike(type, BOOL) : plain, operands, (arithmetic, a, b) =>
    arithmetic.binary(operator, type, a, b),
  );
  return isTest ? result : force(scope, at, result, type);
}

export function unary(scope: Scope, at: Place, operator: string, value: Value): Value {
  const type = unbounded(value.type);
  const lane = laneOf(type);
  const isAllowed = operator === '!' ? lane === BOOL : operator === '~' ? isInteger(lane) : isNumber(lane);
  if (!isAllowed) fail(at, `'${operator}' cannot take ${value.type.name}`);
  scope.session.budget.spend(at, type.leafCount / 2);
  return compute(type, [value], (arithmetic, leaves) => arithmetic.unary(operator, leaves));
}

export function ternary(scope: Scope, at: Place, condition: Value, yes: Value, no: Value): Value {
  // `isOn ? level : 0.0` stays as narrow as `level`.
  const isNarrow = (a: Value, b: Value): boolean =>
    a.type === FLOAT32 && a.kind !== 'constant' && b.type === FLOAT64 && converts(b, FLOAT32);
  const type = isNarrow(yes, no) || isNarrow(no, yes) ? FLOAT32 : commonType(yes.type, no.type);
  if (!type) return fail(at, `the two sides of '?' are ${yes.type.name} and ${no.type.name}, which do not go together`);
  return choice(condition, force(scope, at, yes, type), force(scope, at, no, type));
}

/** Sets the target to something made from its current value. */
export function update(scope: Scope, target: Value, make: (current: Value) => Value, yields?: 'old' | 'new'): Value {
  const current = scope.facts.declare(target.type, { isReference: true });
  const value = make({ kind: 'local', type: target.type, local: current });
  return { kind: 'assign', type: yields ? target.type : VOID, target, value, current, yields };
}

export function step(scope: Scope, at: Place, operator: string, target: Value, yields: 'old' | 'new'): Value {
  const { type } = target;
  const lane = unbounded(laneOf(type));
  if (!isInteger(lane) && !isFloat(lane)) fail(at, `'${operator}${operator}' cannot take ${type.name}`);
  willChange(at, target, 'stepped');
  const stepped = (current: Value): Value =>
    compute(type, [current], (arithmetic, leaves) => {
      const moved = leaves.map((a) => arithmetic.apply(operator === '+' ? 'add' : 'sub', a, like(a, 1)));
      if (type.kind !== 'wrap') return isBounded(type) ? arithmetic.convert(moved, INT32, type) : moved;
      const isInside = arithmetic.test('ltUnsigned', moved[0], type.limit);
      return [arithmetic.select(isInside, moved[0], like(moved[0], operator === '+' ? 0 : type.limit - 1))];
    });
  return update(scope, target, stepped, yields);
}

export function assign(scope: Scope, at: Place, operator: string, target: Value, source: Argument): Value {
  const { type } = target;
  willChange(at, target, 'assigned to');
  if (!operator) return { kind: 'assign', type: VOID, target, value: convert(scope, source, type) };
  const given = asValue(scope, source);
  refuseStepAndUse(at, given, target);
  const isNarrowed = isNumber(type) && converts(given, type);
  const right = { at: source.at, meaning: isNarrowed ? force(scope, at, given, type) : given };
  return update(scope, target, (current) => {
    const result = binary(scope, at, operator, { at, meaning: current }, right);
    const isWrapped = isBounded(type) && isInteger(unbounded(result.type));
    return isWrapped ? force(scope, at, result, type) : convert(scope, { at, meaning: result }, type);
  });
}
