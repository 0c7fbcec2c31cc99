'use dsp';

// Noise that is made from a signal's bits.
import { bitsOfFloat, floatFromBits, i32, signal, ugen } from '../../../core/dsp/index.ts';
import { hash } from '../../parts/random.ts';

/** A value in [-1, 1) that looks random, and is always the same for the same input. */
export const Hasher = ugen({
  inputs: { in: signal() },
  setup({ in: x }) {
    return () => floatFromBits(0x40000000 | (hash(bitsOfFloat(x)) >>> 9)) - 3;
  },
});

/** Keeps the upper `bits` of the 23 in the mantissa. */
export const MantissaMask = ugen({
  inputs: { in: signal(), bits: 3 },
  setup({ in: x, bits }) {
    return () => floatFromBits(bitsOfFloat(x) & (-1 << (23 - i32(bits))));
  },
});
