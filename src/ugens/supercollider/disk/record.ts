'use dsp';

import { eachSample, type f64, type i32, onFree, signals, ugen, unit } from '../../../core/dsp/index.ts';
import { advance, endMark, frameAt, goRound } from './halves.ts';
import { saveHalf, saveRest } from './transfers.ts';

/** Records to the file that /b_write left open in a buffer. Its output counts the frames. */
export const DiskOut = ugen({
  rates: ['ar'],
  inputs: { bufnum: 0, channelsArray: signals },
  first: 'none',
  setup({ bufnum, channelsArray: channels }) {
    let recorded: f64 = 0;
    let descriptor: i32 = 0;
    goRound('DiskOut', bufnum, channels.length, (buffer, position) => {
      eachSample(() => {
        const frame = frameAt(buffer, position + unit.sampleIndex, channels.length);
        channels.forEach((x, channel) => {
          frame[channel] = x;
        });
        return recorded + unit.sampleIndex;
      });
      recorded += unit.blockSize;
      descriptor = buffer.descriptor;
      const next = advance(position, buffer, (half) => saveHalf(buffer.descriptor, half));
      endMark(buffer)[0] = next + 1;
      return next;
    });
    onFree(() => {
      if (descriptor !== 0) saveRest(descriptor);
    });
  },
});
