import { cantorFill, copy, normalize, wnormalize } from './edit.ts';
import { env } from './envelope.ts';
import type { BufferGenerator } from './generator.ts';
import { PreparePartConv } from './partitions.ts';
import { cheby, sine1, sine2, sine3 } from './waves.ts';

/** Every /b_gen routine, by name. */
export const GENERATORS: ReadonlyMap<string, BufferGenerator> = new Map(
  Object.entries({ sine1, sine2, sine3, cheby, copy, normalize, wnormalize, cantorFill, env, PreparePartConv }),
);
