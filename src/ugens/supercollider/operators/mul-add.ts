'use dsp';

// What sclang makes of chains of products and sums.
import { isFixed, type Signal, signal, ugen, unit } from '../../../core/dsp/index.ts';
import { operand, restsAt } from './operands.ts';

const term = (input: Signal): Signal => operand(input, { simd: true }).value;

export const MulAdd = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { in: signal(), mul: signal(1), add: signal() },
  setup({ in: input, mul, add }) {
    const [x, offset] = [input, add].map(term);
    const gain = operand(mul, { simd: true });
    // At audio rate, a gain of zero also silences NaN and infinity.
    const isMuted = (): boolean => (isFixed(mul) ? unit.isAudio && mul === 0 : restsAt(gain, 0));
    return () => (isMuted() ? 0 : x * gain.value) + offset;
  },
});

export const Sum3 = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { in0: signal(), in1: signal(), in2: signal() },
  setup(inputs) {
    const [a, b, c] = Object.values(inputs).map(term);
    return () => a + b + c;
  },
});

export const Sum4 = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { in0: signal(), in1: signal(), in2: signal(), in3: signal() },
  setup(inputs) {
    const [a, b, c, d] = Object.values(inputs).map(term);
    return () => (unit.isAudio ? a + b + (c + d) : a + b + c + d);
  },
});
