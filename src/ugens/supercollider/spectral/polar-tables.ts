import { table } from '../../../core/dsp/index.ts';
import { SINE_SIZE } from '../../parts/sine-tables.ts';

/** scsynth rounds the slope of a bin down to a multiple of one over this. */
export const SLOPE_STEPS = 1024;
/** Each sector has the phases for slopes from -1 to 1, and then a gap. */
export const SECTOR_SIZE = 4 * SLOPE_STEPS;

/** For the quarters of the plane around the right, left, upper and lower half-axis. */
export const phaseTable = table('phases by slope', 4 * SECTOR_SIZE, (index) => {
  const slope = (index % SECTOR_SIZE) / SLOPE_STEPS - 1;
  if (slope > 1) return 0;
  const sector = Math.floor(index / SECTOR_SIZE);
  const angle = Math.fround(Math.atan(slope));
  return sector < 2 ? sector * Math.PI + angle : (sector - 1.5) * Math.PI - angle;
});

/** A cycle and a quarter, so that the cosines need no index of their own. */
export const longSineTable = table('sine and cosine', 1.25 * SINE_SIZE, (index) =>
  Math.sin((index % SINE_SIZE) * ((2 * Math.PI) / SINE_SIZE)),
);
