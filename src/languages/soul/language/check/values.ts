// Makes values, and folds those whose operands are constant.
import type { Node } from '../../../../core/compiler/ir.ts';
import { repeatBytes } from '../../../../core/memory/bytes.ts';
import type { Place } from '../../../../core/text/diagnostics.ts';
import { Arithmetic, leaf } from '../arithmetic.ts';
import type { Constant, Formula, Local, Value } from '../checked.ts';
import { readLeaves, writeLeaves } from '../constants.ts';
import { fail } from '../limits.ts';
import { BOOL, INT32, isSmall, leafTypeOf, type Part, partsOf, type Sized, type Type, VOID } from '../types.ts';
import { type Argument, isValue, type Meaning, type Scope } from './scope.ts';

/** A larger array of one value is filled when it is needed. */
const MAX_FOLDED_BYTES = 1 << 16;
const FOLDER = new Arithmetic();

export const constantOf = (type: Type, leaves: Node[]): Constant => ({
  kind: 'constant',
  type,
  bytes: writeLeaves(type, leaves),
});
export const numberOf = (type: Type, value: number | bigint): Constant =>
  constantOf(type, [leaf(leafTypeOf(type), value)]);
export const intOf = (value: number): Constant => numberOf(INT32, value);
export const boolOf = (value: boolean): Constant => numberOf(BOOL, Number(value));
export const leavesIn = ({ type, bytes }: Constant): Node[] => readLeaves(type, bytes);
export const numberIn = (constant: Constant): number => leavesIn(constant)[0].value;

export function zeroOf(type: Type): Value {
  return isSmall(type) ? { kind: 'constant', type, bytes: new Uint8Array(type.bytes) } : { kind: 'zero', type };
}

/** A large part of a constant stays a part, so that its bytes are in the pool only once. This sees through that. */
export function bytesOf(value: Value): Uint8Array | undefined {
  if (value.kind === 'constant') return value.bytes;
  return value.kind === 'part'
    ? bytesOf(value.of)?.subarray(value.part.offset, value.part.offset + value.type.bytes)
    : undefined;
}

export function partOf(of: Value, part: Part): Value {
  const value: Value = { kind: 'part', type: part.type, of, part };
  const bytes = isSmall(part.type) ? bytesOf(value) : undefined;
  return bytes ? { kind: 'constant', type: part.type, bytes } : value;
}

export function compute(type: Type, operands: readonly Value[], formula: Formula): Value {
  if (!operands.every((operand) => operand.kind === 'constant')) return { kind: 'formula', type, operands, formula };
  return constantOf(type, formula(FOLDER, ...operands.map(leavesIn)));
}

export function aggregate(scope: Scope, at: Place, type: Type, items: readonly Value[]): Value {
  const contents = items.map(bytesOf);
  if (contents.includes(undefined)) return { kind: 'aggregate', type, items };
  scope.session.budget.spend(at, type.bytes / 64);
  const bytes = new Uint8Array(type.bytes);
  for (const [index, { offset }] of partsOf(type).entries()) bytes.set(contents[index] as Uint8Array, offset);
  return { kind: 'constant', type, bytes };
}

export function filled(scope: Scope, at: Place, type: Sized, of: Value): Value {
  const bytes = bytesOf(of);
  if (!bytes) return { kind: 'fill', type, of };
  if (type.bytes > MAX_FOLDED_BYTES) {
    return isSmall(of.type) && bytes.every((byte) => byte === 0) ? zeroOf(type) : { kind: 'fill', type, of };
  }
  scope.session.budget.spend(at, type.bytes / 64);
  return { kind: 'constant', type, bytes: repeatBytes(bytes, type.bytes) };
}

export function describe(meaning: Meaning): string {
  if (isValue(meaning)) return meaning.type === VOID ? 'nothing' : `a value of type ${meaning.type.name}`;
  if (meaning.kind === 'type') return `the type ${meaning.named.name}`;
  if (meaning.kind === 'module') return `the ${meaning.form} ${meaning.name}`;
  if (meaning.kind === 'endpoint') return `the ${meaning.endpoint.direction} ${meaning.endpoint.name}`;
  return meaning.kind === 'list' ? 'a list of values' : meaning.kind === 'node' ? 'a processor' : 'the console';
}

export function asValue(scope: Scope, { at, meaning }: Argument): Value {
  if (isValue(meaning) && meaning.type !== VOID) return meaning;
  if (meaning.kind !== 'endpoint') return fail(at, `expected a value, and found ${describe(meaning)}`);
  const { endpoint } = meaning;
  if (endpoint.direction === 'output') fail(at, `${endpoint.name} is an output, which cannot be read`);
  if (endpoint.flow === 'event') fail(at, `${endpoint.name} is an input of events, which only its handler can read`);
  if (endpoint.flow === 'stream') scope.facts.streamUse ??= at;
  scope.facts.variableUse ??= at;
  return { kind: 'port', type: endpoint.stored, endpoint };
}

/** The variable that a value is a part of. */
export function rootOf(value: Value): Value {
  const isPart = value.kind === 'part' || value.kind === 'components' || value.kind === 'element';
  return isPart && value.of.type.kind !== 'slice' ? rootOf(value.of) : value;
}

export function localOf(value: Value): Local | undefined {
  const root = rootOf(value);
  return root.kind === 'local' ? root.local : undefined;
}

export function needAddress(value: Value): void {
  const local = localOf(value);
  if (local) local.isInMemory = true;
}

/** Refuses what cannot be changed. `verb` goes on from "this cannot be". */
export function willChange(at: Place, value: Value, verb: string): void {
  const root = rootOf(value);
  if (root.kind === 'local' && !root.local.isConst) root.local.isAssigned = true;
  else if (root.kind === 'element') fail(at, `this cannot be ${verb}: a slice is only for reading`);
  else if (root.kind !== 'global' || root.global.isConst)
    fail(at, `this cannot be ${verb}: it is not a variable, or it is constant`);
}
