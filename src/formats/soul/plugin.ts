import { BUILD_HASH, offerAs, type Plugin } from '../../core/plugin.ts';

const EXTENSIONS = ['.soul', '.soulpatch'];

export const soul: Plugin = {
  id: 'soul',
  hash: BUILD_HASH,
  frontEnds: offerAs(EXTENSIONS, async () => (await import('./front-end.ts')).readSoulPatch),
  defFiles: offerAs(EXTENSIONS, async () => (await import('./jobs/load.ts')).loadPatch),
  hostFunctions: offerAs(['renderPatch'], async () => (await import('./engine/shell-call.ts')).renderPatch),
  jobs: {
    names: ['startPatch', 'findChanges', 'reloadPatch'],
    async load() {
      const { findChanges, reloadPatch } = await import('./jobs/load.ts');
      return { findChanges, reloadPatch, startPatch: (await import('./jobs/start.ts')).startPatch };
    },
  },
};
