'use dsp';

import {
  eachSample,
  type Floats,
  type f32,
  firstSample,
  floats,
  i32,
  isAudio,
  kernel,
  onBlock,
  samplesOf,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { mapFloats } from '../../../core/dsp/map-floats.ts';
import { copyPadded } from '../../parts/runs.ts';
import { warn } from '../../parts/services.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { responses } from './responses.ts';

/** Each sample costs this many multiplications at most. */
const MAX_KERNEL_SIZE = 1 << 18;

/** Adds `gain` × `response` to the circle `sums`, from `start` on. */
const addResponse = kernel((sums: Floats, start: i32, response: Floats, gain: f32): void => {
  const ahead = sums.part(start);
  const add = (target: Floats, source: Floats): void => mapFloats(target, [target, source], (sum, x) => sum + x * gain);
  add(ahead, response);
  add(sums, response.part(ahead.length));
});

/** Convolution in the time domain. As in scsynth, the circle of sums is never cleared, so the output repeats and builds up. */
export const Convolution3 = ugen({
  inputs: { in: signal(), kernel: 0, trigger: 0, framesize: 2048 },
  setup({ in: input, kernel: buffer, trigger, framesize }) {
    const { find, whileFound } = responses('Convolution3');
    const wanted = i32(framesize) > 0 ? i32(framesize) : find(buffer).frames;
    if (wanted > MAX_KERNEL_SIZE) warn(`Convolution3: a kernel can have at most ${MAX_KERNEL_SIZE} samples`);
    const size = wanted > MAX_KERNEL_SIZE ? 0 : wanted;
    const [response, sums] = [floats(size), floats(size)];
    const load = (): void => copyPadded(response, find(buffer).data);
    load();
    const rises = risingEdge();
    let position: i32 = 0;
    firstSample(input);
    onBlock(() => {
      if (rises(trigger)) load();
    });
    whileFound(() => {
      if (unit.isAudio && isAudio(input)) {
        // The whole block is added before any of it is read.
        const samples = samplesOf(input);
        for (let i: i32 = 0; i < unit.blockSize; i++) addResponse(sums, (position + i) % size, response, samples[i]);
        eachSample(() => sums[(position + unit.sampleIndex) % size]);
        position = (position + unit.blockSize) % size;
      } else {
        // A turn of the circle takes one step too many here, and that step is silent.
        addResponse(sums, position % size, response, input);
        const sum = sums[position];
        eachSample(() => sum);
        position = position < size ? position + 1 : 0;
      }
    });
  },
});
