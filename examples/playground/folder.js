'use dsp';

// A UGen is its equation. This file is compiled to WebAssembly, and fused with the other UGens of each def.
import { onePole, signal, TWO_PI, ugen, unit } from 'tssynth/ugen';

/** A wavefolder: the harder a wave is driven, the more often its peaks fold back. */
export const Folder = ugen({
  rates: ['ar'],
  inputs: { in: signal(), drive: signal(1), bias: 0 },
  setup({ in: x, drive, bias }) {
    // This part runs when a synth starts, and the function that it returns for each sample.
    const offset = onePole(Math.exp(-TWO_PI * 20 * unit.sampleDur));
    return () => {
      // Try Math.tanh in place of Math.sin, or raise the bias.
      const folded = Math.sin(drive * (x + bias));
      return folded - offset(folded);
    };
  },
});
