'use dsp';

// Sines from the recurrence y = 2 cos(w) y1 - y2.
import {
  afterBlock,
  clearOutputs,
  controls,
  cos,
  type Floats,
  type f32,
  f64,
  firstSample,
  floats,
  i32,
  kernel,
  laneOf,
  max,
  onBlock,
  output,
  perBlock,
  quotient,
  setVector,
  times,
  ugen,
  unit,
  variableLike,
  vectorAt,
} from '../../../core/dsp/index.ts';
import { cosf, sinf } from '../../../core/maths/floats.ts';
import { Rate } from '../../../core/synthdef/types.ts';
import { hasChanged } from '../../parts/ramps.ts';
import { doneAction, FREE_SELF } from '../../parts/services.ts';

/** Its amplitude changes when its frequency does. */
export const FSinOsc = ugen({
  inputs: { freq: 440, iphase: 0 },
  first: 'peek',
  setup({ freq, iphase }) {
    const w: f32 = freq * unit.radiansPerSample;
    let b1: f64 = 2 * cosf(w);
    let y1: f64 = sinf(iphase - w);
    let y2: f64 = sinf(iphase - 2 * w);
    const isRetuned = hasChanged(freq);
    onBlock(() => {
      if (isRetuned) b1 = 2 * cos(freq * unit.radiansPerSample);
    });
    return () => {
      [y1, y2] = [b1 * y1 - y2, y1];
      return y1;
    };
  },
});

/** A sine under a parabolic envelope, which frees its synth when it ends. */
export const PSinGrain = ugen({
  rates: ['ar'],
  inputs: { freq: 440, dur: 0.2, amp: 0.1 },
  setup({ freq, dur, amp }) {
    const w: f32 = freq * unit.radiansPerSample;
    const length: f32 = dur * unit.sampleRate;
    const share = 1 / length;
    const b1 = 2 * cosf(w);
    const curve = -8 * (share * share);
    let y1: f32 = -sinf(w) * amp;
    let y2: f32 = -sinf(w + w) * amp;
    let level: f32 = 0;
    let slope: f32 = 4 * (share - share * share);
    let remaining: i32 = max(0, i32(f64(length) + 0.5));
    firstSample(f64(b1) * y1 - y2);
    const wasSounding = perBlock(() => remaining > 0);
    afterBlock(() => {
      if (wasSounding && remaining === 0) doneAction(FREE_SELF);
    });
    return () => {
      const isSounding = remaining > 0;
      remaining = max(0, remaining - 1);
      [y1, y2] = [b1 * y1 - y2, y1];
      const y = y1 * level;
      level += slope;
      slope += curve;
      return isSounding ? y : 0;
    };
  },
});

/** Partials are kept in banks of four vectors, which hide each other's latency: every b1, every y1, then every y2. */
const BANK = 16;
const [B1, Y1, Y2] = [0, BANK, 2 * BANK];
const BANK_FLOATS = 3 * BANK;

/** Sets a partial going, and gives its first sample. */
const startPartial = kernel((banks: Floats, index: i32, w: f32, amp: f32, phase: f32): f32 => {
  const at = quotient(index, BANK) * BANK_FLOATS + (index % BANK);
  banks[at + B1] = 2 * cosf(w);
  banks[at + Y1] = amp * sinf(phase - w);
  banks[at + Y2] = amp * sinf(phase - w - w);
  return phase === 0 ? 0 : amp * sinf(phase);
});

/** Makes the first partials of a bank as variables, which is quicker for a few. Each call gives their next sum. */
function fewPartials(bank: Floats, count: number): () => f32 {
  const partials = times(count, (at) => ({
    b1: bank[at + B1],
    y1: variableLike(bank[at + Y1]),
    y2: variableLike(bank[at + Y2]),
  }));
  return () => {
    const [a = 0, b = 0, c = 0, d = 0] = partials.map(({ b1, y1, y2 }) => {
      [y1.value, y2.value] = [b1 * y1.value - y2.value, y1.value];
      return y1.value;
    });
    return a + b + (c + d);
  };
}

const addPartials = kernel((banks: Floats, out: Floats): void => {
  for (let start: i32 = 0; start < banks.length; start += BANK_FLOATS) {
    const bank = banks.part(start, BANK_FLOATS);
    const vectors = times(BANK / 4, (index) => {
      const at = 4 * index;
      const [b1, y1, y2] = [B1, Y1, Y2].map((field) => vectorAt(bank, at + field));
      return { at, b1, y1: variableLike(y1), y2: variableLike(y2) };
    });
    for (let frame: i32 = 0; frame < out.length; frame++) {
      const [a, b, c, d] = vectors.map(({ b1, y1, y2 }) => {
        const y = b1 * y1.value - y2.value;
        y2.value = y1.value;
        y1.value = y;
        return y;
      });
      const sum = a + b + (c + d);
      out[frame] += laneOf(sum, 0) + laneOf(sum, 1) + (laneOf(sum, 2) + laneOf(sum, 3));
    }
    for (const { at, y1, y2 } of vectors) {
      setVector(bank, at + Y1, y1.value);
      setVector(bank, at + Y2, y2.value);
    }
  }
});

/** A sum of fixed sines. `specs` holds a frequency, an amplitude and a phase for each. */
export const Klang = ugen({
  rates: ['ar'],
  inputs: { freqscale: 1, freqoffset: 0, specs: controls },
  check: ({ rate }) => (rate === Rate.audio ? undefined : 'only runs at audio rate'),
  setup({ freqscale, freqoffset, specs }) {
    const count = Math.floor(specs.length / 3);
    const banks = floats(Math.ceil(count / BANK) * BANK_FLOATS);
    const scale: f32 = freqscale * unit.radiansPerSample;
    const offset: f32 = freqoffset * unit.radiansPerSample;
    const firsts = times(count, (index) => {
      const [freq, amp, phase] = specs.slice(3 * index, 3 * index + 3);
      return startPartial(banks, index, freq * scale + offset, amp, phase);
    });
    firstSample(firsts.reduce((sum, first) => sum + first, 0));
    if (count <= 4) return fewPartials(banks, count);
    onBlock(() => {
      clearOutputs();
      addPartials(banks, output());
    });
    return undefined;
  },
});
