// What can be told of a def from its UGens' declarations, with nothing compiled.
import { Rate, type SynthDef } from '../../synthdef/types.ts';
import type { UGen } from '../ugen.ts';

export interface UGenTable {
  get(name: string): UGen | undefined;
}

/** Streams call each other, both while they are compiled and when they run, so the stack bounds their nesting. */
const MAX_DEMAND_DEPTH = 64;

function checkDemandDepth({ ugens }: SynthDef): void {
  const depths: number[] = [];
  for (const { name, rate, inputs } of ugens) {
    const depth =
      rate === Rate.demand ? 1 + inputs.reduce((most, { ugen }) => Math.max(most, depths[ugen] ?? 0), 0) : 0;
    if (depth > MAX_DEMAND_DEPTH) {
      throw new Error(`UGen ${depths.length} (${name}) nests demand-rate UGens more than ${MAX_DEMAND_DEPTH} deep`);
    }
    depths.push(depth);
  }
}

/** Throws, naming the cause, if the def uses a UGen that we lack or uses one wrongly. */
export function checkUGens(def: SynthDef, known: UGenTable): void {
  const missing = new Set(def.ugens.map(({ name }) => name).filter((name) => !known.get(name)));
  if (missing.size > 0) throw new Error([...missing].map((name) => `UGen '${name}' not installed`).join(', '));
  for (const [index, spec] of def.ugens.entries()) {
    const problem = known.get(spec.name)?.problemWith(spec, def);
    if (problem) throw new Error(`UGen ${index} (${spec.name}) ${problem}`);
  }
  checkDemandDepth(def);
  const eventUnit = def.blockSize === undefined && def.oversample === undefined ? -1 : eventUnitOf(def, known);
  if (eventUnit >= 0) {
    throw new Error(`UGen ${eventUnit} (${def.ugens[eventUnit].name}) needs the server's block size and sample rate`);
  }
}

/** A line for the log about each of the def's UGens that only approximates its original. */
export function approximationsIn(def: SynthDef, known: UGenTable): string[] {
  return def.ugens.flatMap(({ name }) => {
    const difference = known.get(name)?.declaration.approximation;
    return difference === undefined ? [] : [`${name} is an approximation: ${difference}`];
  });
}

/** The index of the UGen that reads the events of the def's synths, or -1. */
export function eventUnitOf({ ugens }: SynthDef, known: UGenTable): number {
  return ugens.findIndex(({ name }) => known.get(name)?.declaration.takesEvents);
}
