'use dsp';

import {
  afterBlock,
  ceil,
  clearOutputs,
  constantOf,
  eachSample,
  f32,
  f64,
  floor,
  held,
  i32,
  isAudio,
  isFixed,
  onBlock,
  perBlock,
  settlesWhen,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { fallingExp } from '../../../core/maths/floats.ts';
import { slope } from '../../parts/ramps.ts';
import { wrap } from '../../parts/ranges.ts';
import { doneAction } from '../../parts/services.ts';
import { phaseStep } from './low-frequency.ts';

/** A one each time that the phase leaves its cycle, at either end. A change of `phase` moves it without an impulse. */
export const Impulse = ugen({
  inputs: { freq: signal(440), phase: signal(0) },
  first: 'peek',
  setup({ freq, phase: offset }) {
    let step: f64 = phaseStep(freq, 1);
    let lastTarget: f64 = step;
    let lastOffset: f64 = offset;
    let phase: f64 = wrap(lastOffset, 0, 1);
    if (phase === 0 && step >= 0) phase = 1;
    const followsOffset = isAudio(freq) && isAudio(offset);

    // With no frequency it fires once: the usual way to trigger something as a synth starts.
    if (constantOf(freq) === 0 && isFixed(offset)) {
      const isSpent = perBlock(() => phase < 1);
      settlesWhen(() => isSpent);
    }

    const stepSlope = perBlock(() => {
      if (isAudio(freq) || isFixed(freq)) return 0;
      step = lastTarget;
      lastTarget = phaseStep(freq, 1);
      return slope(step, lastTarget);
    });
    const offsetSlope = perBlock(() => {
      if (followsOffset || isFixed(offset)) return 0;
      const before = lastOffset;
      lastOffset = held(offset);
      return slope(before, lastOffset);
    });
    const wraps = (): boolean => {
      const isBackwards = (isFixed(freq) ? phaseStep(freq, 1) : step) < 0;
      const isOut = (): boolean => (isBackwards ? phase <= 0 : phase >= 1);
      const wasOut = isOut();
      if (wasOut) {
        phase += isBackwards ? 1 : -1;
        if (isOut()) phase -= isBackwards ? ceil(phase) : floor(phase);
      }
      return wasOut;
    };

    const next = (): f32 => {
      const fires = wraps();
      if (followsOffset || offsetSlope !== 0) {
        phase += followsOffset ? f32(offset - lastOffset) : offsetSlope;
        wraps();
      }
      if (followsOffset) lastOffset = offset;
      if (isAudio(freq)) step = phaseStep(freq, 1);
      else if (!isFixed(freq)) step += stepSlope;
      phase += step;
      return fires ? f32(1) : 0;
    };
    if (unit.blockSize === 1 || isAudio(freq)) return next;

    // Most blocks are silent. Their steps can be added at once, as they have too few digits to round.
    onBlock(() => {
      const { frames } = unit;
      const end = phase + frames * step + ((frames * (frames + 1)) / 2) * stepSlope;
      if (offsetSlope === 0 && step >= 0 && lastTarget >= 0 && end < 1) {
        clearOutputs();
        phase = end;
      } else {
        eachSample(next);
      }
    });
    return undefined;
  },
});

/** The bell curve exp(-(x - iphase)² / 2 width²), as x runs from -1 to 1 in `duration` seconds. */
export const LFGauss = ugen({
  inputs: { duration: signal(1), width: signal(0.1), iphase: 0, loop: 1, doneAction: 0 },
  first: 'peek',
  setup({ duration, width, iphase, loop, doneAction: action }) {
    let phase: f64 = -1;
    let x: f64 = 0;
    let hasEnded: boolean = false;
    onBlock(() => {
      x = phase - iphase;
      hasEnded = false;
    });
    afterBlock(() => {
      phase = x + iphase;
      if (hasEnded) doneAction(i32(action));
    });
    return () => {
      if (x > 1) {
        if (loop !== 0) x -= 2;
        else hasEnded = true;
      }
      const now = x;
      const deviation = isAudio(duration) ? width : held(width);
      x += f32(2 / (duration * (isAudio(duration) ? f32(unit.sampleRate) : unit.sampleRate)));
      return fallingExp(now * now * f64(-1 / (2 * deviation * deviation)));
    };
  },
});
