import { DEFAULT_OPTIONS, type EngineOptions } from '../core/engine/host.ts';

export type EngineSettings = Omit<EngineOptions, 'sampleRate' | 'realTime' | 'epoch' | 'seed'>;

/** Far above scsynth's limits on nodes, defs and buffers, so that the library needs no options for them. */
const ROOMY = 1 << 16;

export function roomyEngine(
  wishes: Pick<EngineSettings, 'outputs' | 'inputs' | 'threads'> &
    Partial<Pick<EngineSettings, 'blockSize' | 'compat'>>,
): EngineSettings {
  const { outputs, inputs, threads, blockSize = DEFAULT_OPTIONS.blockSize, compat = DEFAULT_OPTIONS.compat } = wishes;
  return {
    ...DEFAULT_OPTIONS,
    outputs,
    inputs,
    threads,
    blockSize,
    compat,
    audioBuses: Math.max(DEFAULT_OPTIONS.audioBuses, outputs + inputs),
    maxNodes: ROOMY,
    maxDefs: ROOMY,
    buffers: ROOMY,
  };
}
