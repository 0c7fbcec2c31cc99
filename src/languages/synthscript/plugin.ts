import { BUILD_HASH, offerAs, type Plugin } from '../../core/plugin.ts';

export const synthScript: Plugin = {
  id: 'synthscript',
  hash: BUILD_HASH,
  ugens: {
    names: ['DlaEnvelope', 'DlaEvents', 'DlaOscillator', 'DlaReadOnce'],
    load: () => import('./ugens/index.ts'),
  },
  frontEnds: offerAs(['.dla'], async () => (await import('./index.ts')).readSynthScript),
  defFiles: offerAs(['.dla'], async () => (await import('./server/jobs.ts')).loadSynthScript),
  jobs: offerAs(['readSynthScript'], async () => (await import('./server/jobs.ts')).readSynthScript),
  commands: offerAs(['/tssynth/synthscript'], async () => (await import('./server/command.ts')).receiveText),
  hostFunctions: {
    names: ['allocateAlgorithm', 'runAlgorithm'],
    async load() {
      const { allocate, runBlock } = await import('./ugens/host.ts');
      return { allocateAlgorithm: allocate, runAlgorithm: runBlock };
    },
  },
};
