import { BUILD_HASH, offerAs, type Plugin } from '../../core/plugin.ts';
import { PATCH } from './job-kinds.ts';

const EXTENSIONS = ['.soul', '.soulpatch'];

export const soul: Plugin = {
  id: 'soul',
  hash: BUILD_HASH,
  frontEnds: offerAs(EXTENSIONS, async () => (await import('./front-end.ts')).readSoulPatch),
  defFiles: offerAs(EXTENSIONS, async () => (await import('./jobs/load.ts')).loadPatch),
  attachments: offerAs([PATCH], async () => (await import('./engine/patches.ts')).attachPatch),
  hostFunctions: {
    names: ['renderPatch', 'reportPatch'],
    async load() {
      const { renderPatch, reportPatch } = await import('./engine/shell-call.ts');
      return { renderPatch, reportPatch };
    },
  },
  jobs: {
    names: ['startPatch', 'findChanges', 'reloadPatch'],
    async load() {
      const { findChanges, reloadPatch } = await import('./jobs/load.ts');
      return { findChanges, reloadPatch, startPatch: (await import('./jobs/start.ts')).startPatch };
    },
  },
};
