import { Region } from '../../compiler/ir.ts';

/** For a region that synths share, its bit of Shared. */
export const sharingOf: WeakMap<Region, number> = new WeakMap();

/** A call to the host counts as writing this, which keeps a synth's calls in order, and the region of its timing. */
export const HOST: Region = new Region('the host', 'shared');
export const HOST_TIMINGS: Readonly<Record<'unordered' | 'later' | 'now' | 'behind' | 'steering', Region>> = {
  unordered: HOST,
  later: new Region('what clients are told', 'shared'),
  now: new Region("the host's thread", 'shared'),
  behind: new Region('the nodes that have had their turn', 'shared'),
  steering: new Region('the node tree', 'shared'),
};
