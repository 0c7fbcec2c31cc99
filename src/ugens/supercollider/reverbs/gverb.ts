'use dsp';

// Sadeharju's GVerb: early reflections from a tapped line, a tail from four lines in a feedback matrix, and allpasses.
import {
  afterSample,
  type Field,
  f32,
  f64,
  i32,
  max,
  min,
  nearest,
  onBlock,
  perBlock,
  pow,
  type Signal,
  server,
  signal,
  ugen,
  unit,
  variableLike,
} from '../../../core/dsp/index.ts';
import { delayLine } from '../../kit/delay-line.ts';
import { allpass, mixingMatrix, type Stage, series } from '../../kit/stages.ts';
import { flush, isNotANumber } from '../../parts/math.ts';
import { slope } from '../../parts/ramps.ts';

const SPEED_OF_SOUND = 340;
/** The lengths of the tail's lines, and the places of the early taps, as shares of the time to cross the room. */
// biome-ignore lint/suspicious/noApproximativeNumericConstant: the lengths depend on these very digits
const TAIL_SHARES = [1, 0.81649, 0.7071, 0.63245];
const TAP_SHARES = [0.41, 0.3, 0.155, 0];
const FIRST_TAP = 5;
const TAPPED_LENGTH = 44000;
/** The input's allpass and the three of an output divide the shortest line's length in these proportions. */
const DIFFUSER_PARTS = [210, 159, 562, 410];
const DIFFUSER_TOTAL = DIFFUSER_PARTS.reduce((a, b) => a + b);
/** For each output, how far `spread` moves the two boundaries between its allpasses. */
const SPREAD_SHARES = [
  [0.125541, 0.854046],
  [-0.568366, -0.126815],
];
/** How the tail's lines feed each other, times two. */
const SCATTERING = [
  [1, 1, -1, -1],
  [1, -1, -1, 1],
  [-1, 1, -1, 1],
  [1, 1, 1, 1],
];
/** Bounds the search for a prime, in a room of any size. */
const MAX_LINE = 1 << 24;

const lineLength = (samples: i32): i32 => max(1, min(samples, MAX_LINE));

function isPrime(n: i32): boolean {
  let divisor: i32 = 2;
  while (divisor * divisor <= n && n % divisor !== 0) divisor++;
  return divisor * divisor > n;
}

/** What the search of 3.14.0 gives for any length that is not prime. Such a line delays by one sample. */
const NO_PRIME = -1;

/** Tries n, n + 1, n - 1, n + 2 and so on. */
function nearestPrime(n: i32): i32 {
  if (server.follows('3.14')) return isPrime(n) ? n : NO_PRIME;
  let offset: i32 = 0;
  while (!isPrime(n + offset)) offset = offset > 0 ? -offset : 1 - offset;
  return n + offset;
}

const diffuser = (samples: f32, gain: f32): Stage =>
  allpass(lineLength(i32(nearest(samples))), -gain, { through: flush });

/** How long ago what a delay finds was written, in a line of scsynth's: its index wraps. */
const ageIn = (length: i32, delay: i32): i32 => (delay > length ? delay - length : delay > 0 ? delay : length + delay);

/** Makes a level that moves in a line through each block, and through the first from zero. Each call takes a sample. */
function fader(level: Signal): () => f32 {
  let goal: f32 = 0;
  let now: f32 = 0;
  const step = perBlock(() => {
    [now, goal] = [goal, level];
    return slope(now, goal);
  });
  return () => {
    const before = now;
    now += step;
    return before;
  };
}

/** Makes y = (1 - damping) x + damping y1. */
function damper(): (x: f32, damping: f32) => f32 {
  let y1: f32 = 0;
  return (x: f32, damping: f32) => {
    const y: f32 = x * (1 - (server.follows('3.14') ? damping : f64(damping))) + y1 * damping;
    y1 = flush(y);
    return y;
  };
}

/** A place at which a line is read. */
interface Tap {
  readonly delay: Field;
  readonly gain: Field;
  /** Since 3.14, a gain that has just jumped goes on as far again through the block, by this step. */
  readonly drift: Field;
}

const tapOf = (delay: i32, gain: f32): Tap => ({
  delay: variableLike(delay),
  gain: variableLike(gain),
  drift: variableLike(f32(0)),
});

function setGain(tap: Tap, gain: f32, from: () => f32): void {
  if (server.follows('3.14')) tap.drift.value = slope(from(), gain);
  tap.gain.value = gain;
}

const crossingTime = (metres: f32): f32 => (unit.sampleRate * metres) / SPEED_OF_SOUND;
const earlyDelay = (share: number, crossing: f32): i32 => FIRST_TAP + i32(share * f64(crossing));
const tailGain = (decay: f64, delay: i32): f32 =>
  server.follows('3.14') ? -pow(decay, f64(delay)) : -pow(f32(decay), f32(delay));

/** Makes the taps of a room. They are set anew whenever its size, its time or one of the `others` changes. */
function room(
  size: Signal,
  maxSize: f32,
  revtime: Signal,
  others: readonly [Signal, f32][],
): { early: Tap[]; tail: Tap[] } {
  let decay: f64 = pow(f64(f32(0.001)), 1 / f64(f32(unit.sampleRate * revtime)));
  const early = TAP_SHARES.map((share) => earlyDelay(share, crossingTime(size))).map((delay) =>
    tapOf(delay, pow(decay, f64(delay))),
  );
  const tail = TAIL_SHARES.map((share, index) => {
    const samples = share * crossingTime(size);
    const delay = index === 0 ? nearestPrime(lineLength(i32(samples))) : lineLength(i32(nearest(samples)));
    return tapOf(delay, tailGain(decay, delay));
  });
  let metres: f32 = size;
  const watched = [[revtime, revtime], ...others].map(([input, start]) => ({ input, last: variableLike(f32(start)) }));

  onBlock(() => {
    if (server.follows('3.14')) for (const { drift } of [...early, ...tail]) drift.value = 0;
    if (!watched.reduce((differs: boolean, { input, last }) => differs || input !== last.value, size !== metres))
      return;
    for (const { input, last } of watched) last.value = input;
    metres = !(size > 1) ? 1 : size >= maxSize ? maxSize - 1 : size;
    const crossing = crossingTime(metres);
    // As in scsynth, the early taps hear of a new time one change late.
    early.forEach((tap, index) => {
      tap.delay.value = earlyDelay(TAP_SHARES[index], crossing);
      setGain(tap, pow(decay, f64(tap.delay.value)), () => tap.gain.value);
    });
    const lastDecay = decay;
    decay = pow(f32(0.001), f32(1 / (unit.sampleRate * revtime)));
    tail.forEach((tap, index) => {
      // The longest line keeps its prime length.
      if (index > 0) tap.delay.value = i32(TAIL_SHARES[index] * f64(crossing));
      setGain(tap, tailGain(decay, tap.delay.value), () => tailGain(lastDecay, tap.delay.value));
    });
  });
  afterSample(() => {
    if (server.follows('3.14')) for (const { gain, drift } of [...early, ...tail]) gain.value += drift.value;
  });
  return { early, tail };
}

/** Makes one of the tail's lines, which is heard at its tap. */
function tailLine({ delay, gain }: Tap, index: number): { read(): f32; write(x: f32): void } {
  // A line of one sample would hold the whole reverb to a sample at a time, so a variable stands in for it.
  const isCollapsed = server.follows('3.14') && index === 0 && delay.value === NO_PRIME;
  const length = isCollapsed ? unit.blockSize : delay.value;
  const line = delayLine(length);
  let last: f32 = 0;
  return {
    read(): f32 {
      const late = line.read(isCollapsed ? length : ageIn(length, delay.value));
      return gain.value * (isCollapsed ? last : late);
    },
    write(x: f32): void {
      line.write(x);
      last = x;
    },
  };
}

export const GVerb = ugen({
  rates: ['ar'],
  inputs: {
    in: signal(),
    roomsize: 10,
    revtime: 3,
    damping: 0.5,
    inputbw: 0.5,
    spread: 15,
    drylevel: 1,
    earlyreflevel: 0.7,
    taillevel: 0.5,
    maxroomsize: 300,
  },
  outputs: 2,
  first: 'none',
  setup({ in: input, roomsize, revtime, damping, inputbw, spread, drylevel, earlyreflevel, taillevel, maxroomsize }) {
    const levels = [drylevel, earlyreflevel, taillevel];
    const fromZero = [inputbw, ...levels].map((level): [Signal, f32] => [level, 0]);
    const { early, tail } = room(roomsize, server.follows('3.14') ? max(1.0001, maxroomsize) : maxroomsize, revtime, [
      [damping, damping],
      ...fromZero,
    ]);
    const [dry, earlyLevel, tailLevel] = levels.map(fader);
    const dampInput = damper();
    const tapped = delayLine(TAPPED_LENGTH);
    const loops = tail.map((tap, index) => ({ ...tailLine(tap, index), damp: damper() }));
    const scatter = mixingMatrix(SCATTERING);

    const part: f32 = tail[3].delay.value / DIFFUSER_TOTAL;
    const diffuseInput = diffuser(part * DIFFUSER_PARTS[0], 0.75);
    const outputs = SPREAD_SHARES.map((shares) => {
      const [first, second] = [i32(spread * shares[0]), i32(3 * spread * shares[1])];
      return series(
        diffuser(part * (DIFFUSER_PARTS[1] + first), 0.75),
        diffuser(part * (DIFFUSER_PARTS[2] + second - first), 0.625),
        diffuser(part * (DIFFUSER_PARTS[3] - second), 0.625),
      );
    });

    return () => {
      const x: f32 = isNotANumber(input) ? 0 : input;
      tapped.write(flush(diffuseInput(dampInput(x, 1 - inputbw))));
      const reflections = early.map(({ delay, gain }) => gain.value * tapped.read(ageIn(TAPPED_LENGTH, delay.value)));
      const echoes = loops.map(({ read, damp }) => damp(read(), damping));
      for (const [index, scattered] of scatter(echoes).entries())
        loops[index].write(flush(reflections[index] + 0.5 * scattered));

      const [tailGain, earlyGain, direct] = [tailLevel(), earlyLevel(), x * dry()];
      const heard = echoes.map((echo, index) => tailGain * echo + earlyGain * reflections[index]);
      const wet = heard[0] - heard[1] + heard[2] - heard[3] + x * earlyGain;
      return outputs.map((diffuse) => diffuse(wet) + direct);
    };
  },
});
