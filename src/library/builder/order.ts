// scsynth has 64 buffers for the audio signals that wait between units, and refuses a def that needs more. A hundred
// oscillators that are made first and summed afterwards need a hundred, unless each is added as soon as it is made.
import { isWire, type Unit, type Wire } from './draft.ts';
import { reads, seeds, writes } from './effects.ts';

/** The default of scsynth's -w. */
const WIRE_BUFFERS = 64;

const audioInputs = ({ inputs }: Unit): Wire[] =>
  [...new Set(inputs.filter(isWire))].filter(({ unit }) => unit.rate === 'ar');

/** Follows how many audio signals are waiting as units run. */
class Waiting {
  private readonly readers = new Map<Wire, Set<Unit>>();
  private readonly outputs = new Map<Unit, Wire[]>();
  count = 0;

  constructor(units: readonly Unit[]) {
    for (const unit of units) {
      this.outputs.set(unit, []);
      for (const wire of audioInputs(unit)) {
        if (!this.readers.has(wire)) this.outputs.get(wire.unit)?.push(wire);
        this.readers.set(wire, (this.readers.get(wire) ?? new Set<Unit>()).add(unit));
      }
    }
  }

  /** By how much running it would change the count. */
  growth(unit: Unit): number {
    const freed = audioInputs(unit).filter((wire) => this.readers.get(wire)?.size === 1);
    return (this.outputs.get(unit)?.length ?? 0) - freed.length;
  }

  run(unit: Unit): void {
    this.count += this.growth(unit);
    for (const wire of audioInputs(unit)) this.readers.get(wire)?.delete(unit);
  }
}

function mostWaiting(units: readonly Unit[]): number {
  const waiting = new Waiting(units);
  return units.reduce((most, unit) => {
    // scsynth may take a unit's output buffers before it gives back those of its inputs.
    const during = waiting.count + (unit.rate === 'ar' ? unit.outputs : 0);
    waiting.run(unit);
    return Math.max(most, during);
  }, 0);
}

/** The units that must run before each: its inputs, and those whose buses, buffers or seeds it may share. */
function prerequisitesOf(units: readonly Unit[]): Map<Unit, Set<Unit>> {
  const prerequisites = new Map<Unit, Set<Unit>>();
  let [seeder, writer, readers, sinceSeeder]: Unit[][] = [[], [], [], []];
  for (const unit of units) {
    const sources = unit.inputs.filter(isWire).map((wire) => wire.unit);
    let [first, last] = [seeder, [] as Unit[]];
    if (seeds(unit)) {
      [last, seeder, sinceSeeder] = [sinceSeeder, [unit], []];
    } else if (writes(unit)) {
      [first, last, writer, readers] = [[...seeder, ...writer], readers, [unit], []];
    } else if (reads(unit)) {
      first = [...seeder, ...writer];
      readers.push(unit);
    }
    sinceSeeder.push(unit);
    prerequisites.set(unit, new Set([...first, ...sources, ...last]));
  }
  return prerequisites;
}

/** Runs a unit only when its result is needed, or when that leaves no more signals waiting. */
function depthFirst(units: readonly Unit[]): Unit[] {
  const needs = prerequisitesOf(units);
  const followers = new Map(units.map((unit) => [unit, [] as Unit[]]));
  for (const [unit, needed] of needs) for (const other of needed) followers.get(other)?.push(unit);
  const waiting = new Waiting(units);
  const done = new Set<Unit>();

  // A stack of our own, since a sum of thousands of channels is a chain of that length.
  const stack = units.filter((unit) => followers.get(unit)?.length === 0).reverse();
  for (let unit = stack.at(-1); unit; unit = stack.at(-1)) {
    const [needed] = needs.get(unit) as Set<Unit>;
    if (needed) stack.push(needed);
    else stack.pop();
    if (needed || done.has(unit)) continue;
    done.add(unit);
    waiting.run(unit);
    for (const follower of followers.get(unit) as Unit[]) {
      const left = needs.get(follower) as Set<Unit>;
      left.delete(unit);
      if (left.size === 0 && waiting.growth(follower) <= 0) stack.push(follower);
    }
  }
  return [...done];
}

/** The order in which they were made, unless scsynth would refuse that. */
export function runningOrder(units: readonly Unit[]): readonly Unit[] {
  const asMade = mostWaiting(units);
  if (asMade <= WIRE_BUFFERS) return units;
  const reordered = depthFirst(units);
  return mostWaiting(reordered) < asMade ? reordered : units;
}
