'use dsp';

// Delays, combs and allpasses: without interpolation (N), linear (L) or cubic (C), in their own memory or a buffer.
import {
  clearOutputs,
  eachSample,
  f32,
  firstSample,
  i32,
  isFixed,
  isSignal,
  onBlock,
  perBlock,
  type Signal,
  setDone,
  signal,
  type UGen,
  ugen,
  unit,
  usesOnlyBuffer,
} from '../../../core/dsp/index.ts';
import { allpassCircuit, type Circuit, combCircuit, plainCircuit } from '../../kit/circuits.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { bufferRing, ringSizeIn } from './buffer-ring.ts';
import { circulate, ownRing, type Ring } from './rings.ts';
import { delayInSamples, lineLength, type Tuner, tuner } from './tuning.ts';

const POINTS = [1, 2, 4] as const;
type Points = (typeof POINTS)[number];

function play(circuit: Circuit, points: Points, x: Signal, ring: Ring, tuning: Tuner, isLinear = false): void {
  circulate(ring, tuning, (line, { delay, feedback }) => {
    const leaving = (): f32 => (isLinear ? line.read(delay, 2) : line.read(delay, points));
    const enter = (value: f32): f32 => {
      const stored = circuit === plainCircuit ? value : flushDenormal(value);
      line.write(stored);
      return stored;
    };
    const y = circuit(x, { leaving, enter }, feedback);
    // scsynth's cubic allpasses hold back the direct sound too, until the first echo.
    return circuit === allpassCircuit && points === 4 && !ring.filling.covers(i32(delay) - 1) ? 0 : y;
  });
}

const feedbackStepsFor = (points: Points) => (points === 1 ? 'with the delay' : 'before');

function inOwnMemory(circuit: Circuit, points: Points): UGen {
  const hasFeedback = circuit !== plainCircuit;
  const inputs = { in: signal(), maxdelaytime: 0.2, delaytime: signal(0.2) };
  return ugen({
    inputs: hasFeedback ? { ...inputs, decaytime: 1 } : inputs,
    setup(given) {
      const { in: x, maxdelaytime, delaytime, decaytime = 0 } = given as typeof given & { decaytime?: Signal };
      const isBypassed = !hasFeedback && isFixed(delaytime) && delaytime === 0;
      const size = lineLength(maxdelaytime * unit.sampleRate + 1);
      const inSamples = (seconds: f32): f32 => delayInSamples(seconds, points === 4 && hasFeedback ? 2 : 1, size);
      const ring = ownRing(size, isFixed(delaytime) ? i32(inSamples(delaytime)) : size, hasFeedback);
      const tuning = tuner(delaytime, decaytime, { inSamples, feedbackSteps: feedbackStepsFor(points) });
      firstSample(isBypassed ? x : 0);
      onBlock(() => {
        if (isBypassed) eachSample(() => x);
        else play(circuit, points, x, ring, tuning);
      });
    },
  });
}

function inBuffer(circuit: Circuit, points: Points): UGen {
  const hasFeedback = circuit !== plainCircuit;
  const inputs = { buf: 0, in: signal(), delaytime: signal(0.2) };
  return ugen({
    rates: hasFeedback ? ['ar'] : ['ar', 'kr'],
    inputs: hasFeedback ? { ...inputs, decaytime: 1 } : inputs,
    first: 'none',
    setup(given) {
      const { buf, in: x, delaytime, decaytime = 0 } = given as typeof given & { decaytime?: Signal };
      usesOnlyBuffer(buf);
      const buffer = perBlock(() => {
        const samples = bufferAt(buf).data;
        return { samples, size: ringSizeIn(samples) };
      });
      const ring = bufferRing(buffer);
      // scsynth's BufDelayC turns linear once it is full, if its delay time is a signal.
      const isLinear = (): boolean => points === 4 && !hasFeedback && isSignal(delaytime) && ring.filling.isFull();
      const tuning = tuner(delaytime, decaytime, {
        inSamples: (seconds) => delayInSamples(seconds, points === 4 && !isLinear() ? 2 : 1, f32(buffer.size) - 1),
        feedbackSteps: feedbackStepsFor(points),
        isRunning: () => buffer.size > 0,
      });
      onBlock(() => {
        if (buffer.size > 0) return play(circuit, points, x, ring, tuning, isLinear());
        setDone();
        clearOutputs();
      });
    },
  });
}

export const [DelayN, DelayL, DelayC] = POINTS.map((points) => inOwnMemory(plainCircuit, points));
export const [CombN, CombL, CombC] = POINTS.map((points) => inOwnMemory(combCircuit, points));
export const [AllpassN, AllpassL, AllpassC] = POINTS.map((points) => inOwnMemory(allpassCircuit, points));
export const [BufDelayN, BufDelayL, BufDelayC] = POINTS.map((points) => inBuffer(plainCircuit, points));
export const [BufCombN, BufCombL, BufCombC] = POINTS.map((points) => inBuffer(combCircuit, points));
export const [BufAllpassN, BufAllpassL, BufAllpassC] = POINTS.map((points) => inBuffer(allpassCircuit, points));
