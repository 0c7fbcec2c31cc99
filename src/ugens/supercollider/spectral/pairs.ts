'use dsp';

// PV units that combine two spectra, bin by bin, into the first.
import { abs, type f32, ifLess, max, type UGen, ugen } from '../../../core/dsp/index.ts';
import { copyFloats } from '../../parts/runs.ts';
import { eachFramePair } from './chain.ts';
import { mapBins, type Spectrum } from './spectrum.ts';
import { type Pair, sum } from './transform/complex.ts';

interface Combination {
  readonly form: 'polar' | 'complex';
  readonly bin: (a: Pair, b: Pair) => Pair;
  /** For DC and Nyquist. */
  readonly end: (a: f32, b: f32) => f32;
}

function combine(a: Spectrum, b: Spectrum, { form, bin, end }: Combination): void {
  mapBins(a[form](), [b[form]()], bin);
  for (const at of [0, 1]) a.data[at] = end(a.data[at], b.data[at]);
}

function combining(combination: Combination): UGen {
  return ugen({
    rates: ['kr'],
    inputs: { bufferA: 0, bufferB: 0 },
    setup: ({ bufferA, bufferB }) => eachFramePair(bufferA, bufferB, (a, b) => combine(a, b, combination)),
  });
}

export const PV_Add = combining({ form: 'complex', bin: sum, end: (a, b) => a + b });

/** Gauss's product with three multiplications, whose rounding scsynth has. */
export const PV_Mul = combining({
  form: 'complex',
  bin: ([a, b], [c, d]) => [a * c - b * d, (a + b) * (c + d) - a * c - b * d],
  end: (a, b) => a * b,
});

export const PV_Div = combining({
  form: 'complex',
  bin: ([a, b], [c, d]) => [(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)],
  end: (a, b) => a / b,
});

export const PV_MagMul = combining({ form: 'polar', bin: ([a, phase], [b]) => [a * b, phase], end: (a, b) => a * b });

export const PV_CopyPhase = combining({
  form: 'polar',
  bin: ([magnitude], [, phase]) => [magnitude, phase],
  end: (a, b) => (a > 0 === b < 0 ? -a : a),
});

export const PV_Max = combining({
  form: 'polar',
  bin: (a, b) => [ifLess(a[0], b[0], b[0], a[0]), ifLess(a[0], b[0], b[1], a[1])],
  end: (a, b) => (abs(b) > abs(a) ? b : a),
});

export const PV_Min = combining({
  form: 'polar',
  bin: (a, b) => [ifLess(b[0], a[0], b[0], a[0]), ifLess(b[0], a[0], b[1], a[1])],
  end: (a, b) => (abs(b) < abs(a) ? b : a),
});

/** Divides by no less than `zeroed`. */
export const PV_MagDiv = ugen({
  rates: ['kr'],
  inputs: { bufferA: 0, bufferB: 0, zeroed: 0.0001 },
  setup: ({ bufferA, bufferB, zeroed }) =>
    eachFramePair(bufferA, bufferB, (first, second) =>
      combine(first, second, {
        form: 'polar',
        bin: ([a, phase], [b]) => [a / ifLess(zeroed, b, b, zeroed), phase],
        end: (a, b) => a / max(b, zeroed),
      }),
    ),
});

/** Copies the first spectrum to the second buffer, and goes on with that. */
export const PV_Copy = ugen({
  rates: ['kr'],
  inputs: { bufferA: 0, bufferB: 0 },
  setup({ bufferA, bufferB }) {
    const copy = (source: Spectrum, target: Spectrum): void => {
      copyFloats(target.data, source.data);
      target.form = source.form;
    };
    return eachFramePair(bufferA, bufferB, copy, bufferB);
  },
});
