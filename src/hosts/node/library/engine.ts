import { DEFAULT_OPTIONS, type EngineOptions } from '../../../core/engine/host.ts';
import { releaseFor } from '../compat.ts';

type Settings = Omit<EngineOptions, 'sampleRate' | 'realTime' | 'epoch' | 'seed'>;

/** Far above scsynth's limits on nodes, defs and buffers, so that the library needs no options for them. */
const ROOMY = 1 << 16;

export function engineWith(
  wishes: Pick<Settings, 'outputs' | 'inputs' | 'threads'> & Partial<Pick<Settings, 'blockSize' | 'compat'>>,
): Settings {
  const { outputs, inputs, threads, blockSize = DEFAULT_OPTIONS.blockSize } = wishes;
  return {
    ...DEFAULT_OPTIONS,
    outputs,
    inputs,
    threads,
    blockSize,
    compat: releaseFor(wishes.compat),
    audioBuses: Math.max(DEFAULT_OPTIONS.audioBuses, outputs + inputs),
    maxNodes: ROOMY,
    maxDefs: ROOMY,
    buffers: ROOMY,
  };
}
