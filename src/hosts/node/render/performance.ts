import { setImmediate } from 'node:timers/promises';
import type { EngineOptions } from '../../../core/engine/host.ts';
import { programKeeper } from '../../../core/jobs/kept-programs.ts';
import { HostlessPerformance, type Input, type OfflineHost } from '../../../library/render/performance.ts';
import { enginePlatform } from '../engine-platform.ts';
import { jobContext } from '../job-platform.ts';
import { CompileAhead } from './compile-ahead.ts';
import type { PerformanceOptions } from './options.ts';

export type { Input, Output } from '../../../library/render/performance.ts';

function hostOf(options: PerformanceOptions, config: EngineOptions): OfflineHost {
  const plain = jobContext(config, false, options);
  const ahead = options.startHelper && config.threads > 1 ? new CompileAhead(plain) : undefined;
  const platform = enginePlatform(options.log, options.startHelper);
  return {
    platform: { ...platform, createMemory: options.createMemory ?? platform.createMemory },
    context: ahead?.context ?? plain,
    keepProgram: programKeeper(plain.platform.cache),
    async beforeChunk() {
      // A turn of the event loop lets signal handlers run.
      await setImmediate();
      options.signal?.throwIfAborted();
    },
    afterCompile: (defs) => ahead?.follow(defs),
    close: () => ahead?.close(),
  };
}

/** A render with Node's disk and threads. */
export class Performance extends HostlessPerformance {
  constructor(options: PerformanceOptions, input: Input | undefined) {
    super(options, input, (config) => hostOf(options, config));
  }
}
