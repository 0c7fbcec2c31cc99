'use dsp';

import { SynthField, Uses } from '../../memory/layout.ts';
import { synthField } from '../arrays.ts';
import { type f32, i32, max } from '../numbers.ts';

const LOWEST_BIT = 5;
/** Nearly all synths write to the first few buses, so those have bits of their own. The others take the rest in turn. */
const OWN_BITS = 4;
const SHARED_BITS = 32 - LOWEST_BIT - OWN_BITS;
const MOST_CHANNELS = 8;

const bitOf = (bus: i32): i32 =>
  1 << (LOWEST_BIT + (bus < OWN_BITS ? bus : OWN_BITS + ((bus - OWN_BITS) % SHARED_BITS)));

/** The bits of Uses for so many buses. A negative index stands for an earlier one, or else for 0. */
export function busBits(index: f32, channels: number): i32 {
  if (channels > MOST_CHANNELS) return Uses.buses;
  const first = max(0, i32(index));
  return Array.from({ length: channels }, (_, channel) => bitOf(first + channel)).reduce((a: i32, b: i32) => a | b, 0);
}

const FIELDS = { reads: synthField(i32, SynthField.reads), writes: synthField(i32, SynthField.writes) };

export function addUses(kind: keyof typeof FIELDS, bits: i32): void {
  FIELDS[kind].value |= bits;
}
