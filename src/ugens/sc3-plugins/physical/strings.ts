'use dsp';

// Strings as waveguides.
import {
  clip,
  derived,
  f32,
  filterMemory,
  flushDenormal,
  i32,
  lerp,
  min,
  signal,
  times,
  trunc,
  ugen,
  unit,
  variableLike,
  wrappingLine,
} from '../../public.ts';
import { shortLine } from '../parts/short-line.ts';
import { dispersion, lossFilter, lossFor, phaseDelay, releaseOf, type Waveguide, waveguide } from './waveguide.ts';

/** A string resonator: a loop of a delay, the mean of two samples, and an allpass for the fraction of a sample. */
export const Streson = ugen({
  inputs: { input: signal(), delayTime: signal(0.003), res: 0.9 },
  first: 'none',
  setup({ input, delayTime, res }) {
    const line = shortLine();
    const [last, allpass] = times(2, () => filterMemory(f32(0)));
    return () => {
      const length = f32(delayTime * unit.sampleRate) - 0.5;
      const fraction = length - trunc(length);
      const a = (1 - fraction) / (1 + fraction);
      const sum = input + line.at(i32(length));
      const mean = 0.5 * (last.value + sum);
      const y = allpass.value + mean * a;
      [last.value, allpass.value] = [sum, mean - y * a];
      const isReady = line.reaches(i32(length));
      line.write(isReady ? flushDenormal(y * res) : input);
      return isReady ? y : 0;
    };
  },
});

const audio = { rates: ['ar'], first: 'none' } as const;
const pluck = { freq: 440, amp: 0.5, gate: 1, pos: 0.14, c1: 1, c3: 30, inp: signal(), release: 0.1 };

/** A plucked string is heard as the motion of its bridge. */
function plucked({ step }: Waveguide, x: f32): f32 {
  const [arrived, reflected] = step(x);
  return arrived + reflected;
}

export const DWGPlucked = ugen({
  ...audio,
  inputs: pluck,
  setup({ gate, release, inp, ...tuning }) {
    const [string, fade] = [waveguide(tuning), releaseOf(gate, release)];
    return () => fade(plucked(string, inp));
  },
});

export const DWGPluckedStiff = ugen({
  ...audio,
  inputs: { ...pluck, fB: 2 },
  setup({ gate, release, inp, fB, ...tuning }) {
    const [string, fade] = [
      waveguide(tuning, dispersion(tuning.freq, fB, phaseDelay), phaseDelay),
      releaseOf(gate, release),
    ];
    return () => fade(plucked(string, inp));
  },
});

/** Two strings that share the pluck. The first drives the second by `gc`. */
export const DWGPlucked2 = ugen({
  ...audio,
  inputs: { ...pluck, mistune: 1.008, mp: 0.55, gc: 0.01 },
  setup({ gate, release, inp, mistune, mp, gc, ...tuning }) {
    const [freq] = derived([tuning.freq, mistune], () => [tuning.freq * mistune]);
    const [first, second, fade] = [waveguide(tuning), waveguide({ ...tuning, freq }), releaseOf(gate, release)];
    return () => {
      const share = clip(mp, 0, 1);
      const y = plucked(first, inp * share);
      return fade(y + plucked(second, inp * (1 - share) + y * gc));
    };
  },
});

const BOARD_LINE = 1024;

/** A network of eight lossy delays, whose lengths are in samples. A Householder matrix feeds each into the one before. */
export const DWGSoundBoard = ugen({
  ...audio,
  inputs: {
    inp: signal(),
    c1: 20,
    c3: 20,
    mix: 0.8,
    d1: 199,
    d2: 211,
    d3: 223,
    d4: 227,
    d5: 229,
    d6: 233,
    d7: 239,
    d8: 241,
  },
  setup({ inp, c1, c3, mix, ...lengths }) {
    const lines = Object.values(lengths).map((wanted) => {
      const [length, gain, pole] = derived([wanted, c1, c3], () => {
        const samples = i32(min(wanted, BOARD_LINE));
        return [samples, ...lossFor(f32(unit.sampleRate) / f32(samples), c1, c3)];
      });
      return { length, line: wrappingLine(BOARD_LINE), damp: lossFilter(gain, pole), out: variableLike(f32(0)) };
    });
    const share = 2 / lines.length;
    return () => {
      const latest = lines.map(({ out }) => out.value);
      const common = share * latest.reduce((a, b) => a + b) - inp;
      const wet = lines.reduce((sum: f32, { length, line, damp, out }, at) => {
        const [late, entering] = [line.read(length), latest[(at + 1) % lines.length] - common];
        line.write(entering);
        // The longest length wraps round to none.
        out.value = damp(length % BOARD_LINE === 0 ? entering : late);
        return at % 2 === 0 ? sum + out.value : sum - out.value;
      }, 0);
      return lerp(inp, share * wet, mix);
    };
  },
});
