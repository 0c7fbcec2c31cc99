import type { Address, ListedCall } from '../ir.ts';
import { Bytes } from './bytes.ts';
import { Code, OPCODES, UNALIGNED } from './opcodes.ts';

const { load, store } = OPCODES.f32 as Record<'load' | 'store', number>;
const { add } = OPCODES.i32 as Record<'add', number>;

/** The body of a function with no locals. */
export function encodeCalls(calls: readonly ListedCall[], functionOf: (name: string) => number): Uint8Array {
  const code = new Bytes().unsigned(0);
  const pushBase = ({ base }: Address): Bytes => code.op(Code.localGet).unsigned(base.value);
  for (const { name, stores, args } of calls) {
    for (const { to, from } of stores) {
      pushBase(to);
      if (typeof from === 'number') code.op(Code.f32Const).f32(from);
      else pushBase(from).op(load).byte(UNALIGNED).unsigned(from.offset);
      code.op(store).byte(UNALIGNED).unsigned(to.offset);
    }
    for (const arg of args) {
      pushBase(arg);
      if (arg.offset !== 0) code.op(Code.i32Const).signed(arg.offset).op(add);
    }
    code.op(Code.call).unsigned(functionOf(name));
  }
  return code.op(Code.end).contents;
}
