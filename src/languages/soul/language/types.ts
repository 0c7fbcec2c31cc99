// SOUL's types and how they lie in memory. Every value is a row of plain numbers, its leaves.
import { alignUp } from '../../../core/memory/layout.ts';
import type { Place } from '../../../core/text/diagnostics.ts';
import type { Primitive, Shape } from './interface.ts';
import { fail, MAX_BYTES, MAX_LEVELS, MAX_VECTOR_SIZE } from './limits.ts';

export type LeafType = 'bool' | 'i32' | 'i64' | 'f32' | 'f64';

interface Leaf {
  readonly type: LeafType;
  readonly offset: number;
}

/** Where a member or an element lies in the whole. */
export interface Part {
  readonly type: Type;
  readonly offset: number;
  readonly firstLeaf: number;
}

export type Type = {
  readonly name: string;
  /** Equal for equal types. Two structs may share a name. */
  readonly key: string;
  readonly bytes: number;
  readonly alignment: number;
  readonly leafCount: number;
  readonly levels: number;
  /** It holds a wrap, a clamp or a slice, which compiled code trusts to be in range. */
  readonly isTrusted?: boolean;
} & Shape<Part & { readonly name: string }>;

export type Sized = Type & { readonly kind: 'vector' | 'array' };
type Bounded = Type & { readonly kind: 'wrap' | 'clamp' };

function primitive(kind: Primitive | 'void', alignment: number, leafCount: number = 1): Type {
  return { kind, name: kind, key: kind, bytes: alignment * leafCount, alignment, leafCount, levels: 0 } as Type;
}

export const VOID = primitive('void', 4, 0);
export const BOOL = primitive('bool', 4);
export const STRING = primitive('string', 4);
export const INT32 = primitive('int32', 4);
export const INT64 = primitive('int64', 8);
export const FLOAT32 = primitive('float32', 4);
export const FLOAT64 = primitive('float64', 8);
const COMPLEX32 = primitive('complex32', 4, 2);
const COMPLEX64 = primitive('complex64', 8, 2);

export const PRIMITIVES: Readonly<Record<string, Type>> = {
  ...{ void: VOID, bool: BOOL, string: STRING, int: INT32, int32: INT32, int64: INT64 },
  ...{ float: FLOAT32, float32: FLOAT32, float64: FLOAT64 },
  ...{ complex: COMPLEX32, complex32: COMPLEX32, complex64: COMPLEX64 },
};

export const isInteger = (type: Type): boolean => type === INT32 || type === INT64;
export const isFloat = (type: Type): boolean => type === FLOAT32 || type === FLOAT64;
export const isComplex = (type: Type): boolean => type === COMPLEX32 || type === COMPLEX64;
export const isBounded = (type: Type): type is Bounded => type.kind === 'wrap' || type.kind === 'clamp';
export const isNumber = (type: Type): boolean => isInteger(type) || isFloat(type) || isComplex(type);
export const isPrimitive = (type: Type): boolean => isNumber(type) || type === BOOL;
export const isSized = (type: Type): type is Sized => type.kind === 'vector' || type.kind === 'array';

/** The type of a vector's elements. Any other type is its own. */
export const laneOf = (type: Type): Type => (type.kind === 'vector' ? type.element : type);
export const widthOf = (type: Type): number => (type.kind === 'vector' ? type.size : 1);
export const realOf = (complex: Type): Type => (complex === COMPLEX32 ? FLOAT32 : FLOAT64);
export const unbounded = (type: Type): Type => (isBounded(type) ? INT32 : type);

/** A vector of one stands for its element almost everywhere. */
export const simplest = (type: Type): Type => (widthOf(type) === 1 ? laneOf(type) : type);

export function areAlike(a: Type, b: Type): boolean {
  if (a.kind === 'array' && b.kind === 'array') return a.size === b.size && areAlike(a.element, b.element);
  return simplest(a).key === simplest(b).key;
}

function checked(at: Place, type: Type): Type {
  if (type.bytes > MAX_BYTES) fail(at, `${type.name} is too large: a value can take at most ${MAX_BYTES >> 20} MiB`);
  if (type.levels > MAX_LEVELS) fail(at, 'this type is nested too deeply');
  return type;
}

function sized(kind: 'vector' | 'array', element: Type, size: number): Type {
  const suffix = kind === 'vector' ? `<${size}>` : `[${size}]`;
  const { name, key, bytes, alignment, leafCount, levels, isTrusted } = element;
  const extent = { bytes: bytes * size, alignment, leafCount: leafCount * size, levels: levels + 1, isTrusted };
  return { kind, element, size, name: name + suffix, key: key + suffix, ...extent };
}

export function vectorOf(at: Place, element: Type, size: number): Type {
  if (!isPrimitive(element)) fail(at, `a vector holds numbers or bools, and cannot hold ${element.name}`);
  if (size < 1 || size > MAX_VECTOR_SIZE) fail(at, `a vector has from 1 to ${MAX_VECTOR_SIZE} elements, not ${size}`);
  return sized('vector', element, size);
}

/** A vector of as many elements as `model` has, or a lone one. */
export const shapedLike = (model: Type, lane: Type): Type =>
  model.kind === 'vector' ? sized('vector', lane, model.size) : lane;

export function arrayOf(at: Place, element: Type, size: number): Type {
  if (element === VOID) fail(at, 'an array cannot hold void');
  if (size < 1) fail(at, `an array needs at least 1 element, not ${size}`);
  return checked(at, sized('array', element, size));
}

/** A slice is the distance of its first element from the patch's constants, and its size. */
export function sliceOf(at: Place, element: Type): Type {
  if (element === VOID) fail(at, 'an array cannot hold void');
  const extent = { bytes: 8, alignment: 4, leafCount: 2, levels: element.levels + 1, isTrusted: true };
  return checked(at, { kind: 'slice', element, name: `${element.name}[]`, key: `${element.key}[]`, ...extent });
}

export function boundedOf(at: Place, kind: 'wrap' | 'clamp', limit: number): Type {
  if (limit < 1 || limit >= 2 ** 31) fail(at, `the limit of a ${kind} must be a positive int32, not ${limit}`);
  return { ...INT32, kind, limit, isTrusted: true, name: `${kind}<${limit}>`, key: `${kind}<${limit}>` };
}

export function structOf(at: Place, name: string, key: string, fields: readonly { name: string; type: Type }[]): Type {
  let [end, leafCount, alignment, levels] = [0, 0, 4, 1];
  const members = fields.map(({ name, type }) => {
    const member = { name, type, offset: alignUp(end, type.alignment), firstLeaf: leafCount };
    end = member.offset + type.bytes;
    leafCount += type.leafCount;
    alignment = Math.max(alignment, type.alignment);
    levels = Math.max(levels, type.levels + 1);
    return member;
  });
  // An empty struct takes a word, so that the limit on bytes also bounds how many things a type holds.
  const extent = { bytes: alignUp(end || 4, alignment), alignment, leafCount: leafCount || 1, levels };
  const isTrusted = members.some(({ type }) => type.isTrusted);
  return checked(at, { kind: 'struct', name, key, members, isTrusted, ...extent });
}

/** An element of a vector or an array, or half of a complex number. With `type`, the range that starts there. */
export function elementAt(element: Type, index: number, type: Type = element): Part {
  return { type, offset: index * element.bytes, firstLeaf: index * element.leafCount };
}

/** The parts that a list of values fills, in order. */
export function partsOf(type: Type): readonly Part[] {
  if (type.kind === 'struct') return type.members;
  if (isComplex(type)) return [elementAt(realOf(type), 0), elementAt(realOf(type), 1)];
  return isSized(type) ? Array.from({ length: type.size }, (_, index) => elementAt(type.element, index)) : [];
}

export function leafTypeOf(type: Type): LeafType {
  if (type === FLOAT32 || type === COMPLEX32) return 'f32';
  if (type === FLOAT64 || type === COMPLEX64) return 'f64';
  return type === INT64 ? 'i64' : type === BOOL ? 'bool' : 'i32';
}

export function leavesOf(type: Type, offset: number = 0, leaves: Leaf[] = []): Leaf[] {
  if (isSized(type) || (type.kind === 'struct' && type.members.length > 0)) {
    for (const part of partsOf(type)) leavesOf(part.type, offset + part.offset, leaves);
  } else {
    for (let index = 0; index < type.leafCount; index++) {
      leaves.push({ type: leafTypeOf(type), offset: offset + index * type.alignment });
    }
  }
  return leaves;
}

/** A small value is handled leaf by leaf, and a large one stays in memory. */
export const isSmall = (type: Type): boolean => type.leafCount <= 32 || type.kind === 'vector';
