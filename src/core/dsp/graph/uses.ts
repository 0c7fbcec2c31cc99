// Works out which buses a synth uses, and what else it shares, so that others which use none of that may go in between.
import { Scope } from '../../compiler/builder.ts';
import type { Node } from '../../compiler/ir.ts';
import type { Footprint } from '../../compiler/program.ts';
import { Shared, Uses } from '../../memory/layout.ts';
import { Rate } from '../../synthdef/types.ts';
import { HOST_TIMINGS } from '../staging/sharing.ts';
import { builder } from '../staging/trace.ts';
import { knownValue } from '../staging/values.ts';
import { addUses, busBits } from './bus-bits.ts';
import type { Usage } from './footprint.ts';
import type { UnitTrace } from './unit-trace.ts';

export interface TracedUses {
  /** What is known as the def is compiled. */
  readonly known: Footprint['uses'];
  /** Adds the buses that the controls choose. It has to run whenever those have changed. */
  readonly update: Node[];
}

/** Call it inside the def's trace. */
export function traceUses(blocks: ReadonlyMap<UnitTrace, Usage>, sleepers: ReadonlySet<UnitTrace>): TracedUses {
  const known = { reads: 0, writes: 0 };
  const scope = new Scope();
  const bitsOfBuses = ({ sharing: { buses } }: UnitTrace): number => {
    const isSteady = buses && (buses.first.rate === Rate.scalar || sleepers.has(buses.first.source?.unit as UnitTrace));
    return isSteady ? busBits(buses.first as unknown as number, buses.channels) : Uses.buses;
  };
  builder.within(scope, () => {
    for (const [unit, usage] of blocks) {
      const { written } = usage;
      known.reads |= usage.reads & ~Shared.audioBuses & ~Shared.random;
      known.writes |= (usage.writes & ~Shared.audioBuses) | (written.has(HOST_TIMINGS.later) ? Uses.calls : 0);
      if (written.has(HOST_TIMINGS.now) || written.has(HOST_TIMINGS.steering)) known.reads = known.writes = Uses.all;
      for (const kind of ['reads', 'writes'] as const) {
        const bits = usage[kind] & Shared.audioBuses ? bitsOfBuses(unit) : 0;
        const constant = knownValue(bits);
        if (constant === undefined) addUses(kind, bits);
        else known[kind] |= constant;
      }
    }
  });
  return { known, update: scope.nodes };
}
