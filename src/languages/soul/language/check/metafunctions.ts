// Questions about a type, which may also be put to a value or an endpoint.
import type { Place } from '../../../../core/text/diagnostics.ts';
import { fail } from '../limits.ts';
import {
  BOOL,
  FLOAT32,
  FLOAT64,
  INT32,
  INT64,
  isComplex,
  isFloat,
  isInteger,
  isNumber,
  isPrimitive,
  isSized,
  laneOf,
  realOf,
  STRING,
  type Type,
  unbounded,
} from '../types.ts';
import { sizeOfSlice } from './access.ts';
import { type Argument, isValue, type Meaning, type NamedType } from './scope.ts';
import { boolOf, describe, intOf, rootOf } from './values.ts';

const lane = (type: Type): Type => unbounded(laneOf(type));

const TESTS = new Map<string, (type: Type) => boolean>(
  Object.entries({
    isStruct: ({ kind }) => kind === 'struct',
    isArray: ({ kind }) => kind === 'array' || kind === 'slice',
    isDynamicArray: ({ kind }) => kind === 'slice',
    isFixedSizeArray: ({ kind }) => kind === 'array',
    isVector: ({ kind }) => kind === 'vector',
    isPrimitive,
    isFloat: (type) => isFloat(lane(type)),
    isFloat32: (type) => lane(type) === FLOAT32,
    isFloat64: (type) => lane(type) === FLOAT64,
    isInt: (type) => isInteger(lane(type)),
    isInt32: (type) => lane(type) === INT32,
    isInt64: (type) => lane(type) === INT64,
    isComplex: (type) => isComplex(lane(type)),
    isScalar: (type) => isNumber(lane(type)),
    isString: (type) => type === STRING,
    isBool: (type) => lane(type) === BOOL,
  } satisfies Record<string, (type: Type) => boolean>),
);

const OTHERS =
  /^(type|size|elementType|primitiveType|isReference|isConst|removeReference|removeConst|makeReference|makeConst)$/;

export const isMetafunction = (name: string): boolean => TESTS.has(name) || OTHERS.test(name);

function typeOf({ at, meaning }: Argument, name: string): NamedType {
  if (meaning.kind === 'type') return meaning;
  if (meaning.kind === 'endpoint') {
    const { endpoint } = meaning;
    if (endpoint.types.length > 1) fail(at, `${endpoint.name} has more than one type`);
    return { kind: 'type', named: name === 'type' ? endpoint.types[0] : endpoint.stored };
  }
  if (!isValue(meaning)) return fail(at, `'${name}' needs a type or a value, not ${describe(meaning)}`);
  if (name === 'type') return { kind: 'type', named: meaning.type };
  const root = rootOf(meaning);
  const isConst = root.kind === 'local' ? root.local.isConst : root.kind !== 'global' || root.global.isConst;
  return {
    kind: 'type',
    named: meaning.type,
    isConst,
    isReference: meaning.kind === 'local' && meaning.local.isReference,
  };
}

export function metafunction(at: Place, name: string, argument: Argument): Meaning {
  const { meaning } = argument;
  if (name === 'size' && meaning.kind === 'endpoint' && meaning.endpoint.size) return intOf(meaning.endpoint.size);
  if (name === 'size' && isValue(meaning) && meaning.type.kind === 'slice') return sizeOfSlice(meaning);
  const subject = typeOf(argument, name);
  const type = subject.named;
  const refuse = (): never => fail(at, `${type.name} has no ${name}`);
  switch (name) {
    case 'type':
      return subject;
    case 'size':
      return intOf(isSized(type) ? type.size : 'limit' in type ? type.limit : refuse());
    case 'elementType':
      return { kind: 'type', named: 'element' in type ? type.element : isComplex(type) ? realOf(type) : refuse() };
    case 'primitiveType':
      return { kind: 'type', named: isPrimitive(lane(type)) ? lane(type) : refuse() };
    case 'isReference':
    case 'isConst':
      return boolOf(subject[name] === true);
    case 'removeReference':
    case 'makeReference':
      return { ...subject, isReference: name === 'makeReference' };
    case 'removeConst':
    case 'makeConst':
      return { ...subject, isConst: name === 'makeConst' };
    default:
      return boolOf(TESTS.get(name)?.(type) === true);
  }
}
