import { type BufferGenerator, inSlices, monoSamples, type Steps } from './generator.ts';

/** The level at `t`, between 0 and 1, of a segment from `a` to `b`. */
type Shape = (a: number, b: number, t: number, curve: number) => number;

const linear: Shape = (a, b, t) => a + (b - a) * t;
const quarterSine = (t: number): number => Math.sin((t * Math.PI) / 2);
/** scsynth's approximation, which shows in the last bits. */
const cubeRoot = (level: number): number => Math.sign(level) * Math.abs(level) ** 0.33333333;

/** By Env's shape numbers: step, linear, exponential, sine, Welch, curve, squared, cubed and hold. */
const SHAPES: Shape[] = [
  (_a, b) => b,
  linear,
  (a, b, t) => a * (b / a) ** t,
  (a, b, t) => a + (b - a) * quarterSine(t) ** 2,
  (a, b, t) => (b >= a ? a + (b - a) * quarterSine(t) : b + (a - b) * quarterSine(1 - t)),
  (a, b, t, curve) => a + (b - a) * (Math.abs(curve) < 0.001 ? t : Math.expm1(curve * t) / Math.expm1(curve)),
  (a, b, t) => linear(Math.sqrt(a), Math.sqrt(b), t, 0) ** 2,
  (a, b, t) => (t === 0 ? a : linear(cubeRoot(a), cubeRoot(b), t, 0) ** 3),
  (a) => a,
];

const VALUES_PER_SEGMENT = 4;

/** Draws an Env's array. Its durations are fractions of the buffer, and the last level fills what is left. */
export const env: BufferGenerator = {
  integers: 0,
  *run(target, [first = 0, count = 0, , , ...values]): Steps {
    const { length } = monoSamples(target);
    let level = first;
    let time = 0;
    let done = 0;
    for (let at = 0; at < Math.min(values.length, count * VALUES_PER_SEGMENT); at += VALUES_PER_SEGMENT) {
      const [next, duration = 0, shapeNumber = 1, curve = 0] = values.slice(at, at + VALUES_PER_SEGMENT);
      const shape = SHAPES[shapeNumber];
      if (!shape) throw new Error(`there is no envelope shape ${shapeNumber}`);
      if (duration > 0) time += duration;
      const segment = target.samples.subarray(done, Math.floor(time * length));
      yield* inSlices(segment.length, (start, end) => {
        for (let i = start; i < end; i++) segment[i] = shape(level, next, i / segment.length, curve);
      });
      done += segment.length;
      level = next;
    }
    yield* inSlices(length - done, (start, end) => target.samples.fill(level, done + start, done + end));
  },
};
