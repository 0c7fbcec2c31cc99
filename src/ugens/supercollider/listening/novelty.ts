'use dsp';

// The detection functions of Onsets. A frame is a spectrum in polar form, and `past` has three floats for each bin.
import { abs, type Floats, f32, f64, floor, type i32, kernel, pick, sqrt } from '../../../core/dsp/index.ts';
import { cosf, logf } from '../../../core/maths/floats.ts';
import { PI, TWO_PI } from '../../parts/math.ts';

export const PAST_FLOATS = 3;

interface Bin {
  readonly magnitude: f32;
  readonly phase: f32;
}

/** A bin in the last frame, and how far its phase had moved since the one before. */
function pastOf(past: Floats, bin: i32): Bin & { readonly advance: f32 } {
  const at = PAST_FLOATS * bin;
  return { magnitude: past[at], phase: past[at + 1], advance: past[at + 2] };
}

function eachBin(frame: Floats, visit: (now: Bin, bin: i32) => void): void {
  for (let bin: i32 = 0; bin < (frame.length >> 1) - 1; bin++) {
    visit({ magnitude: abs(frame[2 * bin + 2]), phase: frame[2 * bin + 3] }, bin);
  }
}

function principal(angle: f32): f32 {
  return abs(angle) < PI ? angle : angle + TWO_PI * (1 + floor((-PI - angle) * (1 / TWO_PI)));
}

export const rememberFrame = kernel((frame: Floats, past: Floats): void =>
  eachBin(frame, ({ magnitude, phase }, bin) => {
    [magnitude, phase, principal(phase - pastOf(past, bin).phase)].forEach((value, field) => {
      past[PAST_FLOATS * bin + field] = value;
    });
  }),
);

/** Quieter bins are ignored. */
const QUIET = 0.01;

function sumOf(frame: Floats, term: (magnitude: f32) => f32): f32 {
  let sum: f32 = term(frame[0]) + term(frame[1]);
  eachBin(frame, ({ magnitude }) => {
    sum += term(magnitude);
  });
  return sum;
}

/** How far the bins are from where steady partials would be. scsynth's law of cosines lacks its factor of 2. */
function complexDeviation(frame: Floats, past: Floats, onlyRising: boolean): f32 {
  let sum: f64 = 0;
  eachBin(frame, ({ magnitude, phase }, bin) => {
    const last = pastOf(past, bin);
    if (magnitude > QUIET && !(onlyRising && magnitude < last.magnitude)) {
      const cosine = cosf(principal(last.phase + last.advance - phase));
      sum += sqrt(last.magnitude * last.magnitude + magnitude * magnitude - last.magnitude * magnitude * cosine);
    }
  });
  return sum;
}

/** The second difference of the phases. As in scsynth, the nth bin that is loud enough is compared with bin n. */
function phaseDeviation(frame: Floats, past: Floats, isWeighted: boolean): f32 {
  let sum: f64 = 0;
  let counted: i32 = 0;
  eachBin(frame, ({ magnitude, phase }) => {
    if (magnitude > (isWeighted ? 0.0001 : QUIET)) {
      const last = pastOf(past, counted++);
      sum += abs(principal(phase - last.phase - last.advance)) * (isWeighted ? magnitude : 1);
    }
  });
  return sum;
}

/** Brossier's modified Kullback-Leibler distance. */
function divergence(frame: Floats, past: Floats): f32 {
  let sum: f64 = 0;
  eachBin(frame, ({ magnitude }, bin) => {
    sum += logf(1 + magnitude / (pastOf(past, bin).magnitude + QUIET));
  });
  return sum;
}

/** By `odftype`: power, magsum, complex, rcomplex, phase, wphase, mkl. The gains let one threshold suit them all. */
const FUNCTIONS: readonly ((frame: Floats, past: Floats, size: f64) => f32)[] = [
  (frame, _, size) => sumOf(frame, (x) => x * x) * f32(2560 / ((size / 2 + 1) * size)),
  (frame, _, size) => sumOf(frame, abs) * f32(113.137085 / ((size / 2 + 1) * sqrt(size))),
  (frame, past, size) => complexDeviation(frame, past, false) * f32(231.70475 / (size * sqrt(size))),
  (frame, past, size) => complexDeviation(frame, past, true) * f32(231.70475 / (size * sqrt(size))),
  (frame, past, size) => phaseDeviation(frame, past, false) * f32(5.12 / size),
  (frame, past, size) => phaseDeviation(frame, past, true) * f32(115.852375 / (size * sqrt(size))),
  (frame, past, size) => divergence(frame, past) * f32(1.92 / size),
];

export const FUNCTION_COUNT = FUNCTIONS.length;

export const noveltyOf = kernel(
  (type: i32, frame: Floats, past: Floats): f32 =>
    pick(FUNCTIONS, type, (measure) => measure(frame, past, f64(frame.length))),
);
