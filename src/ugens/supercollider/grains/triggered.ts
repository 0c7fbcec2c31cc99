'use dsp';

import {
  constantOf,
  eachSample,
  type f32,
  i32,
  isSignal,
  onBlock,
  pull,
  type Signal,
  server,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
// Grains that start on a trigger. Their other inputs are read, or pulled, at that sample.
import { hasScans, holdStill } from '../../parts/scans.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { warnOnce } from '../../parts/warnings.ts';
import { type Cloud, type CloudOptions, cloud, type Fields } from './cloud.ts';

/** Runs `look` for each sample if the trigger is a signal, and otherwise for a block's first; unless it rests. */
export function watch(trigger: Signal, look: () => void): void {
  const isStill = isSignal(trigger) && hasScans() ? holdStill(trigger) : false;
  onBlock(() => {
    if (!isSignal(trigger)) look();
    else if (!(isStill && trigger <= 0)) eachSample(look);
  });
}

export const mayBeDrawn = (envbufnum: Signal): boolean => (constantOf(envbufnum) ?? 0) >= 0;

/** Whether a number stands for the Hann window, or for one of the server's buffers that is allocated. */
export const isWindow = (number: f32): boolean =>
  number < 0 || (number < server.config.buffers && bufferAt(number).frames > 0);

interface CommonInputs {
  readonly trigger: Signal;
  readonly envbufnum: Signal;
  readonly maxGrains: Signal;
}

/** A cloud in which each trigger calls `start`, if there is room and the window exists. */
export function triggeredCloud<Own extends Fields>(
  name: string,
  { trigger, envbufnum, maxGrains }: CommonInputs,
  options: Pick<CloudOptions<Own>, 'fields' | 'sound' | 'lingers'>,
  start: (add: Cloud<Own>['add'], window: f32) => void,
): Cloud<Own> {
  const grains = cloud({
    ...options,
    capacity: i32(maxGrains),
    hasDrawnWindows: mayBeDrawn(envbufnum),
    isPanned: true,
  });
  const rises = risingEdge();
  const warnOfCrowd = warnOnce(`${name}: too many grains; raise maxGrains`);
  const warnOfWindow = warnOnce(`${name}: envbufnum is not one of the server's allocated buffers`);
  watch(trigger, () => {
    if (!rises(trigger)) return;
    if (grains.isFull()) return warnOfCrowd();
    const window = pull(envbufnum);
    if (isWindow(window)) start(grains.add, window);
    else warnOfWindow();
  });
  return grains;
}
