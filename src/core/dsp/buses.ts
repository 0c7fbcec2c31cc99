'use dsp';

import { Shared, World } from '../memory/layout.ts';
import { Area, type Floats, type Ints } from './arrays.ts';
import { type i32, isBelow } from './numbers.ts';
// The audio buses, as the UGens and the code that walks the tree both see them.
import { checkBusClock } from './staging/trace.ts';
import { server } from './unit.ts';

const clock = new Area('the block count', 0);
export const audioSamples = new Area('audio buses', Shared.audioBuses);
const audioClock = new Area('audio bus stamps', Shared.audioBuses);

/** A bus whose stamp equals this was written in the current block. */
export const blockCount = (): i32 => clock.ints(World.blockCount, 1)[0];

export const audioStamps = (): Ints => audioClock.ints(server.layout.audioStamps, server.config.audioBuses);

function audioBlock(bus: i32, isWanted: boolean, standIn: i32): Floats {
  checkBusClock();
  const exists = isBelow(bus, server.config.audioBuses);
  const address = server.layout.audioBuses + bus * (4 * server.blockSize);
  return audioSamples.floats(exists && isWanted ? address : standIn, server.blockSize);
}

/** A bus's samples to read. They are silence if there is no such bus, or unless `isFresh`. */
export const busToRead = (bus: i32, isFresh: boolean): Floats => audioBlock(bus, isFresh, server.layout.silentBus);

/** A bus's samples to write. They go nowhere if there is no such bus. */
export const busToWrite = (bus: i32): Floats => audioBlock(bus, true, server.layout.trashBus);
