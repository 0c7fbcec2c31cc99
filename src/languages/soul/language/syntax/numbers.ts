import { fail } from '../limits.ts';
import type { Token } from './lexer.ts';
import type { Expression, NumberType } from './tree.ts';

const INTEGER = /^(0x[\da-fA-F]+|0X[\da-fA-F]+|0[bB][01]+|\d+)(?:_?(L|i64|i32))?$/;
const FLOAT = /^((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:_?(f|f32|f64|fi|f32i|f64i|i))?$/;
const FLOAT_TYPES: Readonly<Record<string, NumberType>> = {
  ...{ f: 'float32', f32: 'float32', f64: 'float64' },
  ...{ fi: 'complex32', f32i: 'complex32', f64i: 'complex64', i: 'complex64' },
};
const MAX_LITERAL_LENGTH = 400;

/** A minus sign is read with its number, since the lowest integer has no positive twin. */
export function readNumber(at: Token, isNegative: boolean): Expression {
  if (at.text.length > MAX_LITERAL_LENGTH) fail(at, 'this number has too many digits');
  const [, digits, width] = INTEGER.exec(at.text) ?? [];
  if (digits) {
    if (/^0\d/.test(digits)) fail(at, 'an integer cannot start with 0: SOUL has no octal numbers');
    const value = isNegative ? -BigInt(digits) : BigInt(digits);
    if (BigInt.asIntN(64, value) !== value) fail(at, 'this number is too large for an int64');
    if (width === 'L' || width === 'i64') return { kind: 'number', at, type: 'int64', value };
    if (BigInt.asIntN(32, value) !== value)
      fail(at, 'this number is too large for an int32; end it with L for an int64');
    return { kind: 'number', at, type: 'int32', value: Number(value) };
  }
  const [, decimal, suffix = 'f64'] = FLOAT.exec(at.text) ?? fail(at, `'${at.text}' is not a number`);
  return { kind: 'number', at, type: FLOAT_TYPES[suffix], value: isNegative ? -Number(decimal) : Number(decimal) };
}
