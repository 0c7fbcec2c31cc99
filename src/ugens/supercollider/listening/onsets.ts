'use dsp';

import {
  abs,
  constantOf,
  exp,
  type Floats,
  f32,
  f64,
  i32,
  isBelow,
  kernel,
  max,
  optional,
  server,
  ugen,
} from '../../../core/dsp/index.ts';
import { clip, isNotANumber } from '../../parts/math.ts';
import { copyFloats } from '../../parts/runs.ts';
import { sortedWindow } from '../../parts/sorted-window.ts';
import { warnOnce } from '../../parts/warnings.ts';
import { frameMemory } from '../spectral/chain.ts';
import { measuring } from './measure.ts';
import { FUNCTION_COUNT, noveltyOf, PAST_FLOATS, rememberFrame } from './novelty.ts';

const MAX_MEDIAN_SPAN = 1024;

/** Adaptive whitening (Stowell and Plumbley): divides each magnitude by its own slowly falling peak. */
const whiten = kernel((frame: Floats, peaks: Floats, relaxation: f32, least: f32): void => {
  const rescale = (at: i32): void => {
    const magnitude = abs(frame[at]);
    const peak = magnitude < peaks[at] ? magnitude + (peaks[at] - magnitude) * relaxation : magnitude;
    peaks[at] = peak;
    frame[at] /= max(least, peak);
  };
  rescale(1);
  for (let at: i32 = 0; at < frame.length; at += 2) rescale(at);
});

/** 1 for each frame in which a detection function rises to `threshold` above its recent median. */
export const Onsets = ugen({
  rates: ['kr'],
  inputs: {
    chain: 0,
    threshold: 0.5,
    odftype: 3,
    relaxtime: 1,
    floor: 0.1,
    mingap: 10,
    medianspan: 11,
    whtype: optional(1),
    rawodf: optional(0),
  },
  first: 'none',
  setup({ chain, threshold, odftype, relaxtime, floor, mingap, medianspan, whtype, rawodf }) {
    const isRaw = rawodf > 0;
    const spanFor = (wanted: f32): i32 => clip(i32(wanted), 1, MAX_MEDIAN_SPAN);
    const recent = sortedWindow(spanFor(constantOf(medianspan) ?? MAX_MEDIAN_SPAN));
    const withMemory = frameMemory(4 + PAST_FLOATS);
    const warnOfType = warnOnce(`Onsets: odftype must be from 0 to ${FUNCTION_COUNT - 1}`);
    let type: i32 = 0;
    let span: i32 = 0;
    let relaxation: f32 = 0;
    let lastExcess: f32 = 0;
    let gap: i32 = 0;

    /** These inputs are read at the first frame. Peaks fall by 20 dB in `relaxtime`, if the hop is half a frame. */
    const start = (hop: i32): void => {
      [type, span] = [i32(odftype), spanFor(medianspan)];
      recent.fill(span, 0);
      relaxation = relaxtime === 0 ? 0 : exp((f64(hop) * -Math.LN10) / (relaxtime * f32(server.sampleRate)));
    };

    const isOnset = (novelty: f32): boolean => {
      recent.push(isNotANumber(novelty) ? 0 : novelty);
      const excess = novelty - (recent.at(span >> 1) + recent.at((span - 1) >> 1)) * 0.5;
      const isFound = gap === 0 && excess > threshold && lastExcess <= threshold;
      lastExcess = excess;
      if (isFound) gap = i32(mingap);
      else if (gap !== 0) gap--;
      return isFound;
    };

    return measuring(chain, (spectrum) => {
      const size = 2 * (spectrum.binCount + 1);
      let result: f32 = 0;
      spectrum.polar();
      withMemory(spectrum, (memory, isFirst) => {
        if (isFirst) start(size >> 1);
        const [frame, peaks, past] = [memory.part(0, size), memory.part(size, size), memory.part(2 * size)];
        copyFloats(frame, spectrum.data);
        if (i32(whtype) !== 0) whiten(frame, peaks, relaxation, floor);
        const novelty = noveltyOf(type, frame, past);
        rememberFrame(frame, past);
        if (!isBelow(type, FUNCTION_COUNT)) warnOfType();
        else if (isRaw) result = novelty;
        else if (isOnset(novelty)) result = 1;
      });
      return result;
    });
  },
});
