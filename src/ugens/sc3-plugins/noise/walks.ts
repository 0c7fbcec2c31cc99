'use dsp';

// Random walks as waves.
import { clip, f32, type Inputs, i32, randomBipolar, randomUnit, records, ugen, unit } from '../../public.ts';
import { countdown, cycles, mirror, parabolas, periodOf } from '../parts/segments.ts';
import { randomStep, wander } from './steps.ts';

const brown = { freq: 20, dev: 1, dist: 0 };

export const LFBrownNoise0 = ugen({
  inputs: brown,
  setup({ freq, dev, dist }) {
    let y: f32 = randomBipolar();
    const tick = countdown((): i32 => {
      y = wander(y, dev, dist);
      return periodOf(freq, 1);
    });
    return () => {
      tick();
      return y;
    };
  },
});

export const LFBrownNoise1 = ugen({
  inputs: brown,
  setup({ freq, dev, dist }) {
    let y: f32 = randomBipolar();
    let rise: f32 = 0;
    const tick = countdown((): i32 => {
      rise = (wander(y, dev, dist) - y) / f32(periodOf(freq, 1));
      return periodOf(freq, 1);
    });
    return () => {
      tick();
      const now = y;
      y += rise;
      return now;
    };
  },
});

export const LFBrownNoise2 = ugen({
  inputs: brown,
  setup({ freq, dev, dist }) {
    const start = randomBipolar();
    // The original scales its first step by the distribution's number.
    let point: f32 = mirror(start + randomBipolar() * dist, -1, 1);
    return parabolas(start, point, () => {
      point = wander(point, dev, dist);
      return [point, freq];
    });
  },
});

const gendy = {
  ampdist: 1,
  durdist: 1,
  adparam: 1,
  ddparam: 1,
  minfreq: 440,
  maxfreq: 660,
  ampscale: 0.5,
  durscale: 0.5,
  initCPs: 12,
  knum: 12,
};

/** More corners than this would hold up the sound, and could not be heard as a cycle. */
const MOST_CORNERS = 16384;

/** Makes Xenakis's polygon. Each call moves its next corner, and gives its height, a frequency and the count of corners. */
function polygon(inputs: Inputs<typeof gendy>): () => [height: f32, freq: f32, count: f32] {
  const { ampdist, durdist, adparam, ddparam, minfreq, maxfreq, ampscale, durscale, initCPs, knum } = inputs;
  const size = clip(i32(initCPs), 1, MOST_CORNERS);
  const corners = records(size, { height: f32, pace: f32 });
  for (let at: i32 = 0; at < size; at++) corners[at] = { height: 2 * randomUnit() - 1, pace: randomUnit() };
  let current: i32 = 0;
  return () => {
    const count = i32(knum) < 1 || i32(knum) > size ? size : i32(knum);
    current = (current + 1) % count;
    const height = mirror(corners[current].height + ampscale * randomStep(ampdist, adparam), -1, 1);
    const pace = mirror(corners[current].pace + durscale * randomStep(durdist, ddparam), 0, 1);
    corners[current] = { height, pace };
    return [height, minfreq + (maxfreq - minfreq) * pace, f32(count)];
  };
}

/** Gendy1 with parabolas in place of lines. */
export const Gendy4 = ugen({
  inputs: gendy,
  first: 'none',
  setup(inputs) {
    const nextCorner = polygon(inputs);
    return parabolas(f32(0), 0, () => {
      const [height, freq, count] = nextCorner();
      return [height, freq * count];
    });
  },
});

/** Gendy1 with steps. */
export const Gendy5 = ugen({
  inputs: gendy,
  first: 'none',
  setup(inputs) {
    const nextCorner = polygon(inputs);
    let y: f32 = 0;
    const tick = cycles((): f32 => {
      const [height, freq, count] = nextCorner();
      y = height;
      return freq * unit.sampleDur * count;
    });
    return () => {
      tick();
      return y;
    };
  },
});
