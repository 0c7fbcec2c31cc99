'use dsp';

// Panning over many speakers.
import {
  abs,
  atan2,
  bufferAt,
  clip,
  constants,
  cos,
  derived,
  type Floats,
  f32,
  f64,
  firstSample,
  floats,
  hypot,
  i32,
  kernel,
  max,
  min,
  PI,
  ramped,
  readSine,
  routine,
  signal,
  sin,
  sqrt,
  times,
  ugen,
  unit,
  variableLike,
  warnOnce,
  wrap,
} from '../../public.ts';

/** Along a row of speakers, under half a sine that is `width` of them wide. */
export const PanX = ugen({
  inputs: { in: signal(), pos: 0, level: 1, width: 2 },
  outputs: 'any',
  first: 'none',
  setup({ in: x, pos, level, width }) {
    const gainOf = (speaker: number): f32 => {
      const centre = pos * (unit.outputs - 1);
      const [from, to] = [centre - width * 0.5, centre + width * 0.5];
      // The original does not interpolate in its table of 4096 steps.
      const step = i32(4096 * ((speaker - from) * (1 / width)));
      return speaker <= from || speaker >= to ? 0 : level * readSine(step << 16);
    };
    const gains = derived([pos, level, width], () => times(unit.outputs, gainOf)).map((gain) =>
      ramped(gain, { from: 0 }),
    );
    return () => gains.map((gain) => x * gain);
  },
});

type Vector = readonly f32[];

const DEGREE = PI / 180;
const dot = (a: Vector, b: Vector): f32 => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const mix = (a: Vector, p: f32, b: Vector, q: f32): Vector => a.map((x, axis) => p * x + q * b[axis]);
const normalised = (a: Vector): Vector => a.map((x) => x / sqrt(dot(a, a)));
const cross = (a: Vector, b: Vector): Vector =>
  times(3, (axis) => a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3]);

function directionOf(azimuth: f32, elevation: f32): Vector {
  const level = cos(elevation * DEGREE);
  return [cos(azimuth * DEGREE) * level, sin(azimuth * DEGREE) * level, sin(elevation * DEGREE)];
}

/** A gain below this means that a direction lies outside a set of speakers. */
const OUTSIDE = -0.01;

/**
 * A layout has its dimensions and its count of speakers. Then each pair or triplet has its speakers' numbers, the inverse
 * of the matrix of their directions, and for a triplet that matrix too.
 */
const setSize = (dimensions: i32): i32 => (dimensions === 3 ? 21 : 6);

function gainsIn(set: Floats, dimensions: i32, direction: Vector): Vector {
  return times(3, (row) => {
    const inverse = set.part(dimensions * (row + 1), row < dimensions ? dimensions : 0);
    return dot(direction, [inverse[0], inverse[1], inverse[2]]);
  });
}

/** Where the set starts in which a direction's least gain is greatest. */
const bestSet = kernel((layout: Floats, x: f32, y: f32, z: f32): i32 => {
  const dimensions = i32(layout[0]);
  let best: i32 = 2;
  let bestLeast: f32 = -1e5;
  let fewestOutside: i32 = 3;
  for (let start: i32 = 2; start + setSize(dimensions) <= layout.length; start += setSize(dimensions)) {
    const gains = gainsIn(layout.part(start), dimensions, [x, y, z]);
    const least = min(min(gains[0], gains[1]), dimensions === 3 ? gains[2] : Infinity);
    const outside = gains.reduce((count: i32, gain) => count + (gain < OUTSIDE ? i32(1) : 0), i32(0));
    if (least > bestLeast && outside <= fewestOutside) [best, bestLeast, fewestOutside] = [start, least, outside];
  }
  return best;
});

function addToSpeakers(speakers: Floats, set: Floats, dimensions: i32, gains: Vector): void {
  for (const [index, gain] of normalised(gains).entries()) {
    if (index < dimensions) speakers[i32(set[index]) - 1] += gain;
  }
}

/** Adds a source in a direction, unless no set holds it. */
const addSource = kernel((speakers: Floats, layout: Floats, x: f32, y: f32, z: f32): void => {
  const [set, dimensions] = [layout.part(bestSet(layout, x, y, z)), i32(layout[0])];
  const gains = gainsIn(set, dimensions, [x, y, z]);
  if (min(min(gains[0], gains[1]), gains[2]) >= OUTSIDE) addToSpeakers(speakers, set, dimensions, gains);
});

/** Adds the source itself, and gives its azimuth and elevation. One outside all triplets moves to the nearest. */
function addMainSource(speakers: Floats, layout: Floats, azimuth: f32, elevation: f32): f32[] {
  const [x, y, z] = directionOf(azimuth, elevation);
  const [set, dimensions] = [layout.part(bestSet(layout, x, y, z)), i32(layout[0])];
  const wanted = gainsIn(set, dimensions, [x, y, z]);
  const gains = wanted.map((gain) => (dimensions === 3 && gain < OUTSIDE ? 0.0001 : gain));
  addToSpeakers(speakers, set, dimensions, gains);
  const isMoved = dimensions === 3 && min(min(wanted[0], wanted[1]), wanted[2]) < OUTSIDE;
  const [ahead, left, up] = times(3, (axis) =>
    dot(
      gains,
      times(3, (speaker) => set[12 + 3 * axis + speaker]),
    ),
  );
  return [
    isMoved ? atan2(left, ahead) / DEGREE + 0.5 : azimuth,
    isMoved ? atan2(up, hypot(ahead, left)) / DEGREE + 0.5 : elevation,
  ];
}

/** From this spread on, all speakers join in. */
const WIDE = 70;

function normaliseSpread(speakers: Floats, spread: f32): void {
  const excess = max(spread - WIDE, 0) / (100 - WIDE);
  let power: f32 = 0;
  for (let at: i32 = 0; at < speakers.length; at++) {
    speakers[at] += 10 * excess * excess;
    power += speakers[at] * speakers[at];
  }
  for (let at: i32 = 0; at < speakers.length; at++) speakers[at] /= sqrt(power);
}

const MOST_SPEAKERS = 1024;
/** In three dimensions a spread is rings of four sources. The second ring is turned by an eighth. */
const RING_RADII = [1, 2, 3, 7].map((n) => 1 / Math.sqrt(n));

/** Pulkki's vector base amplitude panning (1997), over the layout in a buffer. `spread` adds sources round the one. */
export const VBAP = ugen({
  inputs: { in: signal(), bufnum: 0, azimuth: 0, elevation: 1, spread: 0 },
  outputs: 'any',
  setup({ in: x, bufnum, azimuth, elevation, spread }) {
    const number = bufnum;
    const speakerCount = clip(i32(bufferAt(number).data[1]), 0, MOST_SPEAKERS);
    const speakers = floats(speakerCount);
    const complain = warnOnce('VBAP: its buffer holds no layout of speakers');
    // The cone of sources keeps its twist from one direction to the next.
    const twist = [0, 1, 0].map((value) => variableLike(f32(value)));

    const addCone = (layout: Floats, turn: f32, height: f32): void => {
      const [axis, kept] = [directionOf(turn, height), twist.map(({ value }) => value)];
      const aside = directionOf(turn + 90, 0).map((value, at) => (dot(axis, kept) > cos(DEGREE) ? value : kept[at]));
      const first = normalised(mix(aside, 1, axis, -dot(aside, axis)));
      for (const [at, value] of first.entries()) twist[at].value = value;
      const radii = constants(RING_RADII);
      for (let source: i32 = 0; source < 4 * radii.length; source++) {
        const angle = (f32(source & 3) + (source >> 2 === 1 ? f32(0.5) : 0)) * (PI / 2);
        const outwards = mix(first, cos(angle), cross(first, axis), sin(angle));
        const [a, b, c] = normalised(
          mix(axis, cos(spread * DEGREE), outwards, radii[source >> 2] * sin(spread * DEGREE)),
        );
        addSource(speakers, layout, a, b, c);
      }
    };

    const addArc = (layout: Floats): void => {
      const shares = constants([-1, -0.5, -0.25, 0.25, 0.5, 1]);
      for (let at: i32 = 0; at < shares.length; at++) {
        const [a, b, c] = directionOf(azimuth + spread * shares[at], 0);
        addSource(speakers, layout, a, b, c);
      }
    };

    const pan = routine((): void => {
      const layout = bufferAt(number).data;
      const dimensions = i32(layout[0]);
      for (let at: i32 = 0; at < speakers.length; at++) speakers[at] = 0;
      if ((dimensions !== 2 && dimensions !== 3) || speakerCount < 2 || layout.length < 2 + setSize(dimensions)) {
        complain();
        return;
      }
      const [turn, height] = addMainSource(speakers, layout, azimuth, dimensions === 3 ? elevation : 0);
      if (spread === 0) return;
      if (dimensions === 3) addCone(layout, turn, height);
      else addArc(layout);
      normaliseSpread(speakers, spread);
    });

    const gains = derived([azimuth, elevation, spread], () => {
      pan();
      return times(unit.outputs, (speaker) => speakers[speaker]);
    }).map((gain) => ramped(gain, { from: 0 }));
    return () => gains.map((gain) => x * gain);
  },
});

/** Ramp for an angle: it takes the shorter way round. */
export const CircleRamp = ugen({
  inputs: { in: signal(), lagTime: 0.1, circmin: -180, circmax: 180 },
  setup({ in: x, lagTime, circmin, circmax }) {
    const onCircle = (angle: f64): f64 => wrap(angle, f64(circmin), f64(circmax));
    let level: f64 = onCircle(x);
    let step: f64 = 0;
    let left: i32 = 1;
    const aim = (): void => {
      if (left > 0) return;
      const [way, round] = [onCircle(x) - level, f64(circmax) - circmin];
      left = max(1, i32(lagTime * unit.sampleRate));
      step = (abs(way) > round * 0.5 ? way - (way < 0 ? -round : round) : way) / left;
    };
    firstSample(level);
    return () => {
      if (unit.blockSize > 1) aim();
      const y = level;
      [level, left] = [onCircle(level + step), left - 1];
      if (unit.blockSize === 1) aim();
      return y;
    };
  },
});
