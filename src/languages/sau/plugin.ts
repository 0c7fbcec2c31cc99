import { BUILD_HASH, offerAs, type Plugin } from '../../core/plugin.ts';

export const sau: Plugin = {
  id: 'sau',
  hash: BUILD_HASH,
  ugens: {
    names: ['SauLine', 'SauRandom', 'SauRange', 'SauWave'],
    load: () => import('./ugens/index.ts'),
  },
  frontEnds: offerAs(['.sau'], async () => (await import('./index.ts')).readSau),
};
