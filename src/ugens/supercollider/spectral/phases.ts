'use dsp';

// PV units that turn or map each bin of one spectrum.
import { type f32, f64, i32, ifLess, optional, trunc, type UGen, ugen } from '../../../core/dsp/index.ts';
import { TWO_PI } from '../../parts/math.ts';
import { eachFrame } from './chain.ts';
import { mapBins } from './spectrum.ts';
import type { Pair } from './transform/complex.ts';

function complexMap(map: (bin: Pair) => Pair): UGen {
  return ugen({
    rates: ['kr'],
    inputs: { buffer: 0 },
    setup: ({ buffer }) => eachFrame(buffer, ({ complex }) => mapBins(complex(), [], map)),
  });
}

export const PV_PhaseShift90 = complexMap(([re, im]) => [-im, re]);
export const PV_PhaseShift270 = complexMap(([re, im]) => [im, -re]);
export const PV_Conj = complexMap(([re, im]) => [re, 0 - im]);

const FLOAT_CYCLE = Math.fround(TWO_PI);

/** Adds `shift` to each phase; with `integrate`, the sum of all shifts so far. */
export const PV_PhaseShift = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, shift: 0, integrate: optional(0) },
  setup({ buffer, shift, integrate }) {
    let total: f32 = 0;
    return eachFrame(buffer, ({ polar }) => {
      const integrates = i32(integrate) > 0;
      const angle = integrates ? shift + total : shift;
      if (integrates) total = angle - trunc(f64(angle) / FLOAT_CYCLE) * FLOAT_CYCLE;
      mapBins(polar(), [], ([magnitude, phase]) => [magnitude, phase + angle]);
    });
  },
});

/** Near to z -> (z - a) / (1 - z conj(a)). As in scsynth, the imaginary part is built from the new real part. */
export const PV_ConformalMap = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, areal: 0, aimag: 0 },
  setup: ({ buffer, areal, aimag }) =>
    eachFrame(buffer, ({ complex }) =>
      mapBins(complex(), [], ([re, im]) => {
        const [c, d] = [1 - (re * areal + im * aimag), re * aimag - areal * im];
        const real = (re - areal) * c + (im - aimag) * d;
        const imaginary = (im - aimag) * c - real * d;
        const power = c * c + d * d;
        const scale = 1 / ifLess(power, 0.001, 0.001, power);
        return [real * scale, imaginary * scale];
      }),
    ),
});
