'use dsp';

// Effects that treat each bin by itself.
import {
  chunks,
  eachChunk,
  eachFrame,
  eachFramePair,
  exp,
  type f32,
  flush,
  flushDenormal,
  frameMemory,
  type Inputs,
  type i32,
  libc,
  max,
  type Sample,
  type Signal,
  type Spectrum,
  ugen,
} from '../../public.ts';

const rates = ['kr'] as const;

function changeMagnitudes({ polar }: Spectrum, change: (magnitude: f32, bin: i32) => f32): void {
  eachChunk([chunks(polar(), 2)], ([pair], bin) => {
    pair[0] = change(pair[0], bin);
  });
}

const eachMagnitude = (chain: Signal, change: (magnitude: f32, bin: i32) => f32): Sample =>
  eachFrame(chain, (spectrum) => changeMagnitudes(spectrum, change));

/** The same for DC and Nyquist. */
function changeEnds({ data }: Spectrum, change: (value: f32, end: number) => f32): void {
  for (const end of [0, 1]) data[end] = change(data[end], end);
}

export const PV_MagMulAdd = ugen({
  rates,
  inputs: { buffer: 0, mul: 1, add: 0 },
  setup: ({ buffer, mul, add }) =>
    eachFrame(buffer, (spectrum) => {
      for (const change of [changeMagnitudes, changeEnds]) change(spectrum, (m) => m * mul + add);
    }),
});

/** Stands for a magnitude of zero. */
const LOG_OF_NOTHING = Math.log(2e-42);

export const PV_MagLog = ugen({
  rates,
  inputs: { buffer: 0 },
  setup: ({ buffer }) => eachMagnitude(buffer, (m) => (m > 0 ? libc.logf(m) : LOG_OF_NOTHING)),
});

export const PV_MagExp = ugen({
  rates,
  inputs: { buffer: 0 },
  setup: ({ buffer }) => eachMagnitude(buffer, (m) => exp(m)),
});

/** Scales the bins below `thresh` by `remove`. With a negative threshold it is those above. */
export const PV_MagGate = ugen({
  rates,
  inputs: { buffer: 0, thresh: 1, remove: 0 },
  setup: ({ buffer, thresh, remove }) =>
    eachMagnitude(buffer, (m) => ((thresh < 0 ? m > -thresh : m < thresh) ? m * remove : m)),
});

export const PV_Compander = ugen({
  rates,
  inputs: { buffer: 0, thresh: 50, slopeBelow: 1, slopeAbove: 1 },
  setup: ({ buffer, thresh, slopeBelow, slopeAbove }) =>
    eachMagnitude(buffer, (m) => {
      const gain = libc.powf(m / thresh, (m < thresh ? slopeBelow : slopeAbove) - 1);
      return m < thresh && flush(gain) === 0 ? m : m * gain;
    }),
});

/** Keeps every other bin. */
const alternate = (parity: number) =>
  ugen({
    rates,
    inputs: { buffer: 0 },
    setup: ({ buffer }) => eachMagnitude(buffer, (m, bin) => ((bin & 1) === parity ? m : 0)),
  });

export const PV_OddBin = alternate(1);
export const PV_EvenBin = alternate(0);

/** A one-pole low-pass on each magnitude, from spectrum to spectrum. */
export const PV_MagSmooth = ugen({
  rates,
  inputs: { buffer: 0, factor: 0.1 },
  setup({ buffer, factor }) {
    const withMemory = frameMemory(2);
    return eachFrame(buffer, (spectrum) =>
      withMemory(spectrum, (last, isFirst) => {
        const smooth = (m: f32, at: i32): f32 => {
          last[at] = flushDenormal((isFirst ? m : last[at]) * factor + m * (1 - factor));
          return last[at];
        };
        changeMagnitudes(spectrum, (m, bin) => smooth(m, bin + 2));
        changeEnds(spectrum, smooth);
      }),
    );
  },
});

const pair = { bufferA: 0, bufferB: 0 };

/** Changes each magnitude of the first chain by the second's, and likewise DC and Nyquist. */
const eachPair = (
  { bufferA, bufferB }: Inputs<typeof pair>,
  change: (a: f32, b: f32) => f32,
  ends: (a: f32, b: f32) => f32,
): Sample =>
  eachFramePair(bufferA, bufferB, (a, b) => {
    const others = b.polar();
    changeMagnitudes(a, (m, bin) => change(m, others[2 * bin]));
    changeEnds(a, (value, end) => ends(value, b.data[end]));
  });

export const PV_MagSubtract = ugen({
  rates,
  inputs: { ...pair, zerolimit: 0 },
  setup({ zerolimit, ...chains }) {
    const subtract = (a: f32, b: f32): f32 => (zerolimit > 0 ? max(a - b, 0) : a - b);
    return eachPair(chains, subtract, subtract);
  },
});

export const PV_MagMinus = ugen({
  rates,
  inputs: { ...pair, remove: 1 },
  setup: ({ remove, ...chains }) =>
    eachPair(
      chains,
      (a, b) => max(a - b * remove, 0),
      (a) => a,
    ),
});

/** Scales the bins that differ by `tolerance` or more by `remove`. `common` gives the others. */
const inCommon = (common: (a: f32, b: f32) => f32, ends: (a: f32, b: f32) => f32) =>
  ugen({
    rates,
    inputs: { ...pair, tolerance: 0, remove: 0 },
    setup: ({ tolerance, remove, ...chains }) =>
      eachPair(chains, (a, b) => (b - tolerance >= a || b + tolerance <= a ? a * remove : common(a, b)), ends),
  });

const product = (a: f32, b: f32): f32 => a * b;

export const PV_CommonMag = inCommon(
  (a) => a,
  (_a, b) => b,
);
export const PV_CommonMul = inCommon(product, product);

/** Fades from one chain to the other, in either form. DC and Nyquist are the second's. */
const fading = (chains: Inputs<typeof pair>, share: Signal, form: 'polar' | 'complex'): Sample =>
  eachFramePair(chains.bufferA, chains.bufferB, (a, b) => {
    eachChunk([chunks(a[form](), 1), chunks(b[form](), 1)], ([from, to]) => {
      from[0] = (1 - share) * from[0] + share * to[0];
    });
    changeEnds(a, (_value, end) => b.data[end]);
  });

export const PV_Morph = ugen({
  rates,
  inputs: { ...pair, morph: 0 },
  setup: (inputs) => fading(inputs, inputs.morph, 'polar'),
});
export const PV_XFade = ugen({
  rates,
  inputs: { ...pair, fade: 0 },
  setup: (inputs) => fading(inputs, inputs.fade, 'complex'),
});
