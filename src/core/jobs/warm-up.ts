// Readies a live compiler for its first def. That would otherwise wait for V8 to optimise the compiler, and for the
// quick form's code of each of its UGens.
import { writeSynthDefs } from '../synthdef/write.ts';
import type { JobContext } from './context.ts';
import { receiveDefs } from './defs.ts';

/** `giveWay` is awaited before each def. The cache does not keep the quick form, so this leaves nothing there. */
export async function warmUp(context: JobContext, giveWay: () => Promise<void>): Promise<void> {
  for (const rehearsal of (await context.catalogue.rehearsals.all()).values()) {
    for (const def of rehearsal()) {
      await giveWay();
      await receiveDefs({ bytes: writeSynthDefs([def]), checkOnly: false, form: 'quick' }, context);
    }
  }
}
