'use dsp';

// Models of the inner ear's hair cells, which turn motion into nerve impulses.
import { clip, f32, filterMemory, flushDenormal, max, min, signal, trunc, ugen, unit } from '../../public.ts';

/** Transmitter flows from a store into the cell, which fires when it is full. Each spike decays by `loss`. */
export const HairCell = ugen({
  inputs: { input: signal(), spontaneousrate: 0, boostrate: 200, restorerate: 1000, loss: 0.99 },
  first: 'none',
  setup({ input, spontaneousrate, boostrate, restorerate, loss }) {
    const perSampleOf = (rate: f32, scale: f32): f32 => f32(unit.sampleDur) * scale * clip(rate, 0, 20000);
    const spike = filterMemory(f32(0), flushDenormal);
    let store: f32 = 1;
    let level: f32 = 0;
    return () => {
      const wanted =
        perSampleOf(spontaneousrate, 2 * Math.SQRT2) + perSampleOf(boostrate, 2 * Math.SQRT2) * max(input, 0);
      const flow = min(store, wanted);
      store = store - flow + perSampleOf(restorerate, 1);
      const fires = level + flow > 1;
      const y = fires ? 1 : spike.value;
      [level, spike.value] = [fires ? 0 : level + flow, y * clip(loss, 0, 1)];
      return y;
    };
  },
});

/** The rates of Meddis, Hewitt and Shackleton's fibre (1990), for each second. */
const [REPLENISH, LOSS, REUPTAKE, REPROCESS] = [5.05, 2500, 6580, 66.31];

/** How fast the membrane lets transmitter out, at a sound pressure. */
const permeability = (pressure: f32): f32 => (pressure > -10 ? (1000 * (pressure + 10)) / (pressure + 3010) : 0);

/** Transmitter goes round from a free pool through the cleft, which is heard, and a store that reprocesses it. */
export const Meddis = ugen({
  inputs: { input: signal() },
  first: 'none',
  setup({ input }) {
    // At rest, with the permeability in whole numbers, as the original has it.
    const k = trunc(permeability(0));
    let cleft: f32 = (k * REPLENISH) / (REPLENISH * (LOSS + REUPTAKE) + k * LOSS);
    let free: f32 = (cleft * (LOSS + REUPTAKE)) / k;
    let stored: f32 = (cleft * REUPTAKE) / REPROCESS;
    const dt = f32(unit.sampleDur);
    return () => {
      const released = permeability(input * 10 ** (53 / 20)) * dt * free;
      const [retaken, reprocessed] = [REUPTAKE * dt * cleft, REPROCESS * dt * stored];
      free = free + REPLENISH * dt * max(1 - free, 0) - released + reprocessed;
      cleft = cleft + released - LOSS * dt * cleft - retaken;
      stored = stored + retaken - reprocessed;
      return 100 * cleft;
    };
  },
});
