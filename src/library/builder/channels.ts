// Multichannel expansion, by sclang's rules.
import type { Source } from './draft.ts';

/** One channel, or a list that may hold further lists. */
export type Channels = Source | readonly Channels[];

export const isList = (channels: Channels): channels is readonly Channels[] => Array.isArray(channels);

export const asList = (channels: Channels): readonly Channels[] => (isList(channels) ? channels : [channels]);

/** A row for each item of the longest list. Shorter lists repeat. */
export function zip(lists: readonly (readonly Channels[])[]): Channels[][] {
  if (lists.some(({ length }) => length === 0)) throw new Error('an input is an empty list');
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: longest }, (_, index) => lists.map((list) => list[index % list.length]));
}

/** Calls `make` for each channel of the widest input. */
export function expand(inputs: readonly Channels[], make: (inputs: readonly Source[]) => Channels): Channels {
  if (!inputs.some(isList)) return make(inputs as readonly Source[]);
  return zip(inputs.map(asList)).map((row) => expand(row, make));
}
