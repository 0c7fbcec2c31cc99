'use dsp';

import { audioSamples, audioStamps, blockCount, busToWrite } from '../../core/dsp/buses.ts';
import {
  Area,
  type Floats,
  type Ints,
  i32,
  isBelow,
  isFixed,
  journalEntry,
  perBlock,
  type Signal,
  scratchAddress,
  server,
} from '../../core/dsp/index.ts';
import { JournalField, ScratchField, Shared } from '../../core/memory/layout.ts';

const control = new Area('control buses', Shared.controlBuses);
const controlClock = new Area('control bus stamps', Shared.controlBuses);
const scratch = new Area('the journal', 0);

const scratchWord = (field: number): i32 => scratch.ints(scratchAddress, ScratchField.end / 4)[field / 4];

/** The count of the block that the synth is in, which is a later one if it has been let run ahead. */
export const ownBlockCount = (): i32 =>
  scratchWord(ScratchField.journal) === 0 ? blockCount() : scratchWord(ScratchField.block);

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
    const header = scratch.ints(entry, JournalField.samples / 4);
    header[JournalField.bus / 4] = bus;
    header[JournalField.replaces / 4] = replaces ? 1 : 0;
  }
  return { held: audioSamples.floats(held, blockSize), samples: audioSamples.floats(samples, blockSize) };
}

/**
 * The first of `channels` buses, out of `count`. If they run past the last, it is -`channels`, so that none exists.
 * A negative index stands for the last good one, at first 0: defs rely on that, such as Sonic Pi's sound_out.
 */
export function firstBus(index: Signal, channels: number, count: number): Signal {
  let lastGood: i32 = 0;
  const checked = (): i32 => {
    const fits = isBelow(i32(index), Math.max(0, count - channels + 1));
    if (fits) lastGood = i32(index);
    return fits || index < 0 ? lastGood : -channels;
  };
  return isFixed(index) ? checked() : perBlock(checked);
}
