// `tssynth/ugen`: what a user's UGen is written with. Each name here is promised for ever, and none of them reaches
// memory that is not the unit's own or a buffer's. docs/writing-ugens.md describes them.
export {
  constants,
  type Doubles,
  doubles,
  type Field,
  type Floats,
  floats,
  type Ints,
  ints,
  pick,
  type Records,
  type Ring,
  records,
  ring,
  setVector,
  times,
  variableLike,
  vectorAt,
} from '../core/dsp/arrays.ts';
export { chunks, eachChunk } from '../core/dsp/chunks.ts';
export { kernel, routine } from '../core/dsp/functions.ts';
export {
  abs,
  acos,
  asin,
  atan,
  atan2,
  bitsOfFloat,
  ceil,
  constantOf,
  copysign,
  cos,
  cosh,
  exp,
  type Flag,
  f32,
  type f32x4,
  f64,
  floatFromBits,
  floor,
  hypot,
  i32,
  laneOf,
  like,
  log,
  log2,
  log10,
  max,
  min,
  nearest,
  pow,
  quotient,
  type Signal,
  sin,
  sinh,
  sqrt,
  tan,
  tanh,
  trunc,
  unsigned,
} from '../core/dsp/numbers.ts';
export { pull, reset } from '../core/dsp/streams.ts';
export { doubleTable, table } from '../core/dsp/tables.ts';
export {
  controls,
  type Inputs,
  optional,
  type Sample,
  type Stream,
  signal,
  signals,
  type UGen,
} from '../core/dsp/ugen.ts';
export {
  afterBlock,
  afterFirst,
  afterSample,
  firstSample,
  held,
  isAudio,
  isFixed,
  isSignal,
  onBlock,
  perBlock,
  perSample,
  setDone,
} from '../core/dsp/unit.ts';
export { type DelayLine, delayLine, wrappingLine } from './kit/delay-line.ts';
export {
  allpass,
  comb,
  delayed,
  feedback,
  hadamard,
  mixingMatrix,
  onePole,
  parallel,
  type Stage,
  series,
  sum,
} from './kit/stages.ts';
export { decayPerSample, flushDenormal } from './parts/decay.ts';
export { interpolate, sampleAt } from './parts/frames.ts';
export { libc } from './parts/libc.ts';
export { clip, cubic, flush, isNotANumber, lerp, nextPowerOfTwo, PI, TWO_PI } from './parts/math.ts';
export { ownSeed } from './parts/own-seed.ts';
export { readSine } from './parts/phase.ts';
export { derived, hasChanged, ramped, slope } from './parts/ramps.ts';
export { randomBelow, randomBipolar, randomUnit } from './parts/random.ts';
export { fold, mod, wrap } from './parts/ranges.ts';
export { doneAction } from './parts/services.ts';
export { type Buffer, bufferAt, server, ugen, unit } from './parts/surroundings.ts';
export { risingEdge } from './parts/triggers.ts';
export { warnOnce } from './parts/warnings.ts';
export { feedback as filterMemory } from './supercollider/filters/parts.ts';
export { measuring } from './supercollider/listening/measure.ts';
export { eachFrame, eachFramePair, frameMemory, onFrame } from './supercollider/spectral/chain.ts';
export type { Spectrum } from './supercollider/spectral/spectrum.ts';
