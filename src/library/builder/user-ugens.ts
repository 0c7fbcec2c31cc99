// The builder's constructors for a user's UGens.
import type { UGen } from '../../core/dsp/ugen.ts';
import { RATE_NAMES, type RateName } from '../../core/synthdef/types.ts';
import { signatureOf } from './signatures.ts';
import { BUILDER_UGENS } from './ugen-table.ts';
import { construct } from './ugens.ts';

export type Constructors = Record<RateName, Record<string, unknown>>;

/** From now on a def may use them. Their constructors are put in `into`, by rate. */
export function adopt(ugens: Readonly<Record<string, UGen>>, into: Constructors): void {
  for (const [name, ugen] of Object.entries(ugens)) {
    BUILDER_UGENS.set(name, ugen);
    const signature = signatureOf(name, ugen, {});
    for (const rate of RATE_NAMES)
      into[rate][name] = (inputs?: Record<string, unknown>) => construct(signature, rate, inputs);
  }
}
