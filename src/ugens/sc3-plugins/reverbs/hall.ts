'use dsp';

import {
  allpass,
  constantOf,
  cos,
  derived,
  exp,
  f32,
  PI,
  type Signal,
  signal,
  sin,
  sqrt,
  times,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';
import { chorus, eachSide, gliding, inSeries, type Stage, type Stereo, threeBands, within } from './parts.ts';

/** For the left and the right side, in seconds. No two have a small common measure. */
const EARLY_ALLPASSES = [
  [0.0031, 0.0037],
  [0.0053, 0.0047],
  [0.0089, 0.0101],
  [0.0139, 0.0127],
];
/** The ring has two sections, each of two allpasses and a delay. */
const SECTIONS = [
  {
    allpasses: [
      [0.0233, 0.0257],
      [0.0373, 0.0347],
    ],
    delay: [0.0613, 0.0631],
  },
  {
    allpasses: [
      [0.0293, 0.0277],
      [0.0419, 0.0443],
    ],
    delay: [0.0787, 0.0769],
  },
];
/** How far the modulation moves a delay each way, in seconds. */
const DEEPEST = 0.002;
const [EARLY_LEVEL, LATE_LEVEL] = [0.45, 1.25];

const samplesOf = (seconds: number): number =>
  Math.max(1, Math.round(seconds * (constantOf(unit.sampleRate) as number)));

/** Schroeder's allpass on each side. With no gain it is a delay. */
const allpasses = (seconds: readonly number[], gain: Signal): Stage =>
  eachSide((side) => allpass(samplesOf(seconds[side]), gain));

/** A stereo hall, with no dry sound. A click passes through a few short allpasses, and then round a ring of long ones. */
export const NHHall = ugen({
  rates: ['ar'],
  inputs: {
    inLeft: signal(),
    inRight: signal(),
    rt60: 1,
    stereo: 0.5,
    lowFreq: 200,
    lowRatio: 0.5,
    hiFreq: 4000,
    hiRatio: 0.5,
    earlyDiffusion: 0.5,
    lateDiffusion: 0.5,
    modRate: 0.2,
    modDepth: 0.3,
  },
  outputs: 2,
  first: 'none',
  approximation: 'it is a ring of allpasses of its own, with the same controls',
  setup({
    inLeft,
    inRight,
    rt60,
    stereo,
    lowFreq,
    lowRatio,
    hiFreq,
    hiRatio,
    earlyDiffusion,
    lateDiffusion,
    modRate,
    modDepth,
  }) {
    const [earlyGain, lateGain] = [earlyDiffusion, lateDiffusion].map((gain) =>
      gliding([gain], () => within(gain, 0, 0.95)),
    );
    const [along, across] = [cos, sin].map((part) => gliding([stereo], () => part(within(stereo, 0, 1) * (PI / 2))));
    const turn: Stage = ([left, right]) => [along * left - across * right, across * left + along * right];
    const edges = derived([lowFreq, hiFreq], () => [within(lowFreq, 10, 20000), within(hiFreq, 10, 20000)]);
    const depth = gliding([modDepth], () => within(modDepth, 0, 1) * samplesOf(DEEPEST));

    const early = inSeries([...EARLY_ALLPASSES.map((seconds) => allpasses(seconds, earlyGain)), turn]);
    const [first, second] = SECTIONS.map((section, index) => {
      const duration = [...section.allpasses, section.delay].reduce(
        (sum, [left, right]) => sum + (left + right) / 2,
        0,
      );
      const gainFor = (ratio: f32): f32 => exp((Math.log(0.001) * duration) / within(rt60 * ratio, 0.01, Infinity));
      const gains = [lowRatio, 1, hiRatio].map((ratio) => gliding([rt60, ratio], () => gainFor(ratio)));
      const [speed] = derived([modRate], () => [modRate * (1 + 0.37 * index)]);
      return {
        // Half of the section's loss, so that the energy grows in step with the decay time.
        level: gliding([rt60], () => LATE_LEVEL * sqrt(gainFor(1))),
        diffuse: inSeries(section.allpasses.map((seconds) => allpasses(seconds, lateGain))),
        decay: inSeries([
          chorus(depth, samplesOf(DEEPEST), speed),
          allpasses(section.delay, 0),
          threeBands(gains, edges),
          turn,
        ]),
      };
    });
    const returned = times(2, () => variableLike(f32(0)));
    return () => {
      const onset: Stereo = early([inLeft, inRight]);
      const near = first.diffuse(onset.map((x, side) => x + returned[side].value));
      const far = second.diffuse(first.decay(near));
      for (const [side, x] of second.decay(far).entries()) returned[side].value = x;
      return onset.map((x, side) => EARLY_LEVEL * x + first.level * near[side] + second.level * far[side]);
    };
  },
});
