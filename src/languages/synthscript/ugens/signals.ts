'use dsp';

// Readers of a table. Those with a `cue` go back to its start whenever that takes a new value, and are silent until then.
import {
  clearOutputs,
  eachSample,
  f32,
  f64,
  firstSample,
  floor,
  i32,
  max,
  onBlock,
  perBlock,
  pow,
  type Signal,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../../ugens/parts/buffers.ts';
import { interpolate } from '../../../ugens/parts/frames.ts';
import { lerp } from '../../../ugens/parts/math.ts';

const SEGMENT_SIZE = 3;
const MINUS_60_DB = 0.001;
/** Far below hearing. An asymptote that came closer to zero would end in slow denormal numbers. */
const CLOSEST = 1e-30;

/** A phase is an i32, which wraps once in a cycle. */
const TURN = 2 ** 32;

const turnOf = (cycles: f64): i32 => i32((cycles - floor(cycles + 0.5)) * TURN);

/** A voice that is idle takes little time. */
function hold(value: f32): void {
  eachSample(() => value);
}

function onCue(cue: Signal, restart: () => void): void {
  let last: f32 = 0;
  firstSample(0);
  onBlock(() => {
    if (cue !== last) restart();
    last = cue;
  });
}

/**
 * Goes through segments of (seconds, target, smoothing) from where it is, in straight lines or along asymptotes:
 * y += (target - y) k, which comes within 60 dB of the target in seconds x smoothing. At `speed` 0 it stands still.
 */
export const DlaEnvelope = ugen({
  rates: ['ar'],
  inputs: { bufnum: 0, cue: 0, speed: 1, isLinear: 0 },
  setup({ bufnum, cue, speed, isLinear }) {
    const table = perBlock(() => bufferAt(bufnum));
    let y: f64 = 0;
    let target: f64 = 0;
    let k: f64 = 0;
    let next: i32 = 0;
    let left: f64 = 0;
    onCue(cue, () => {
      next = 0;
      left = 0;
    });
    const stepWithCare = (): f32 => {
      if (left <= 0 && next < table.frames) {
        const samples: f64 = table.data[next] * unit.sampleRate;
        target = table.data[next + 1] + f64(CLOSEST);
        k = 1 - pow(MINUS_60_DB, 1 / max(samples * table.data[next + 2], f64(CLOSEST)));
        left += samples;
        next += SEGMENT_SIZE;
      }
      y += (target - y) * (isLinear > 0 ? 1 / max(left, 1) : k);
      left -= 1;
      return y;
    };
    const stayInSegment = (): void => {
      const keep: f64 = isLinear > 0 ? (left > 0 ? 1 : 0) : 1 - k;
      const add: f64 = isLinear > 0 ? (left > 0 ? (target - y) / left : target) : k * target;
      eachSample(() => {
        y = keep * y + add;
        return y;
      });
      left -= unit.blockSize;
    };
    onBlock(() => {
      if (speed <= 0) hold(y);
      else if (left >= unit.blockSize || (left <= 0 && next >= table.frames)) stayInSegment();
      else eachSample(stepWithCare);
    });
  },
});

/** Plays the table once, `step` frames a sample, with cubic interpolation. */
export const DlaReadOnce = ugen({
  rates: ['ar'],
  inputs: { bufnum: 0, cue: 0, step: 1 },
  setup({ bufnum, cue, step }) {
    const table = perBlock(() => bufferAt(bufnum));
    let position: f64 = Number.POSITIVE_INFINITY;
    onCue(cue, () => {
      position = 0;
    });
    const read = (): f32 => {
      const now = position;
      const frame = i32(now);
      position = now + step;
      return now < table.frames ? interpolate(4, now - frame, (offset) => table.data[frame + offset]) : 0;
    };
    onBlock(() => {
      if (position < table.frames) eachSample(read);
      else clearOutputs();
    });
  },
});

/** Goes round the table, `step` x `stretch` cycles a sample, with linear interpolation. `phase` is in cycles. */
export const DlaOscillator = ugen({
  rates: ['ar'],
  inputs: { bufnum: 0, step: 0, stretch: signal(1), phase: 0 },
  setup({ bufnum, step, stretch, phase }) {
    const table = perBlock(() => bufferAt(bufnum));
    let turned: i32 = 0;
    const waveAt = (turn: i32): f32 => {
      const position = (turn * f64(1 / TURN) + 0.5) * table.frames;
      const frame = i32(position);
      return lerp(table.data[frame], table.data[frame + 1 < table.frames ? frame + 1 : 0], f32(position - frame));
    };
    firstSample(0);
    onBlock(() => {
      // Half a turn more puts the table's start at the lowest i32.
      const start = turnOf(phase + f64(0.5));
      if (step === 0) hold(waveAt(start + turned));
      else {
        eachSample(() => {
          const now = turned;
          turned = now + turnOf(step * f64(stretch));
          return waveAt(start + now);
        });
      }
    });
  },
});
