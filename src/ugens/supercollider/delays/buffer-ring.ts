'use dsp';

// A ring in a buffer. Clients and other units can read it there, so it has scsynth's layout and not the kit's.
import {
  eachSample,
  type Floats,
  type f32,
  type i32,
  leadingZeros,
  ownWorkspace,
  times,
  unit,
} from '../../../core/dsp/index.ts';
import { type DelayLine, reader } from '../../kit/delay-line.ts';
import { filling, type LineUser, type Ring } from './rings.ts';

/** The ring is the buffer's first samples, as many as the largest power of two that fits. */
export const ringSizeIn = (samples: Floats): i32 =>
  samples.length === 0 ? 0 : 1 << (31 - leadingZeros(samples.length));

/** `buffer` is live. */
export function bufferRing(buffer: { readonly samples: Floats; readonly size: i32 }): Ring {
  const { blockSize } = unit;
  const filled = filling(() => buffer.samples.length);
  const placeAt = (delay: i32): i32 => (filled.start() - delay) & (buffer.size - 1);
  const blockAt = (delay: i32): Floats => buffer.samples.window(placeAt(delay), blockSize);

  /** Each sample is written to `target` after it has been read. */
  const playInto = (target: Floats, read: DelayLine['read'], use: LineUser): void =>
    eachSample(() => {
      let entering: f32 = 0;
      const write = (x: f32): void => {
        entering = x;
      };
      const y = use({ read, write });
      target[unit.sampleIndex] = entering;
      return y;
    });

  return {
    filling: filled,
    // Four samples are computed at once, and none of their points may be among them.
    shortestSteady: 5,
    shortestGlide: blockSize + 1,
    isClear(least, most) {
      const fits = placeAt(0) + blockSize <= buffer.size;
      const isInOnePiece = placeAt(most + 2) + most - least + blockSize + 3 <= buffer.size;
      return fits && isInOnePiece && filled.covers(most + 2) && most + 2 < buffer.size;
    },
    steadily(delay, use) {
      const runs = times(4, (age) => blockAt(delay - 1 + age));
      const read = reader(() => (offset) => runs[offset + 1][unit.sampleIndex]);
      playInto(blockAt(0), read, use);
    },
    // It reads nothing that the block writes, so all the writing can wait.
    gliding(use) {
      const pending = ownWorkspace(blockSize);
      const read = reader((delay, ahead) => {
        const piece = buffer.samples.window(placeAt(delay + ahead - unit.sampleIndex), Math.max(2 * ahead, 1));
        return (offset) => piece[ahead - offset];
      });
      playInto(pending, read, use);
      const target = blockAt(0);
      eachSample(() => {
        target[unit.sampleIndex] = pending[unit.sampleIndex];
      });
    },
    anyhow(use) {
      const read = reader((delay) => (offset) => {
        const sample = buffer.samples[placeAt(delay + offset - unit.sampleIndex)];
        return filled.covers(delay + offset) ? sample : 0;
      });
      const write = (x: f32): void => {
        buffer.samples[placeAt(-unit.sampleIndex)] = x;
      };
      eachSample(() => use({ read, write }));
    },
  };
}
