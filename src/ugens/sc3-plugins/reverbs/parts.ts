'use dsp';

// What the reverbs are built from. Make these in `setup`. Lengths are in samples at any rate, as in the originals.
import {
  clip,
  constantOf,
  delayLine,
  derived,
  f32,
  type f64,
  filterMemory,
  floor,
  i32,
  isFixed,
  lerp,
  min,
  nearest,
  onBlock,
  PI,
  perBlock,
  ramped,
  type Signal,
  sin,
  TWO_PI,
  tan,
  unit,
} from '../../public.ts';

export type Stereo = readonly f32[];
export type Stage = (x: Stereo) => Stereo;

export const inSeries =
  (stages: readonly Stage[]): Stage =>
  (x) =>
    stages.reduce((y: Stereo, stage) => stage(y), x);

/** A stage with a filter of its own for each side. */
export function eachSide(make: (side: number) => (x: f32) => f32): Stage {
  const filters = [0, 1].map(make);
  return (x) => filters.map((filter, side) => filter(x[side]));
}

/** An input brought into its range. NaN counts as `low`, so that it cannot get into a loop. */
export const within = (input: f32, low: number, high: number): f32 => (input > low ? min(input, high) : f32(low));

/** `compute` of some inputs, along a ramp when they change. */
export function gliding(inputs: readonly Signal[], compute: () => f32): Signal {
  return ramped(derived(inputs, () => [compute()])[0]);
}

/** A line's length is multiplied by something between these. */
const [SMALLEST, LARGEST] = [0.4, 4];
/** How fast a line changes its length, in samples a sample. That bends the pitch, as in the originals. */
const SLIDE = 1 / 16;

/** A line that grows with the room. An allpass gives it fractions of a sample on the way, so it loses no treble. */
export function elasticLine(scale: Signal, length: number): { read(): f32; write(x: f32): void } {
  const { read: at, write } = delayLine(LARGEST * length, SMALLEST * length);
  const wanted = (): f32 => nearest(scale * length);
  if (isFixed(scale)) return { read: () => at(i32(wanted())), write };
  let delay: f32 = wanted();
  let y: f32 = 0;
  const read = (): f32 => {
    delay += clip(wanted() - delay, -SLIDE, SLIDE);
    const [whole, excess] = [i32(nearest(delay)), delay - nearest(delay)];
    y = at(whole) + excess * (0.25 * excess - 0.5) * (at(whole - 1) - y);
    return y;
  };
  return { read, write };
}

/** The sine and cosine of an allpass's angle. The sine is the share that passes at once. */
export type Angle = readonly [Signal, Signal];

/** A lattice allpass round two lines, which are mixed, and then pass through `inner`. It loses no energy. */
export function diffuser(scale: Signal, lengths: readonly number[], [s, c]: Angle, inner: Stage = (x) => x): Stage {
  const lines = lengths.map((length) => elasticLine(scale, length));
  return (x) => {
    const late = lines.map(({ read }) => read());
    const fed = inner(x.map((value, side) => c * value - s * late[side]));
    for (const [side, { write }] of lines.entries()) write(fed[side]);
    return x.map((value, side) => s * value + c * late[side]);
  };
}

export const blend: Stage = ([left, right]) => [Math.SQRT1_2 * (left - right), Math.SQRT1_2 * (left + right)];
export const cross: Stage = ([left, right]) => [-right, left];

/** Delays each side by up to twice `depth` more, a quarter of a cycle apart. */
export function chorus(depth: Signal, deepest: number, freq: Signal): Stage {
  let phase: f64 = 0;
  onBlock(() => {
    phase += within(freq, 0, 10) * unit.blockSize * unit.sampleDur;
    phase -= floor(phase);
  });
  return eachSide((side) => {
    const { read, write } = delayLine(2 * deepest + 4);
    const delay = ramped(perBlock(() => 2 + depth * f32(1 + sin(TWO_PI * (phase + side / 4)))));
    return (x: f32): f32 => {
      write(x);
      return read(delay, 4);
    };
  });
}

/** y = (1 - pole) x + pole y1 */
export function damping(pole: Signal): Stage {
  return eachSide(() => {
    const y = filterMemory(f32(0));
    return (x: f32): f32 => {
      y.value = lerp(x, y.value, pole);
      return y.value;
    };
  });
}

/** A two-pole Butterworth filter in state-variable form. Each call gives a sample's low-pass and allpass. */
function butterworth(warped: Signal): (x: f32) => [f32, f32] {
  const [s1, s2] = [filterMemory(f32(0)), filterMemory(f32(0))];
  return (x: f32) => {
    const band = (s1.value + warped * (x - s2.value)) * (1 / (1 + warped * (warped + Math.SQRT2)));
    const low = s2.value + warped * band;
    [s1.value, s2.value] = [2 * band - s1.value, 2 * low - s2.value];
    return [low, x - 2 * Math.SQRT2 * band];
  };
}

/** A Linkwitz-Riley crossover. Its sides are in phase, so a mix of them is never louder than its louder part. */
function crossover(warped: Signal): (x: f32) => [f32, f32] {
  const [first, second] = [butterworth(warped), butterworth(warped)];
  return (x: f32) => {
    const [low, all] = first(x);
    const [lower] = second(low);
    return [lower, all - lower];
  };
}

/** Scales the three bands that two frequencies divide. */
export function threeBands([lowGain, midGain, highGain]: readonly Signal[], edges: readonly Signal[]): Stage {
  const known = constantOf(midGain);
  if (known !== undefined && constantOf(lowGain) === known && constantOf(highGain) === known) {
    return (x) => x.map((value) => midGain * value);
  }
  const [lowEdge, highEdge] = derived(edges, () =>
    edges.map((edge) => f32(tan(PI * min(edge * unit.sampleDur, 0.45)))),
  );
  return eachSide(() => {
    const [splitLow, splitHigh, align] = [crossover(lowEdge), crossover(highEdge), butterworth(highEdge)];
    return (x: f32): f32 => {
      const [low, rest] = splitLow(x);
      const [mid, high] = splitHigh(rest);
      return lowGain * align(low)[1] + midGain * mid + highGain * high;
    };
  });
}
