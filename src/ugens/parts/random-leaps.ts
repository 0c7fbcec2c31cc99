// taus88 is linear in the bits of its state, so where it stands many draws later is the XOR of a few table entries.
import { bitTable } from '../../core/dsp/index.ts';

/** Each of the generator's three words is a shift register of its own. */
export const REGISTERS = [
  { mask: -2, shift: 12, tap: 13, drop: 19 },
  { mask: -8, shift: 4, tap: 2, drop: 25 },
  { mask: -16, shift: 17, tap: 3, drop: 11 },
] as const;

/** How many draws apart the lanes of a leap are. */
export const LEAP = 16;
export const NIBBLES = 8;

/** For each register, each of its nibbles and each value of that: what it has become after 1, 2, 3 and 4 leaps. */
export const leaps = bitTable('random leaps', REGISTERS.length * NIBBLES * 16 * 4, (index) => {
  const [lane, value, nibble] = [index & 3, (index >> 2) & 15, (index >> 6) % NIBBLES];
  const { mask, shift, tap, drop } = REGISTERS[index >> 9];
  let word = value << (4 * nibble);
  for (let draw = 0; draw < (lane + 1) * LEAP; draw++)
    word = ((word & mask) << shift) ^ (((word << tap) ^ word) >>> drop);
  return word;
});
