'use dsp';

// The words of nodes, steps and the scratch space, as compiled code sees them.
import { Area, type i32 } from '../dsp/index.ts';

export const nodes = new Area('nodes');

export const read = (address: i32, field: number): i32 => nodes.ints(address, field / 4 + 1)[field / 4];

export function write(address: i32, field: number, value: i32): void {
  nodes.ints(address, field / 4 + 1)[field / 4] = value;
}
