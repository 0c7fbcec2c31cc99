'use dsp';

// Stand-ins for Julian Parker's reverbs: smaller networks, with the originals' controls, ranges and decay.
import {
  cos,
  delayLine,
  derived,
  f32,
  i32,
  lerp,
  min,
  pow,
  ramped,
  type Signal,
  signal,
  sin,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';
import {
  type Angle,
  blend,
  chorus,
  cross,
  damping,
  diffuser,
  eachSide,
  elasticLine,
  gliding,
  inSeries,
  type Stage,
  type Stereo,
  threeBands,
  within,
} from './parts.ts';

const APPROXIMATION = 'its network of delays is smaller than the original, so its echoes fall at other times';

/** The samples by which full modulation moves a delay to either side. */
const DEEPEST = 50;
/** Added to the input, so that a tail never decays into slow denormals. */
const FLOOR = 1e-20;

const limited = (input: Signal, low: number, high: number): Signal =>
  derived([input], () => [within(input, low, high)])[0];

const angleOf = (input: Signal, factor: number = 1): Angle => [
  gliding([input], () => sin(factor * within(input, 0, 0.99))),
  gliding([input], () => cos(factor * within(input, 0, 0.99))),
];

/** The originals' lines grow a little faster than `size`. */
const scaleOf = (size: Signal, growth: number): Signal => derived([size], () => [pow(within(size, 0.5, 3), growth)])[0];

/** y = forward(x + gain × back(y1)) */
function loop(inputs: readonly Signal[], forward: Stage, back: Stage, gain: Signal): () => Stereo {
  const sources = inputs.map((input) => (unit.isAudio ? ramped(input) : input));
  const latest = inputs.map(() => variableLike(f32(0)));
  return () => {
    const echo = back(latest.map(({ value }) => value));
    const y = forward(sources.map((x, side) => x + FLOOR + gain * echo[side]));
    for (const [side, field] of latest.entries()) field.value = y[side];
    return y;
  };
}

/** The left and right lengths of each allpass. */
const EARLY = [
  [331, 1409],
  [1187, 509],
  [719, 1097],
  [977, 887],
];
const LATE = [
  [211, 1291],
  [1487, 389],
  [599, 1031],
  [1213, 797],
  [863, 1571],
  [1361, 659],
];
const GAPS = [2971, 3253];

/** A chorusing hall: a ring of allpasses, which is heard after the first four. */
export const JPverbRaw = ugen({
  inputs: {
    in1: signal(),
    in2: signal(),
    damp: 0,
    // biome-ignore lint/suspicious/noApproximativeNumericConstant: sclang's default
    earlydiff: 0.707,
    highband: 2000,
    highx: 1,
    lowband: 500,
    lowx: 1,
    mdepth: 0.1,
    mfreq: 2,
    midx: 1,
    size: 1,
    t60: 1,
  },
  outputs: 2,
  first: 'none',
  approximation: APPROXIMATION,
  setup({ in1, in2, damp, earlydiff, highband, highx, lowband, lowx, mdepth, mfreq, midx, size, t60 }) {
    const scale = scaleOf(size, 1.16);
    const [depth] = derived([mdepth], () => [DEEPEST * within(mdepth, 0, 1)]);
    const wobble = (): Stage => chorus(depth, DEEPEST, mfreq);
    const early = angleOf(earlydiff);
    const gap = eachSide((side) => {
      const { read, write } = elasticLine(scale, GAPS[side]);
      return (x: f32): f32 => {
        write(x);
        return read();
      };
    });
    const forward = inSeries([
      wobble(),
      damping(limited(damp, 0, 0.999)),
      ...EARLY.map((lengths) => diffuser(scale, lengths, early, blend)),
    ]);
    const late = LATE.map((lengths) => diffuser(scale, lengths, [f32(Math.SQRT1_2), f32(Math.SQRT1_2)], blend));
    const bands = threeBands(
      [lowx, midx, highx].map((gain) => gliding([gain], () => within(gain, 0, 1))),
      [limited(lowband, 100, 6000), limited(highband, 1000, 10000)],
    );
    // The original reckons with this time for a turn of the ring, which really takes half as long again.
    const turn = (): f32 => 0.2125 * within(size, 0.5, 3) - 0.0425;
    const gain = gliding([size, t60], () => pow(0.001, turn() / within(t60, 0.1, 60)));
    return loop([in1, in2], forward, inSeries([...late, wobble(), gap, bands]), gain);
  },
});

const LONGEST_ECHO = 65533;
/** The samples over which an echo fades from one delay to the next. */
const ECHO_FADE = 22050;

/** A delay that changes by crossfading. A change waits for the end of the last. */
function fadingDelay(wanted: Signal): Stage {
  const lines = [0, 1].map(() => delayLine(LONGEST_ECHO));
  // Like the original, it starts with a fade from no delay.
  let from: i32 = 0;
  let to: i32 = wanted;
  let faded: i32 = 0;
  return (x) => {
    if (faded < ECHO_FADE) faded++;
    else if (wanted !== to) [from, to, faded] = [to, wanted, 0];
    return lines.map(({ read, write }, side) => {
      write(x[side]);
      return lerp(read(from), read(to), f32(faded) * (1 / ECHO_FADE));
    });
  };
}

/** For each of three allpasses, its left length and those of the ones nested in it. The right ones are longer. */
const NESTS = [
  [59, 127, 181, 257],
  [199, 281, 353, 419],
  [433, 571],
];
const RIGHT_STRETCH = 1.19;

/** An echo that is smeared further each time round, by nested allpasses. */
export const GreyholeRaw = ugen({
  rates: ['ar'],
  inputs: {
    in1: signal(),
    in2: signal(),
    damping: 0,
    delaytime: 2,
    diffusion: 0.5,
    feedback: 0.9,
    moddepth: 0.1,
    modfreq: 2,
    size: 1,
  },
  outputs: 2,
  first: 'none',
  approximation: APPROXIMATION,
  setup({ in1, in2, damping: damp, delaytime, diffusion, feedback, moddepth, modfreq, size }) {
    const scale = scaleOf(size, 1.2);
    const angles = [angleOf(diffusion), angleOf(diffusion, -1)];
    const nest = (layers: readonly number[], angle: Angle): Stage =>
      layers.reduceRight(
        (inner: Stage, length) =>
          diffuser(scale, [length, Math.round(RIGHT_STRETCH * length)], angle, inSeries([inner, cross])),
        (x) => x,
      );
    const forward = inSeries([
      ...NESTS.map((layers, index) => nest(layers, angles[index % 2])),
      damping(limited(damp, 0, 0.99)),
    ]);
    const deepest = i32((DEEPEST * unit.sampleRate) / 44100) + 1;
    const [depth] = derived([moddepth], () => [f32(deepest) * within(moddepth, 0, 1)]);
    const [delay] = derived([delaytime], () => [
      min(i32(within(delaytime, 0.001, 1.45) * unit.sampleRate), LONGEST_ECHO),
    ]);
    const back = inSeries([chorus(depth, deepest, modfreq), fadingDelay(delay)]);
    return loop(
      [in1, in2],
      forward,
      back,
      gliding([feedback], () => within(feedback, 0, 1)),
    );
  },
});
