'use dsp';

import {
  clearOutputs,
  eachSample,
  f32,
  f64,
  i32,
  isFixed,
  max,
  onBlock,
  setDone,
  times,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { cubic } from '../../parts/math.ts';
import { slope } from '../../parts/ramps.ts';
import { advance, complaint, frameAt, goRound, hasEnded, suitability } from './halves.ts';
import { refillHalf, reportPosition } from './transfers.ts';

/** Plays the file that /b_read left open in a buffer. */
export const DiskIn = ugen({
  rates: ['ar'],
  inputs: { bufnum: 0, loop: 0 },
  outputs: 'any',
  first: 'none',
  setup({ bufnum, loop }) {
    const channels = unit.outputs;
    goRound('DiskIn', bufnum, channels, (buffer, position) => {
      eachSample(() => {
        const frame = frameAt(buffer, position + unit.sampleIndex, channels);
        return times(channels, (channel) => frame[channel]);
      });
      if (hasEnded(buffer, position)) setDone();
      return advance(position, buffer, (half) => refillHalf(buffer.descriptor, half, i32(loop)));
    });
  },
});

/** DiskIn at a variable rate, with cubic interpolation. With a `sendID`, it sends /diskin at each refill. */
export const VDiskIn = ugen({
  rates: ['ar'],
  inputs: { bufnum: 0, rate: 1, loop: 0, sendID: 0 },
  outputs: 'any',
  first: 'none',
  setup({ bufnum, rate, loop, sendID }) {
    const channels = unit.outputs;
    const suits = suitability('VDiskIn', channels);
    const complain = complaint('VDiskIn is silent while its rate covers half of the buffer in one block');
    const interpolates = !(isFixed(rate) && rate === 1);
    // Interpolation looks one frame back, so it leaves a half one frame late.
    const lag: i32 = interpolates ? 1 : 0;
    // As in scsynth, it then also plays the first frame twice.
    let repeats: i32 = lag;
    let speed: f32 = max(rate, 0);
    let position: f64 = 0;
    let refills: i32 = 0;

    onBlock(() => {
      const buffer = bufferAt(bufnum);
      const { frames } = buffer;
      const half = frames >> 1;
      const isTooFast = (value: f32): boolean => interpolates && value * unit.blockSize >= f32(half);
      const target = max(rate, 0);
      if (!suits(buffer) || complain(isTooFast(target))) {
        if (frames === 0) refills = 0;
        clearOutputs();
        return;
      }
      if (isTooFast(speed)) speed = target;
      if (position >= frames + lag) position = 0;
      const step = slope(speed, target);
      let leaves: i32 = 0;

      eachSample(() => {
        const index = i32(position);
        const fraction = f32(position - index);
        const [a, b, c, d] = times(4, (offset) => frameAt(buffer, index + offset - 1, channels));
        const values = times(channels, (at) => cubic(fraction, a[at], b[at], c[at], d[at]));
        if (repeats === 0) {
          const before = position;
          speed += step;
          position += speed;
          if ((before < half + lag && position >= half + lag) || position >= frames + lag) leaves = 1;
          if (position >= frames + lag) position -= frames;
        }
        repeats = 0;
        return values;
      });

      if (hasEnded(buffer, position)) setDone();
      if (leaves === 0) return;
      refills++;
      refillHalf(buffer.descriptor, position >= half ? 0 : 1, i32(loop));
      if (i32(sendID) !== 0) reportPosition(i32(sendID), f32(position + f32(f64(refills) * half)));
    });
  },
});
