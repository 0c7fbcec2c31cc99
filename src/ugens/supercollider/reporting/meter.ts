'use dsp';

import {
  abs,
  constantOf,
  exp,
  f32,
  f64,
  floats,
  i32,
  isAudio,
  max,
  min,
  onBlock,
  records,
  routine,
  samplesOf,
  server,
  signals,
  sqrt,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { LOG_001 } from '../../parts/math.ts';
import { sendReply } from './messages.ts';
import { checkText, countAt, splitText } from './texts.ts';

/** Sends each channel's peak, which falls by 60 dB in `peakLag` seconds, and its RMS, `replyRate` times a second. */
export const SendPeakRMS = ugen({
  inputs: { replyRate: 20, peakLag: 3, replyID: -1, channelCount: 0, channelsAndAddress: signals },
  outputs: 0,
  first: 'none',
  check(spec, def) {
    const channels = countAt(spec, def, 3);
    return channels === undefined ? 'has fewer channels than it says' : checkText(spec, def, 4 + channels);
  },
  setup({ replyRate, peakLag, replyID, channelCount, channelsAndAddress }) {
    const { blockSize } = server;
    const channels = channelsAndAddress.slice(0, constantOf(channelCount));
    const [address] = splitText(channelsAndAddress.slice(channels.length));
    const meters = records(channels.length, { peak: f32, energy: f32, shown: f32 });
    const message = floats(2 * channels.length);
    const [samples, blocks] = [1, blockSize].map((size) => max(1, i32(server.sampleRate / size / replyRate)));
    const decay: f32 = peakLag === 0 ? 0 : exp(f64(LOG_001) / (peakLag * replyRate));
    let remaining: i32 = 0;

    const report = routine((): void => {
      channels.forEach((x, channel) => {
        const { peak, energy, shown } = meters[channel];
        const level = peak >= shown ? peak : peak + decay * (shown - peak);
        meters[channel] = { peak: 0, energy: 0, shown: level };
        message[2 * channel] = level;
        message[2 * channel + 1] = sqrt(energy / (isAudio(x) ? samples : blocks));
      });
      sendReply(address, i32(replyID), message);
      remaining = unit.isAudio ? samples : blocks;
    });
    remaining = unit.isAudio ? samples : blocks;

    const measure = (first: i32, end: i32): void => {
      channels.forEach((x, channel) => {
        let peak: f32 = meters[channel].peak;
        let energy: f32 = meters[channel].energy;
        for (let index: i32 = first; index < (isAudio(x) ? end : 1); index++) {
          const sample = samplesOf(x)[index];
          peak = max(abs(sample), peak);
          energy += sample * sample;
        }
        [meters[channel].peak, meters[channel].energy] = [peak, energy];
      });
    };

    onBlock(() => {
      if (!unit.isAudio) {
        if (--remaining <= 0) report();
        measure(0, blockSize);
        return;
      }
      for (let first: i32 = 0; first < blockSize; ) {
        if (remaining === 0) report();
        const count = min(remaining, blockSize - first);
        measure(first, first + count);
        first += count;
        remaining -= count;
      }
    });
  },
});
