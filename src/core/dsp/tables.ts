// Read-only lookup tables. A program brings those that it reads, and imports the addresses that an engine gives them.
import { contentId } from '../compiler/content.ts';
import { Node, Region } from '../compiler/ir.ts';
import type { Table } from '../compiler/program.ts';
import { allocateForPosting } from '../memory/memory.ts';
import type { Doubles, Floats } from './arrays.ts';
import { NumberArray } from './staging/memory-array.ts';
import { trace } from './staging/trace.ts';
import { Live } from './staging/values.ts';

type ValueAt = (index: number) => number;

const VIEWS = { f32: Float32Array, f64: Float64Array, i32: Int32Array };

function fill(type: keyof typeof VIEWS, length: number, valueAt: ValueAt): Table {
  const bytes = allocateForPosting(VIEWS[type].BYTES_PER_ELEMENT * length);
  const values = new VIEWS[type](bytes.buffer as ArrayBuffer);
  for (let index = 0; index < length; index++) values[index] = valueAt(index);
  return { id: contentId(bytes), bytes };
}

function declare<View>(type: keyof typeof VIEWS): (name: string, length: number, valueAt: ValueAt) => View {
  return (name, length, valueAt) => {
    const region = new Region(`the table ${name}`, 'constant');
    let filled: { table: Table; address: Node } | undefined;
    const live = new Live(() => {
      if (!filled) {
        const table = fill(type, length, valueAt);
        filled = { table, address: new Node('constantsAddress', 'i32', [], 0, table.id) };
      }
      trace().tables.set(filled.table.id, filled.table);
      return new NumberArray(type === 'i32' ? 'f32' : type, filled.address, 0, length, region);
    });
    return live as View;
  };
}

/** Declare a table in a file without 'use dsp': `valueAt` is plain TypeScript. The name is only for messages. */
export const table = declare<Floats>('f32');
export const doubleTable = declare<Doubles>('f64');
/** `valueAt` gives each float's bits, for vectors that are only shifted and masked. */
export const bitTable = declare<Floats>('i32');
