'use dsp';

import { floats, i32, onBlock, server, signal, ugen } from '../../src/core/dsp/index.ts';
import { playBlock, storeBlock } from '../../src/ugens/parts/runs.ts';
import { realFft } from '../../src/ugens/supercollider/spectral/transform/real.ts';

/** Records `size` samples, and then plays their spectrum and its inverse transform. */
export const Transform = ugen({
  inputs: { x: signal(), size: 0 },
  outputs: 2,
  first: 'none',
  setup({ x, size }) {
    const length = i32(size);
    const fft = realFft(length);
    const [samples, spectrum, restored] = [floats(length), floats(length), floats(length)];
    let position: i32 = 0;
    onBlock(() => {
      storeBlock(samples.part(position), x);
      if (position === length) {
        fft.forward(samples, spectrum);
        fft.inverse(spectrum, restored);
      }
      playBlock(spectrum.part(position - length), 0);
      playBlock(restored.part(position - length), 1);
      position += server.blockSize;
    });
  },
});
