import { BUILD_HASH, offerAs, type Plugin } from '../../core/plugin.ts';

/** SuperCollider's own UGens. Nearly every def has one, so their names are not listed. */
export const superCollider: Plugin = {
  id: 'supercollider',
  hash: BUILD_HASH,
  ugens: { load: async () => Object.fromEntries((await import('./registry.ts')).UGENS) },
  rehearsals: offerAs(['everyday UGens'], async () => (await import('./rehearsal.ts')).everydayDefs),
  hostFunctions: { load: async () => (await import('./host-functions.ts')).HOST_FUNCTIONS },
};
