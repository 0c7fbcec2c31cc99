'use dsp';

// Delays, combs and allpasses: without interpolation (N), linear (L) or cubic (C), in their own memory or a buffer.
import {
  clearOutputs,
  eachSample,
  type Floats,
  f32,
  firstSample,
  floats,
  type i32,
  isFixed,
  leadingZeros,
  onBlock,
  perBlock,
  setDone,
  signal,
  type UGen,
  ugen,
  unit,
  usesOnlyBuffer,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { allpass, type Circuit, circulate, comb, type Line, plain } from './circuits.ts';
import { lineLength } from './tuning.ts';

function inOwnMemory(circuit: Circuit, points: number): UGen {
  const inputs = { in: signal(), maxdelaytime: 0.2, delaytime: signal(0.2) };
  return ugen({
    inputs: circuit === plain ? inputs : { ...inputs, decaytime: 1 },
    setup(given) {
      const isBypassed = circuit === plain && isFixed(given.delaytime) && given.delaytime === 0;
      const samples = floats(lineLength(given.maxdelaytime * unit.sampleRate + 1));
      const size = samples.length;
      const run = circulate(circuit, points, { samples, size, longestDelay: size, isClean: true }, given);
      firstSample(isBypassed ? given.in : 0);
      onBlock(() => {
        if (isBypassed) eachSample(() => given.in);
        else run();
      });
    },
  });
}

function lineIn(samples: Floats): Line {
  const size: i32 = samples.length === 0 ? 0 : 1 << (31 - leadingZeros(samples.length));
  return { samples, size, longestDelay: f32(size) - 1, isClean: false };
}

/** The line is the buffer's first samples, as many as the largest power of two that fits. */
function inBuffer(circuit: Circuit, points: number): UGen {
  const inputs = { buf: 0, in: signal(), delaytime: signal(0.2) };
  return ugen({
    rates: circuit === plain ? ['ar', 'kr'] : ['ar'],
    inputs: circuit === plain ? inputs : { ...inputs, decaytime: 1 },
    first: 'none',
    setup(given) {
      usesOnlyBuffer(given.buf);
      const line = perBlock(() => lineIn(bufferAt(given.buf).data));
      const run = circulate(circuit, points, line, given);
      onBlock(() => {
        if (line.size > 0) return run();
        setDone();
        clearOutputs();
      });
    },
  });
}

const POINTS = [1, 2, 4];

export const [DelayN, DelayL, DelayC] = POINTS.map((points) => inOwnMemory(plain, points));
export const [CombN, CombL, CombC] = POINTS.map((points) => inOwnMemory(comb, points));
export const [AllpassN, AllpassL, AllpassC] = POINTS.map((points) => inOwnMemory(allpass, points));
export const [BufDelayN, BufDelayL, BufDelayC] = POINTS.map((points) => inBuffer(plain, points));
export const [BufCombN, BufCombL, BufCombC] = POINTS.map((points) => inBuffer(comb, points));
export const [BufAllpassN, BufAllpassL, BufAllpassC] = POINTS.map((points) => inBuffer(allpass, points));
