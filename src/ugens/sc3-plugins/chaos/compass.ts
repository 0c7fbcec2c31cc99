import { table } from '../../public.ts';

export const DIRECTIONS = 100;

/** The cosine and sine of each direction, from -π to π. */
export const compass = table('compass', 2 * DIRECTIONS, (index) => {
  const angle = Math.fround(2 * Math.PI * ((index >> 1) / (DIRECTIONS - 1)) - Math.PI);
  return index % 2 === 0 ? Math.cos(angle) : Math.sin(angle);
});
