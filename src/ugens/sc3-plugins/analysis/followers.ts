'use dsp';

// Measures of a sound's level.
import {
  abs,
  cos,
  decayPerSample,
  derived,
  f32,
  f64,
  filterMemory,
  firstSample,
  flush,
  flushDenormal,
  isAudio,
  lerp,
  min,
  perBlock,
  type Signal,
  signal,
  slope,
  sqrt,
  times,
  ugen,
  unit,
} from '../../public.ts';
import { smoothingPole } from '../parts/smoothing.ts';
import { eachInputSample } from './parts.ts';

/** Makes a level that follows |x|, through one pole while it rises and another while it falls. */
function follower(start: f32, rise: Signal, fall: Signal): (x: f32) => f32 {
  const level = filterMemory(start, flushDenormal);
  return (x: f32): f32 => {
    level.value = lerp(abs(x), level.value, abs(x) < level.value ? fall : rise);
    return level.value;
  };
}

/** The pole that falls to `level` in a time that may change. */
const poleFor = (seconds: Signal, level: number): Signal =>
  derived([seconds], () => [f32(decayPerSample(seconds, Math.log(level)))])[0];

export const EnvFollow = ugen({
  inputs: { input: signal(), decaycoeff: 0.99 },
  first: 'none',
  setup({ input, decaycoeff }) {
    const follow = follower(0, 0, decaycoeff);
    return () => follow(input);
  },
});

/** Its times are time constants. */
export const EnvDetect = ugen({
  rates: ['ar'],
  inputs: { in: signal(), attack: 100, release: 0 },
  first: 'none',
  setup({ in: x, attack, release }) {
    const [rise, fall] = [attack, release].map((seconds) => poleFor(seconds, 1 / Math.E));
    const level = filterMemory(f32(0), flushDenormal);
    return () => {
      // An attack of many seconds leaves few bits to each step, so the order of the terms is heard.
      const pole = level.value < abs(x) ? rise : fall;
      level.value = level.value * pole + (1 - pole) * abs(x);
      return level.value;
    };
  },
});

export const AmplitudeMod = ugen({
  inputs: { in: signal(), attackTime: 0.01, releaseTime: 0.01 },
  setup({ in: x, attackTime, releaseTime }) {
    const follow = follower(x, poleFor(attackTime, 0.1), poleFor(releaseTime, 0.1));
    firstSample(x);
    return () => follow(x);
  },
});

/** The root of the low-passed square. */
export const RMS = ugen({
  inputs: { in: signal(), lpFreq: signal(10) },
  setup({ in: x, lpFreq }) {
    const p = smoothingPole(lpFreq);
    const power = filterMemory(f32(0), flushDenormal);
    return () => {
      power.value = (1 - p) * (x * x) + p * power.value;
      return flush(sqrt(power.value));
    };
  },
});

/** Scales `in` to the power of `test`. Both powers are low-passed at `hp`. A control is taken as a power. */
export const Balance = ugen({
  rates: ['ar'],
  inputs: { in: signal(), test: signal(), hp: 10, stor: 0 },
  first: 'none',
  setup({ in: x, test, hp }) {
    const b: f32 = 2 - cos(hp * unit.radiansPerSample);
    const pole: f32 = b - sqrt(f64(b * b) - 1);
    const powerOf = (input: Signal): Signal => {
      const power = filterMemory(f32(0), flushDenormal);
      return perBlock(() => {
        eachInputSample(input, (value) => {
          power.value = (1 - pole) * (value * value) + pole * power.value;
        });
        return power.value;
      });
    };
    const [own, wanted] = [powerOf(x), isAudio(test) ? powerOf(test) : test];
    let gain: f32 = 0;
    const step = perBlock(() => slope(gain, sqrt(own === 0 ? wanted : wanted / own)));
    return () => {
      const y = x * gain;
      gain += step;
      return y;
    };
  },
});

/** An onset detector: it fires when a quick average of the level passes a slow one, or the mean since the last onset. */
export const Coyote = ugen({
  rates: ['kr'],
  inputs: { in: signal(), trackFall: 0.2, slowLag: 0.2, fastLag: 0.01, fastMul: 0.5, thresh: 0.05, minDur: 0.1 },
  setup({ in: x, trackFall, slowLag, fastLag, fastMul, thresh, minDur }) {
    const follow = follower(x, poleFor(f32(0.001), 0.1), poleFor(trackFall, 0.1));
    const [slowPole, fastPole] = [poleFor(slowLag, 0.001), poleFor(fastLag, 0.001)];
    const [slow, fast, laggedMean] = times(3, () => filterMemory(f32(0)));
    let level: f32 = 0;
    let mean: f64 = 0;
    let count: f64 = 0;
    let age: f64 = 0;
    let isArmed = true;
    firstSample(x);
    return () => {
      eachInputSample(x, (value) => {
        level = follow(value);
        mean += (level - mean) / ++count;
      });
      slow.value = lerp(level, slow.value, slowPole);
      fast.value = lerp(level, fast.value, fastPole) * fastMul;
      laggedMean.value = lerp(mean, laggedMean.value, fastPole);
      const fires = isArmed && level > thresh && fast.value > min(slow.value, laggedMean.value);
      age++;
      if (fires) [age, mean, count, isArmed] = [0, 0, 0, false];
      isArmed ||= age > unit.sampleRate * minDur;
      return fires ? 1 : 0;
    };
  },
});
