'use dsp';

import {
  type f32,
  floats,
  i32,
  min,
  onBlock,
  quotient,
  server,
  setDone,
  signal,
  ugen,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { copyFloats, fillFloats } from '../../parts/runs.ts';
import { warn } from '../../parts/services.ts';
import { addProductOfSpectra, framing } from './frames.ts';
import { responses } from './responses.ts';

/**
 * Convolution with a long response, which /b_gen's PreparePartConv has cut into the spectra of frames. A frame's
 * product with the first is needed at once; those with the rest are spread over the blocks until the next frame.
 */
export const PartConv = ugen({
  rates: ['ar'],
  inputs: { in: signal(), fftsize: 0, irbufnum: 0 },
  first: 'none',
  setup({ in: input, fftsize, irbufnum }) {
    const { find, isMissing, whileFound } = responses('PartConv');
    const bufferNumber: f32 = irbufnum;
    const total = find(bufferNumber).data.length;
    const length = i32(fftsize);
    const spareBlocks = quotient(length >> 1, server.blockSize) - 1;
    const fits = spareBlocks > 0 && total % length === 0;
    if (!isMissing() && !fits) warn("PartConv: fftsize must be at least four blocks, and divide the buffer's size");
    const { size, newSpectrum, resynthesise, stream } = framing('PartConv', length >> 1, fits && !isMissing());
    if (size === 0) setDone();

    const count = size > 0 ? quotient(total, length) : 0;
    /** A circle of spectra: the sums for the frames to come. */
    const sums = floats(count * length);
    const [latest, result] = [newSpectrum(), newSpectrum()];
    const run = stream([input], 1);
    let due: i32 = 0;
    let partition: i32 = count;
    let blocksLeft: i32 = 0;

    const addPartition = (index: i32, slot: i32): void => {
      const response = bufferAt(bufferNumber).data.part(index * length, length);
      addProductOfSpectra(sums.part((slot % count) * length, length), latest, response);
    };
    onBlock(() => {
      find(bufferNumber);
    });
    whileFound(() =>
      run(
        ([spectrum], emit) => {
          copyFloats(latest, spectrum);
          addPartition(0, due);
          const sum = sums.part(due * length, length);
          copyFloats(result, sum);
          fillFloats(sum, 0);
          resynthesise(result);
          emit(result, 0);
          [due, partition, blocksLeft] = [(due + 1) % count, 1, spareBlocks];
        },
        () => {
          const end = --blocksLeft > 0 ? min(count, partition + quotient(count - 1, spareBlocks)) : count;
          for (; partition < end; partition++) addPartition(partition, due + partition - 1);
        },
      ),
    );
  },
});
