import { Region } from '../../compiler/ir.ts';

/** For a region that synths share, its bit of Shared. */
export const sharingOf: WeakMap<Region, number> = new WeakMap();

/** A call to the host counts as writing `later`, which keeps all calls in order, and the region of its own timing. */
export const HOST_TIMINGS: Readonly<Record<'later' | 'now' | 'behind' | 'steering', Region>> = {
  later: new Region('the host', 'shared'),
  now: new Region("the host's thread", 'shared'),
  behind: new Region('the nodes that have had their turn', 'shared'),
  steering: new Region('the node tree', 'shared'),
};
