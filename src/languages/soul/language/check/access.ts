// Members, elements and ranges.
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Value } from '../checked.ts';
import { fail } from '../limits.ts';
import {
  arrayOf,
  boundedOf,
  elementAt,
  INT32,
  isComplex,
  isInteger,
  isSized,
  laneOf,
  realOf,
  shapedLike,
  type Type,
  unbounded,
  vectorOf,
} from '../types.ts';
import { force } from './conversions.ts';
import type { Scope } from './scope.ts';
import { compute, needAddress, numberIn, partOf } from './values.ts';

/** Undefined if the type has no member of that name. */
export function memberOf(of: Value, name: string): Value | undefined {
  const { type } = of;
  if (type.kind === 'struct') {
    const member = type.members.find((member) => member.name === name);
    return member && partOf(of, member);
  }
  const which = ['real', 'imag'].indexOf(name);
  if (which < 0 || !isComplex(laneOf(type))) return undefined;
  const real = realOf(laneOf(type));
  if (type.kind !== 'vector') return partOf(of, elementAt(real, which));
  if (of.kind !== 'constant') return { kind: 'components', type: shapedLike(type, real), of, which };
  return compute(shapedLike(type, real), [of], (_, leaves) => leaves.filter((_, index) => index % 2 === which));
}

/** It is never a constant, since an external's depends on the manifest. */
export function sizeOfSlice(slice: Value): Value {
  return { kind: 'formula', type: INT32, operands: [slice], formula: (_, leaves) => [leaves[1]] };
}

/** Wraps an index into range. Between brackets, a constant one must be in range, counting from either end. */
export function indexInto(scope: Scope, at: Place, size: number, index: Value, isBracketed: boolean): Value {
  if (!isInteger(unbounded(index.type))) fail(at, `an index must be an integer, not ${index.type.name}`);
  if (isBracketed && index.kind === 'constant' && (numberIn(index) >= size || numberIn(index) < -size)) {
    fail(at, `there is no element ${numberIn(index)} among ${size}`);
  }
  return force(scope, at, index, boundedOf(at, 'wrap', size));
}

export function elementOf(scope: Scope, at: Place, of: Value, index: Value, isBracketed: boolean): Value {
  const { type } = of;
  if (of.kind === 'components') {
    const whole = elementOf(scope, at, of.of, index, isBracketed);
    return partOf(whole, elementAt(laneOf(type), of.which));
  }
  if (type.kind === 'slice') {
    if (!isInteger(unbounded(index.type))) fail(at, `an index must be an integer, not ${index.type.name}`);
    return { kind: 'element', type: type.element, of, index };
  }
  if (!isSized(type)) return fail(at, `${type.name} has no elements`);
  const inRange = indexInto(scope, at, type.size, index, isBracketed);
  if (inRange.kind === 'constant') return partOf(of, elementAt(type.element, numberIn(inRange)));
  needAddress(of);
  return { kind: 'element', type: type.element, of, index: inRange };
}

export function rangeOf(at: Place, of: Value, from: number | undefined, to: number | undefined): Value {
  const { type } = of;
  if (!isSized(type)) return fail(at, `a range needs a vector or an array of fixed size, not ${type.name}`);
  const [start, end] = [from ?? 0, to ?? type.size].map((index) => (index < 0 ? index + type.size : index));
  if (start < 0 || start >= end || end > type.size) fail(at, `${type.name} has no elements from ${start} up to ${end}`);
  if (of.kind === 'components')
    return { ...of, type: vectorOf(at, type.element, end - start), of: rangeOf(at, of.of, start, end) };
  const ranged: Type = (type.kind === 'vector' ? vectorOf : arrayOf)(at, type.element, end - start);
  return partOf(of, elementAt(type.element, start, ranged));
}
