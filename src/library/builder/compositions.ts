// What sclang offers as UGens, and makes of other UGens.
import type { RateName } from '../../core/synthdef/types.ts';
import { asList, type Channels, expand, zip } from './channels.ts';
import type { Given, Parameter } from './forms.ts';
import type { Signal, Value } from './signal.ts';
import { channelsOf, signalOf } from './signal-methods.ts';
import { makeUnits } from './units.ts';

export interface Composition {
  readonly rates: readonly RateName[];
  readonly takes: Readonly<Record<string, Parameter>>;
  compose(given: Given, rate: RateName): Signal;
}

type Signals<Name extends string> = Readonly<Record<Name, Signal>>;

// biome-ignore lint/suspicious/noApproximativeNumericConstant: sclang's default has just these digits.
const DIFFUSION = 0.707;

const required: Parameter = { kind: 'value' };
const list: Parameter = { kind: 'list' };
const listOfOnes: Parameter = { kind: 'list', initial: 1 };

/** A number stands for an input with that default. */
function composition<Name extends string>(
  rates: readonly RateName[],
  inputs: Readonly<Record<Name, Parameter | number>>,
  compose: (inputs: Signals<Name>, rate: RateName) => Signal,
): Composition {
  const parameterOf = (input: Parameter | number): Parameter =>
    typeof input === 'number' ? { kind: 'value', initial: input } : input;
  return {
    rates,
    takes: mapValues(inputs, parameterOf),
    compose: (given, rate) => compose(mapValues(given as Record<Name, Channels>, signalOf), rate),
  };
}

function mapValues<Name extends string, From, To>(
  object: Readonly<Record<Name, From>>,
  transform: (value: From) => To,
): Record<Name, To> {
  const entries = Object.entries<From>(object).map(([name, value]) => [name, transform(value)]);
  return Object.fromEntries(entries);
}

function ugen(name: string, rate: RateName, inputs: Readonly<Record<string, Value>> = {}): Signal {
  return signalOf(makeUnits(name, rate, mapValues(inputs, channelsOf), 1));
}

/** Two equal sections of the Audio EQ Cookbook's low-pass (`sign` 1) or high-pass (-1), whose resonances multiply. */
const fourPole = (sign: 1 | -1): Composition =>
  composition(['ar'], { in: required, freq: 1200, rq: 1 }, ({ in: input, freq, rq }) => {
    const angle = freq.mul(2 * Math.PI).mul(ugen('SampleDur', 'ir'));
    const [cosine, alpha] = [angle.cos(), angle.sin().mul(0.5).mul(rq.sqrt())];
    const scale = alpha.add(1).reciprocal();
    const gain = cosine.mul(-sign).add(1).mul(scale);
    const a0 = gain.mul(0.5);
    const section = { a0, a1: gain.mul(sign), a2: a0, b1: cosine.mul(2).mul(scale), b2: alpha.sub(1).mul(scale) };
    return ugen('SOS', 'ar', { in: ugen('SOS', 'ar', { in: input, ...section }), ...section });
  });

/** One channel goes to both sides. */
function sidesOf(input: Signal): Signals<'in1' | 'in2'> {
  if (input.channelCount > 2) throw new Error(`its input 'in' takes one channel or two, not ${input.channelCount}`);
  return { in1: input.channel(0), in2: input.channel(input.channelCount - 1) };
}

export const COMPOSITIONS: Readonly<Record<string, Composition>> = {
  // The inputs' buses follow the outputs'.
  SoundIn: composition(['ar'], { bus: 0 }, ({ bus }) =>
    ugen('In', 'ar', { bus: ugen('NumOutputBuses', 'ir').add(bus) }),
  ),

  // Of two neighbours one is even and one odd, and each is swapped for the next while it is silent.
  SelectX: composition(['ar', 'kr'], { which: 0, array: list }, ({ which, array }, rate) =>
    ugen('XFade2', rate, {
      inA: ugen('Select', rate, { which: which.round(2), array }),
      inB: ugen('Select', rate, { which: which.trunc(2).add(1), array }),
      pan: which.madd(2, -1).fold2(1),
    }),
  ),

  Changed: composition(['ar', 'kr'], { in: required, threshold: 0 }, ({ in: input, threshold }, rate) =>
    ugen('HPZ1', rate, { in: input }).abs().gt(threshold),
  ),

  PMOsc: composition(
    ['ar', 'kr'],
    { carfreq: required, modfreq: required, pmindex: 0, modphase: 0 },
    ({ carfreq, modfreq, pmindex, modphase }, rate) => {
      const modulator = ugen('SinOsc', rate, { freq: modfreq, phase: modphase });
      return ugen('SinOsc', rate, { freq: carfreq, phase: modulator.mul(pmindex) });
    },
  ),

  BLowPass4: fourPole(1),
  BHiPass4: fourPole(-1),

  DynKlank: composition(
    ['ar', 'kr'],
    { input: required, freqs: list, amps: listOfOnes, decays: listOfOnes, freqscale: 1, freqoffset: 0, decayscale: 1 },
    ({ freqs, amps, decays, input, freqscale, freqoffset, decayscale }, rate) => {
      const modes = zip([freqs, amps, decays].map((each) => asList(channelsOf(each))));
      const banks = expand([input, freqscale, freqoffset, decayscale].map(channelsOf), (channel) => {
        const [excitation, scale, offset, stretch] = channel.map(signalOf);
        const rings = modes.map((mode) => {
          const [freq, amp, decay] = mode.map(signalOf);
          const tuning = { freq: freq.madd(scale, offset), decaytime: decay.mul(stretch) };
          return ugen('Ringz', rate, { in: excitation, ...tuning }).mul(amp);
        });
        return channelsOf(signalOf(channelsOf(rings)).sum());
      });
      return signalOf(banks);
    },
  ),

  JPverb: composition(
    ['ar'],
    // biome-ignore format: a table
    {
      in: list, t60: 1, damp: 0, size: 1, earlyDiff: DIFFUSION, modDepth: 0.1, modFreq: 2,
      low: 1, mid: 1, high: 1, lowcut: 500, highcut: 2000,
    },
    ({ in: input, t60, damp, size, earlyDiff, modDepth, modFreq, low, mid, high, lowcut, highcut }) =>
      ugen('JPverbRaw', 'ar', {
        ...sidesOf(input),
        ...{ t60, damp, size, earlydiff: earlyDiff, mdepth: modDepth, mfreq: modFreq },
        ...{ lowx: low, midx: mid, highx: high, lowband: lowcut, highband: highcut },
      }),
  ),

  Greyhole: composition(
    ['ar'],
    { in: list, delayTime: 2, damp: 0, size: 1, diff: DIFFUSION, feedback: 0.9, modDepth: 0.1, modFreq: 2 },
    ({ in: input, delayTime, damp, size, diff, feedback, modDepth, modFreq }) =>
      ugen('GreyholeRaw', 'ar', {
        ...sidesOf(input),
        ...{
          delaytime: delayTime,
          damping: damp,
          size,
          diffusion: diff,
          feedback,
          moddepth: modDepth,
          modfreq: modFreq,
        },
      }),
  ),
};
