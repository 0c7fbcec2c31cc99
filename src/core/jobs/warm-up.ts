// Readies a live compiler for its first def. That would otherwise wait for V8 to optimise the compiler, and for the
// quick form's code of each of its UGens.
import { compileDef, loadUGensOf } from './compile.ts';
import type { JobContext } from './context.ts';

/** `giveWay` is awaited before each def. */
export async function warmUp(context: JobContext, giveWay: () => Promise<void>): Promise<void> {
  const { catalogue, platform } = context;
  const uncached = { ...context, platform: { ...platform, cache: undefined } };
  for (const rehearsal of (await catalogue.rehearsals.all()).values()) {
    for (const def of rehearsal()) {
      await loadUGensOf(def, context);
      await giveWay();
      compileDef(def, uncached, 'quick');
    }
  }
}
