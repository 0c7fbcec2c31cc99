'use dsp';

import { afterBlock, afterFirst, type i32, max, onBlock, unit } from '../../core/dsp/index.ts';
import { Rate } from '../../core/synthdef/types.ts';
import { doneAction, FREE_SELF, warn } from '../parts/services.ts';

// Fuel is counted in simple instructions, of which a processor does a few thousand in a microsecond.
const FUEL_TO_START = 1 << 27;
const FUEL_PER_BLOCK = 1 << 24;
const FUEL_PER_SAMPLE = 1 << 15;
const MOST_FUEL = 1 << 30;
/** Further loops share the last bit of the mask. */
const LAST_BIT = 30;

/** The fuel of one unit. A unit that has no loops never looks at it, and so has no code for it. */
export interface Tank {
  isEmpty(): boolean;
  /** Whether any code so far burns fuel. */
  isUsed(): boolean;
  /** `place` names the loop that is to blame if this empties it. */
  burn(amount: number, place: string): void;
  /** Runs a stream's function on fuel of its own. */
  pulling<Result>(work: () => Result): Result;
  /** Call it at the end of `setup`, so that its hooks run last. */
  watch(): void;
}

/** Make it at the start of `setup`. */
export function tank(): Tank {
  let left: i32 = FUEL_TO_START;
  let blamed: i32 = 0;
  const places: string[] = [];
  const refill = (amount: number): void => {
    left = left < 0 ? left : amount;
  };
  // A constructor cannot free its synth, and a unit at the scalar rate has nothing else.
  const outcome = unit.rate === Rate.scalar ? 'it gave 0' : 'its synth was freed';
  const report = (): void => {
    if (places.length > 0 && left < 0) {
      for (const [index, place] of places.entries()) {
        const text = `${place}: this ran for too long, so ${outcome}; give it a bound that holds for any input`;
        if ((blamed & (1 << Math.min(index, LAST_BIT))) !== 0) warn(text);
      }
      blamed = 0;
      doneAction(FREE_SELF);
    }
  };
  onBlock(() => refill(Math.min(FUEL_PER_BLOCK + FUEL_PER_SAMPLE * unit.blockSize, MOST_FUEL)));
  return {
    isEmpty: () => left < 0,
    isUsed: () => places.length > 0,
    burn(amount: number, place: string): void {
      if (!places.includes(place)) places.push(place);
      left = max(left - Math.min(Math.ceil(amount), MOST_FUEL), -1);
      if (left < 0) blamed |= 1 << Math.min(places.indexOf(place), LAST_BIT);
    },
    pulling<Result>(work: () => Result): Result {
      refill(FUEL_PER_BLOCK >> 4);
      const result = work();
      report();
      return result;
    },
    watch(): void {
      afterFirst(report);
      afterBlock(() => {
        if (!unit.isStarting) report();
      });
    },
  };
}
