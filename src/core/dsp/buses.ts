'use dsp';

// The audio buses, as the UGens and the code that walks the tree both see them.
import { ScratchField, Shared, World } from '../memory/layout.ts';
import { Area, type Floats, type Ints, scratchAddress } from './arrays.ts';
import { type f32, i32, isBelow, type Signal } from './numbers.ts';
import { usesOnlyBuses } from './sharing.ts';
import { checkBusClock } from './staging/trace.ts';
import { isFixed, perBlock, server } from './unit.ts';

const clock = new Area('the block count', 0);
export const audioSamples = new Area('audio buses', Shared.audioBuses);
const audioClock = new Area('audio bus stamps', Shared.audioBuses);
/** The same memory, where a unit only listens. Unlike what is read to be added to, that may be read early. */
const heardSamples = new Area('heard buses', audioSamples);
const heardClock = new Area('heard bus stamps', audioClock);
export const scratchHeader = new Area('the journal', 0);

/** A bus whose stamp equals this was written in the current block. */
export const blockCount = (): i32 => clock.ints(World.blockCount, 1)[0];

export const scratchWord = (field: number): i32 => scratchHeader.ints(scratchAddress, ScratchField.end / 4)[field / 4];

/** The count of the server's block that the synth is in, which is a later one if it has been let run ahead. */
export const serverBlockCount = (): i32 =>
  scratchWord(ScratchField.journal) === 0 ? blockCount() : scratchWord(ScratchField.block);

export const audioStamps = (): Ints => audioClock.ints(server.layout.audioStamps, server.config.audioBuses);

/** How many blocks ago a bus was last written. */
export const ageOf = (bus: i32): i32 =>
  blockCount() - heardClock.ints(server.layout.audioStamps, server.config.audioBuses)[bus];

function audioBlock(area: Area, bus: i32, isWanted: boolean, standIn: i32): Floats {
  const exists = isBelow(bus, server.config.audioBuses);
  const address = server.layout.audioBuses + bus * (4 * server.config.blockSize);
  return area.floats(exists && isWanted ? address : standIn, server.config.blockSize);
}

/** A bus's samples to read. They are silence if there is no such bus, or unless `isFresh`. */
export const busToRead = (bus: i32, isFresh: boolean): Floats => {
  checkBusClock();
  return audioBlock(heardSamples, bus, isFresh, server.layout.silentBus);
};

/** The first sample that a bus holds, however old. */
export const busValueOf = (bus: i32): f32 => audioBlock(heardSamples, bus, true, server.layout.silentBus)[0];

/** A bus's samples to write. They go nowhere if there is no such bus. */
export const busToWrite = (bus: i32): Floats => {
  checkBusClock();
  return audioBlock(audioSamples, bus, true, server.layout.trashBus);
};

/**
 * The first of `channels` buses, out of `count`. If they run past the last, it is -`channels`, so that none exists.
 * A negative index stands for the last good one, at first 0: defs rely on that, such as Sonic Pi's sound_out.
 */
export function firstBus(index: Signal, channels: number, count: number): Signal {
  const check = busChecker(channels, count);
  usesOnlyBuses(index, channels);
  return isFixed(index) ? check(index) : perBlock(() => check(index));
}

/** Make it in `setup`. It does the same for each index that it is given. */
export function busChecker(channels: number, count: number): (index: Signal) => i32 {
  let lastGood: i32 = 0;
  return (index: Signal): i32 => {
    const fits = isBelow(i32(index), Math.max(0, count - channels + 1));
    if (fits) lastGood = i32(index);
    return fits || index < 0 ? lastGood : -channels;
  };
}
