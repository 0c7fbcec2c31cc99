// Loops over arrays that check their bounds once, before the first turn.
import { int, type Node } from '../compiler/ir.ts';
import type { Floats } from './arrays.ts';
import { asNumber, type i32, min, quotient } from './numbers.ts';
import { add, ge, gt, mul, sub } from './staging/arithmetic.ts';
import { and, choose, when } from './staging/control.ts';
import { NumberArray } from './staging/memory-array.ts';
import { builder } from './staging/trace.ts';
import { assignable, Cell, read } from './staging/values.ts';

export interface Chunks {
  readonly array: NumberArray;
  readonly width: Node;
  readonly step: Node;
  readonly isBackwards: boolean;
}

/** The runs of `width` floats that start every `step` floats, as far as they fit. */
export function chunks(source: Floats, width: i32, step: i32 = width): Chunks {
  const array = read(source);
  if (!(array instanceof NumberArray) || array.type !== 'f32') throw new TypeError('chunks need floats in memory');
  return { array, width: assignable('i32', width), step: assignable('i32', step), isBackwards: false };
}

/** The same from the array's end to its start. */
export const chunksFromEnd = (source: Floats, width: i32): Chunks => ({ ...chunks(source, width), isBackwards: true });

function countOf({ array, width, step }: Chunks): i32 {
  const fits = and(
    and(gt(width, 0), () => gt(step, 0)),
    () => ge(array.length, width),
  );
  const count = (): unknown => add(quotient(asNumber(sub(array.length, width)), asNumber(step)), 1);
  return asNumber(choose(fits, count, () => 0));
}

/** Visits one chunk of each at a time, until any runs out. A constant index into a constant width needs no check. */
export function eachChunk(sources: readonly Chunks[], visit: (chunks: Floats[], turn: i32) => void): void {
  const turns = sources.map(countOf).reduce((least, count) => min(least, count));
  const declare = (value: unknown): Cell => new Cell(builder.declare(assignable('i32', value)));
  when(gt(turns, 0), () => {
    const turn = declare(0);
    const addresses = sources.map(({ array, width, isBackwards }) =>
      declare(isBackwards ? add(array.address, mul(sub(array.length, width), 4)) : array.address),
    );
    const strides = sources.map(({ step, isBackwards }) => mul(step, isBackwards ? -4 : 4));
    builder.enclose('loop', (leave) => {
      const views = sources.map(
        ({ array, width }, at) => new NumberArray('f32', addresses[at].get() as Node, 0, width, array.region),
      );
      visit(views as unknown as Floats[], asNumber(turn.get()));
      for (const [at, address] of addresses.entries()) address.set(add(address.get(), strides[at]));
      when(ge(turn.set(add(turn.get(), int(1))), turns), () => void leave());
    });
    return false;
  });
}
