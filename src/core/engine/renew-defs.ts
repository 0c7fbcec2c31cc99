import type { Engine } from './engine.ts';
import { messageOf } from './errors.ts';
import { job, type Task } from './jobs.ts';

function* renew({ defs, forms, log, clients }: Engine, ugens: readonly string[], onDone?: () => void): Task {
  for (const [name, def] of [...defs.all]) {
    const { outline, code } = def.body;
    if (name !== outline.name || !outline.userUGens?.some((ugen) => ugens.includes(ugen))) continue;
    try {
      const compiled = yield* job('compileDef', { def: code.source, form: forms.firstForm });
      yield* forms.admit(compiled);
      if (defs.get(name) !== def) continue;
      // To clients it is still the same def, so they get no /d_removed.
      def.references++;
      try {
        forms.noteDef(defs.define({ outline, source: code.source, compiled }));
      } finally {
        def.announced = false;
        defs.release(def);
      }
      if (clients.listening) clients.notify(clients.message('/tssynth/reloaded').string(name));
    } catch (error) {
      log.line(`ERROR: ${name} was not reloaded, and plays on as it was: ${messageOf(error)}`);
    }
  }
  onDone?.();
}

/**
 * Compiles anew the defs that use these UGens of the user's. Synths that play keep their code. It takes its turn among
 * the asynchronous commands, so that it finds a def that is on its way with the old code.
 */
export function renewDefs(engine: Engine, ugens: readonly string[], onDone?: () => void): void {
  engine.tasks.enqueue(renew(engine, ugens, onDone), 0);
  engine.dispatcher.proceed();
}
