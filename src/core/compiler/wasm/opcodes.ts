// WebAssembly's opcodes. Those of the form 0xfd__ and 0xfc__ have a prefix byte.
import type { Op, Type } from '../ir.ts';

export const Code = {
  trap: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  isZero: 0x45,
  i32Wrap: 0xa7,
  moveBytes: 0xfc0a,
  fillBytes: 0xfc0b,
  v128Const: 0xfd0c,
  shuffle: 0xfd0d,
  load32Lane: 0xfd56,
  load64Lane: 0xfd57,
  load32Zero: 0xfd5c,
  load64Zero: 0xfd5d,
} as const;

/** Accesses promise no alignment. */
export const UNALIGNED = 0;

export const VALUE_TYPES: Readonly<Record<Type, number>> = {
  void: 0x40,
  bool: 0x7f,
  i32: 0x7f,
  i64: 0x7e,
  f32: 0x7d,
  f64: 0x7c,
  i32x4: 0x7b,
  f32x4: 0x7b,
  f64x2: 0x7b,
};

type Opcodes = Readonly<Partial<Record<Op, number>>>;

/** Consecutive opcodes for the operations, from `first` on. */
const from = (first: number, ...ops: Op[]): Opcodes => Object.fromEntries(ops.map((op, index) => [op, first + index]));

const COMPARISONS: Op[] = ['eq', 'ne', 'lt', 'gt', 'le', 'ge'];
const ARITHMETIC: Op[] = ['add', 'sub', 'mul', 'div'];
const UNARY: Op[] = ['abs', 'neg', 'ceil', 'floor', 'trunc', 'nearest', 'sqrt'];

const INTEGER: Opcodes = {
  ...{ load: 0x28, store: 0x36, not: 0x45, eq: 0x46, ne: 0x47, lt: 0x48, ltUnsigned: 0x49, gt: 0x4a, le: 0x4c },
  ...{ ge: 0x4e, leadingZeros: 0x67, trailingZeros: 0x68, rem: 0x6f, toF32: 0xb2, toF64: 0xb7, unsignedToF64: 0xb8 },
  ...from(0x6a, ...ARITHMETIC),
  ...from(0x71, 'and', 'or', 'xor', 'shl', 'shr', 'shrUnsigned'),
  cast: 0xbe,
  toI64: 0xac,
  splat: 0xfd11,
};

const VECTOR: Opcodes = {
  load: 0xfd00,
  store: 0xfd0b,
  ...from(0xfd4d, 'not', 'and', 'andNot', 'or', 'xor', 'blend', 'anyLane'),
};

/** By the type of the first argument; for a load or store, by that of the value. */
export const OPCODES: Readonly<Record<Type, Opcodes>> = {
  void: {},
  bool: INTEGER,
  i32: INTEGER,
  i64: {
    ...{ load: 0x29, store: 0x37, eq: 0x51, ne: 0x52, lt: 0x53, ltUnsigned: 0x54, gt: 0x55, le: 0x57, ge: 0x59 },
    ...{ rem: 0x81, cast: Code.i32Wrap, toF32: 0xb4, toF64: 0xb9 },
    ...from(0x7c, ...ARITHMETIC),
    ...from(0x83, 'and', 'or', 'xor', 'shl', 'shr', 'shrUnsigned'),
  },
  f32: {
    ...{
      load: 0x2a,
      store: 0x38,
      copysign: 0x98,
      toF64: 0xbb,
      cast: 0xbc,
      splat: 0xfd13,
      toI32: 0xfc00,
      toI64: 0xfc04,
    },
    ...from(0x5b, ...COMPARISONS),
    ...from(0x8b, ...UNARY, ...ARITHMETIC),
  },
  f64: {
    ...{ load: 0x2b, store: 0x39, copysign: 0xa6, toF32: 0xb6, splat: 0xfd14, toI32: 0xfc02, toI64: 0xfc06 },
    ...from(0x61, ...COMPARISONS),
    ...from(0x99, ...UNARY, ...ARITHMETIC),
  },
  i32x4: {
    ...VECTOR,
    ...{ lane: 0xfd1b, withLane: 0xfd1c, eq: 0xfd37, ne: 0xfd38, lt: 0xfd39, ltUnsigned: 0xfd3a, gt: 0xfd3b },
    ...{ le: 0xfd3d, ge: 0xfd3f, allLanes: 0xfda3, sub: 0xfdb1, mul: 0xfdb5, min: 0xfdb6, max: 0xfdb8 },
    ...{ minUnsigned: 0xfdb7, toF32: 0xfdfa, toF64: 0xfdfe, unsignedToF64: 0xfdff },
    ...from(0xfdab, 'shl', 'shr', 'shrUnsigned', 'add'),
  },
  f32x4: {
    ...VECTOR,
    ...{ lane: 0xfd1f, withLane: 0xfd20, toF64: 0xfd5f, abs: 0xfde0, neg: 0xfde1, min: 0xfdea, max: 0xfdeb },
    ...from(0xfd41, ...COMPARISONS),
    ...from(0xfd67, 'ceil', 'floor', 'trunc', 'nearest'),
    ...from(0xfde3, 'sqrt', ...ARITHMETIC),
    toI32: 0xfdf8,
  },
  f64x2: {
    ...VECTOR,
    ...{ lane: 0xfd21, withLane: 0xfd22, toF32: 0xfd5e, ceil: 0xfd74, floor: 0xfd75, trunc: 0xfd7a, nearest: 0xfd94 },
    ...{ abs: 0xfdec, neg: 0xfded, min: 0xfdf6, max: 0xfdf7 },
    ...from(0xfd47, ...COMPARISONS),
    ...from(0xfdef, 'sqrt', ...ARITHMETIC),
  },
};
