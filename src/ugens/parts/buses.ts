'use dsp';

import {
  audioSamples,
  audioStamps,
  blockCount,
  busToWrite,
  scratchHeader,
  scratchWord,
  serverBlockCount,
} from '../../core/dsp/buses.ts';
import { Area, type Floats, type Ints, type i32, journalEntry, server, tickCount } from '../../core/dsp/index.ts';
import { JournalField, ScratchField, Shared } from '../../core/memory/layout.ts';

const control = new Area('control buses', Shared.controlBuses);
const controlClock = new Area('control bus stamps', Shared.controlBuses);

/** The count of the def's own block that the synth is in. */
export function ownBlockCount(): i32 {
  const ticks = tickCount();
  return ticks === undefined ? serverBlockCount() : ticks;
}

export const controlBuses = (): Floats => control.floats(server.layout.controlBuses, server.config.controlBuses);
export const controlStamps = (): Ints => controlClock.ints(server.layout.controlStamps, server.config.controlBuses);

/** Where a unit's sound for a bus goes in this block, and what it is added to. */
export interface Target {
  readonly held: Floats;
  readonly samples: Floats;
}

/** Stamps an audio bus. A synth that runs ahead of its turn gets an entry of its journal instead. */
export function audioTarget(bus: i32, replaces: boolean): Target {
  const { blockSize, layout } = server;
  const journal = scratchWord(ScratchField.journal);
  const entry = journal + journalEntry();
  let held: i32 = layout.neutralBus;
  let samples: i32 = entry + JournalField.samples;
  if (journal === 0) {
    samples = busToWrite(bus).address;
    if (audioStamps()[bus] === blockCount()) held = samples;
    audioStamps()[bus] = blockCount();
  } else {
    const header = scratchHeader.ints(entry, JournalField.samples / 4);
    header[JournalField.bus / 4] = bus;
    header[JournalField.replaces / 4] = replaces ? 1 : 0;
  }
  return { held: audioSamples.floats(held, blockSize), samples: audioSamples.floats(samples, blockSize) };
}
