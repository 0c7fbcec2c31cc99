import { WallClock as HostlessClock } from '../../../library/stage/live/wall-clock.ts';
import type { Now } from './driver.ts';

/** `Date.now` counts whole milliseconds, and on Windows it is set each minute by a clock that ticks every 15.6 ms. */
export class WallClock extends HostlessClock {
  constructor(steady: Now, wall: Now, offset: number) {
    super(steady, wall, offset, process.platform === 'win32' ? 0.018 : 0.002);
  }
}
