import type { Catalogue } from '../catalogue.ts';
import type { Form } from '../compiler/program.ts';
import type { EngineOptions } from '../engine/host.ts';
import type { JobInput, JobKind, JobOutput } from '../engine/jobs.ts';
import type { WorldConfig } from '../memory/layout.ts';
import type { JobPlatform } from '../platform.ts';

/** What jobs need to know about the server. */
export interface JobContext {
  readonly platform: JobPlatform;
  readonly catalogue: Catalogue;
  readonly config: WorldConfig & Pick<EngineOptions, 'watchesFiles'>;
  /** Live, defs are compiled as they arrive. Offline they are only checked, since many are never played. */
  readonly realTime: boolean;
  /** For a def that is not in the cache; fused if left out. */
  readonly form?: Form;
}

/** Does one kind of job. It throws, naming the cause, to fail. */
export type JobHandler<Kind extends JobKind> = (
  input: JobInput<Kind>,
  context: JobContext,
) => JobOutput<Kind> | Promise<JobOutput<Kind>>;
