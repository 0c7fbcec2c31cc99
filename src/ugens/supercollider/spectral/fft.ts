'use dsp';

import {
  type Floats,
  f32,
  firstSample,
  floats,
  i32,
  isAudio,
  max,
  min,
  onBlock,
  optional,
  passesChains,
  quotient,
  type Signal,
  server,
  signal,
  ugen,
  unit,
  usesOnlyChains,
} from '../../../core/dsp/index.ts';
// The two ends of a chain.
import { mapFloats } from '../../../core/dsp/map-floats.ts';
import { bufferAt, isBufferNumber } from '../../parts/buffers.ts';
import { addFloats, fillFloats, multiplyFloats, playBlock, storeBlock } from '../../parts/runs.ts';
import { warn } from '../../parts/services.ts';
import { NO_FRAME } from './chain.ts';
import { Form, spectrumAt } from './spectrum.ts';
import { fftWindow, type RealFft, realFft } from './transform/real.ts';

interface Frames {
  readonly bufferNumber: f32;
  readonly size: i32;
  readonly fft: RealFft;
  readonly window: Floats;
  /** As long as the window, and used as a circle. Empty if the unit cannot work. */
  readonly circle: Floats;
}

/** The buffer that an input names when the synth starts sets the size. A shorter window is padded with zeros. */
function framesOf(name: string, buffer: Signal, wintype: Signal, winsize: Signal): Frames {
  usesOnlyChains(buffer);
  const size = isBufferNumber(buffer) ? bufferAt(buffer).data.length : 0;
  const fft = realFft(size);
  const window = fftWindow(i32(wintype), i32(winsize) < 1 ? size : min(size, i32(winsize)));
  const isUsable = fft.isUsable && window.length > 0 && window.length % server.blockSize === 0;
  if (size === 0) warn(`${name}: its buffer is not allocated`);
  else if (!isUsable) warn(`${name}: buffer and window sizes must be powers of two from 8 to 262144, in whole blocks`);
  return { bufferNumber: f32(i32(buffer)), size, fft, window, circle: floats(isUsable ? window.length : 0) };
}

/** Every hop, puts the spectrum of the latest window of its input into the buffer. */
export const FFT = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, in: signal(), hop: 0.5, wintype: 0, active: 1, winsize: optional(0) },
  setup({ buffer, in: input, hop, wintype, active, winsize }) {
    const { bufferNumber, size, fft, window, circle } = framesOf('FFT', buffer, wintype, winsize);
    passesChains(buffer);
    const wanted = i32(max(min(hop, 1), 0) * f32(circle.length));
    const hopSize = max(quotient(wanted, server.blockSize), 1) * server.blockSize;
    if (circle.length > 0 && hopSize !== wanted) warn('FFT: its hop was rounded to a whole number of blocks');
    const step = isAudio(input) ? server.blockSize : 1;
    let oldest: i32 = 0;
    let untilFrame: i32 = hopSize;
    firstSample(circle.length > 0 ? buffer : NO_FRAME);
    return () => {
      if (isAudio(input)) storeBlock(circle.part(oldest), input);
      else circle[oldest] = input;
      oldest = (oldest + step) & (circle.length - 1);
      untilFrame -= step;
      if (untilFrame > 0) return NO_FRAME;
      untilFrame = hopSize;
      const spectrum = spectrumAt(bufferNumber);
      const { data } = spectrum;
      if (!(active > 0) || circle.length === 0 || data.length !== size) return NO_FRAME;
      const wrap = circle.length - oldest;
      multiplyFloats(data, circle.part(oldest), window);
      multiplyFloats(data.part(wrap), circle, window.part(wrap));
      fillFloats(data.part(window.length), 0);
      fft.forward(data, data);
      spectrum.form = Form.complex;
      return bufferNumber;
    };
  },
});

/** Overlaps and adds the windowed inverse transforms, each of which it leaves in the buffer. */
export const IFFT = ugen({
  inputs: { buffer: 0, wintype: 0, winsize: optional(0) },
  first: 'none',
  setup({ buffer, wintype, winsize }) {
    const { bufferNumber, size, fft, window, circle } = framesOf('IFFT', buffer, wintype, winsize);
    let next: i32 = 0;
    onBlock(() => {
      const pending = circle.part(next);
      if (buffer >= 0 && circle.length > 0) {
        const { data, complex } = spectrumAt(bufferNumber);
        if (data.length === size) {
          complex();
          fft.inverse(data, data);
          multiplyFloats(data, data, window);
          fillFloats(data.part(window.length), 0);
          addFloats(pending, pending, data);
          addFloats(circle.part(0, next), circle, data.part(pending.length));
        }
      }
      playBlock(pending);
      mapFloats(pending.part(0, unit.blockSize), [], () => 0);
      next = (next + unit.blockSize) & (circle.length - 1);
    });
  },
});

/** Starts a chain with no analysis: the buffer holds whatever is put there. */
export const FFTTrigger = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, hop: 0.5, polar: 0 },
  setup({ buffer, hop, polar }) {
    const bufferNumber = f32(isBufferNumber(buffer) ? i32(buffer) : 0);
    const spectrum = spectrumAt(bufferNumber);
    spectrum.form = polar === 1 ? Form.polar : Form.complex;
    const idleBlocks = i32((f32(spectrum.data.length) * hop) / server.blockSize) - 1;
    let remaining: i32 = idleBlocks;
    firstSample(buffer);
    return () => {
      const isDue = remaining <= 0;
      remaining = isDue ? idleBlocks : remaining - 1;
      return isDue ? bufferNumber : NO_FRAME;
    };
  },
});
