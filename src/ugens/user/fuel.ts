// A user's loops and routines burn fuel, so that none can hold up the sound for good.
import { eachChunk } from '../../core/dsp/chunks.ts';
import { routine } from '../../core/dsp/functions.ts';
import { estimateCost } from '../../core/dsp/graph/footprint.ts';
import { currentUnit, type UnitTrace } from '../../core/dsp/graph/unit-trace.ts';
import { and, choose, loop, not, type Signed, signed, when } from '../../core/dsp/staging/lowered.ts';
import { builder } from '../../core/dsp/staging/trace.ts';
import { here, nameOf } from './places.ts';
import { type Tank, tank } from './tank.ts';

const tanks = new WeakMap<UnitTrace, Tank>();

/** Call it at the start of `setup`. */
export function fitTank(): Tank {
  tanks.set(currentUnit(), tank());
  return ownTank();
}

const ownTank = (): Tank => tanks.get(currentUnit()) as Tank;

/** What the open list of nodes costs so far. */
const spent = (): number => 1 + estimateCost(builder.scope.nodes, 1);

export const fuelledLoop: typeof loop = (test, body, step) => {
  const [fuel, place] = [ownTank(), nameOf(here())];
  const goesOn = (): unknown => and(test(), () => not(fuel.isEmpty()));
  loop(goesOn, body, () => {
    step?.();
    fuel.burn(spent(), place);
  });
};

/** It is bounded by its arrays, but one inside another could take hours. */
export const fuelledChunks: typeof eachChunk = (sources, visit) => {
  const [fuel, place] = [ownTank(), nameOf(here())];
  eachChunk(sources, (chunks, turn) =>
    when(not(fuel.isEmpty()), () => {
      visit(chunks, turn);
      fuel.burn(spent(), place);
      return false;
    }),
  );
};

/** Routines that call each other twice can take as long as a loop. */
export function fuelledRoutine(body: Signed): (...args: unknown[]) => unknown {
  const { signature } = body;
  if (!signature) throw new TypeError("write the function in place, in a 'use dsp' file");
  const [fuel, place] = [ownTank(), nameOf(here())];
  const nothing = signature.result === 'void' ? undefined : signature.result === 'bool' ? false : 0;
  const run = (args: unknown[]): unknown => {
    const result = body(...args);
    fuel.burn(spent(), place);
    return signature.result === 'void' ? undefined : result;
  };
  return routine(
    signed(
      (...args) =>
        choose(
          fuel.isEmpty(),
          () => nothing,
          () => run(args),
        ),
      signature,
    ),
  );
}

/** A kernel has no state in which to keep fuel, so each unit gets it as a routine. */
export function fuelledKernel(body: Signed): (...args: unknown[]) => unknown {
  const routines = new WeakMap<UnitTrace, (...args: unknown[]) => unknown>();
  return (...args) => {
    const own = routines.get(currentUnit()) ?? fuelledRoutine(body);
    routines.set(currentUnit(), own);
    return own(...args);
  };
}
