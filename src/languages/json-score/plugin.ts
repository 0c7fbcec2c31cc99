import { BUILD_HASH, offerAs, type Plugin } from '../../core/plugin.ts';

export const jsonScore: Plugin = {
  id: 'json-score',
  hash: BUILD_HASH,
  frontEnds: offerAs(['.json', '.jsonc'], async () => (await import('./index.ts')).readJsonScore),
};
