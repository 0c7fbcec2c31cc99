'use dsp';

import {
  abs,
  bitsOfFloat,
  chunks,
  eachChunk,
  type Floats,
  f32,
  type f64,
  floatFromBits,
  floor,
  i32,
  kernel,
  pick,
  quotient,
  signal,
  ugen,
  unsigned,
} from '../../../core/dsp/index.ts';
import { Cue, DISTRIBUTIONS, type Distribution, FULL_SHAPING, LINES } from './codes.ts';
import { CUED, runOnCues } from './cues.ts';
import { CYCLE, HALF_CYCLE, phaseMotion } from './phase.ts';
import { centred, noiseAt, SEGMENTS, sineOverX } from './shapes.ts';

const TOP = 2 ** 31 - 1;

/** From -1 to 1. */
const scaled = (bits: i32): f32 => f32(bits) * 2 ** -31;
const isEven = (k: i32): boolean => (k & 1) === 0;

/** A sine of one uniform value times a bell-shaped function of another: Box and Muller's method, softly limited. */
function gaussian(k: i32): f32 {
  const [u, angle] = [centred(noiseAt(k)), centred(noiseAt(k) * 0xe47135)];
  const u4 = u * u * (u * u);
  const r = 0.5 + u * (u4 * (u4 * -138.8712610315059 + 5.522744282146414) - 0.802705654229831);
  const radius = r * (1 - (r + r * r) * 0.5 * (1 - r * r));
  return radius * (2 * angle * sineOverX(angle));
}

// `shaping` shifts bits of noise away. Sums wrap, which takes a value just past 1 to just above -1.
const binary = (k: i32, shaping: i32): i32 => (noiseAt(k) >> shaping) + (isEven(k) ? i32(TOP) : -TOP);
const ternary = (k: i32, shaping: i32): i32 => (noiseAt(k) >> shaping) + ((k + 1) << 31);
const alternating = (k: i32, shaping: i32): i32 => (TOP - (noiseAt(k) >>> shaping)) * (1 - 2 * (k & 1));

/** Half the difference of two neighbours, which tilts the spectrum by 6 dB an octave. */
const violet = (point: (k: i32, shaping: i32) => i32, k: i32, shaping: i32): f32 =>
  scaled(quotient(point(k, shaping), 2) - quotient(point(k - 1, shaping), 2));

const POINTS: Readonly<Record<Distribution, (k: i32, shaping: i32, isViolet: boolean) => f32>> = {
  r: (k, _, isViolet) => scaled(isViolet ? (noiseAt(k) >>> 1) - (noiseAt(k - 1) >>> 1) : noiseAt(k)),
  g: (k) => gaussian(k),
  b(k, shaping, isViolet) {
    if (!isViolet) return scaled(binary(k, shaping));
    const purity = 1 - scaled(TOP >> shaping);
    return violet(ternary, k, shaping) * (1 + purity * purity);
  },
  t: (k, shaping) => scaled(ternary(k, shaping)),
  f(k, shaping, isViolet) {
    if (shaping >= FULL_SHAPING) return f32(1 - 2 * (k & 1));
    return isViolet ? violet(alternating, k, shaping) : scaled(alternating(k, shaping));
  },
};

const sauPoint = kernel((k: i32, distribution: i32, shaping: i32, isViolet: i32, isSquared: i32): f32 => {
  const point = pick(DISTRIBUTIONS, distribution, (name): f32 => POINTS[name](k, shaping, isViolet > 0));
  return isSquared > 0 ? point * abs(point) : point;
});

/**
 * Replaces each shift with the place in its segment, from 0 to 1, and each step with that segment's number, in the bits
 * of the float. Gives the phase at the end.
 */
const findSauSegments = kernel((shifts: Floats, steps: Floats, firstSegment: i32, start: f64): f64 => {
  let phase: f64 = start;
  eachChunk([chunks(shifts, 1), chunks(steps, 1)], ([shift, step]) => {
    const halves = (phase + shift[0]) * (1 / HALF_CYCLE);
    phase += step[0];
    shift[0] = halves - floor(halves);
    step[0] = floatFromBits(firstSegment + i32(floor(halves)));
  });
  return phase;
});

const drawSauSegments = kernel(
  (
    samples: Floats,
    places: Floats,
    segments: Floats,
    line: i32,
    distribution: i32,
    shaping: i32,
    isViolet: i32,
    isSquared: i32,
  ): void => {
    const point = (k: i32): f32 => sauPoint(k, distribution, shaping, isViolet, isSquared);
    let known: i32 = bitsOfFloat(segments[0]) - 2;
    let from: f32 = 0;
    let to: f32 = 0;
    pick(LINES, line, (name) => {
      eachChunk([chunks(samples, 1), chunks(places, 1), chunks(segments, 1)], ([sample, place, segment]) => {
        const k = bitsOfFloat(segment[0]);
        if (k !== known) [known, from, to] = [k, point(k), point(k + 1)];
        sample[0] = SEGMENTS[name]({ from, to, x: place[0] });
      });
    });
  },
);

/** SAU's R. Each half cycle k is a line from point(k) to point(k + 1), so a phase that comes back finds the same points. */
export const SauRandom = ugen({
  ...CUED,
  inputs: { bufnum: 0, cues: 0, freq: signal(440), phaseMod: signal() },
  outputs: 2,
  setup({ bufnum, cues, freq, phaseMod }) {
    let cycle: i32 = 0;
    let phase: f64 = 0;
    let line: i32 = 0;
    let distribution: i32 = 0;
    let shaping: i32 = 0;
    let isViolet: i32 = 0;
    let isSquared: i32 = 0;
    const [steps, shifts] = phaseMotion(freq, phaseMod, (whole) => whole);
    runOnCues(bufnum, cues, {
      take(code, value) {
        if (code === Cue.seed) cycle = i32(value);
        if (code === Cue.phase) phase = unsigned(i32(value));
        if (code === Cue.line) line = i32(value);
        if (code === Cue.distribution) distribution = i32(value);
        if (code === Cue.shaping) shaping = i32(value);
        if (code === Cue.isViolet) isViolet = i32(value);
        if (code === Cue.isSquared) isSquared = i32(value);
      },
      play(samples, at) {
        const [places, segments] = [shifts.part(at, samples.length), steps.part(at)];
        phase = findSauSegments(places, segments, 2 * cycle, phase);
        drawSauSegments(samples, places, segments, line, distribution, shaping, isViolet, isSquared);
        const passed = floor(phase / CYCLE);
        cycle += i32(passed);
        phase -= passed * CYCLE;
      },
    });
  },
});
