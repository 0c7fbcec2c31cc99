import type { Clients } from '../../../engine/clients.ts';
import type { Def, DefTable } from '../../../engine/defs.ts';
import { messageOf } from '../../../engine/errors.ts';
import { type CheckedDef, job, type Task } from '../../../engine/jobs.ts';
import { type Log, Verbosity } from '../../../engine/log.ts';
import type { Synth } from '../../../engine/node.ts';
import type { Tasks } from '../../../engine/tasks.ts';
import type { Tree } from '../../../engine/tree.ts';
import { type LinkedPatch, type Origin, type PatchCode, patchOf } from './code.ts';

interface Parts {
  readonly defs: DefTable;
  readonly tree: Tree;
  readonly tasks: Tasks;
  readonly clients: Clients;
  readonly log: Log;
}

interface Loader {
  link(code: PatchCode): Task<LinkedPatch>;
  list(checked: CheckedDef, linked: LinkedPatch): Def;
  swap(synth: Synth, def: Def): void;
}

/** --watch. It asks the host again and again whether the patches' files have changed, and reloads those that have. */
export class Watcher {
  private readonly engine: Parts;
  private readonly loader: Loader;
  /** By def name: the files as they were last read, whether or not that compiled. */
  private readonly origins = new Map<string, Origin>();
  private isRunning = false;

  constructor(engine: Parts, loader: Loader) {
    this.engine = engine;
    this.loader = loader;
  }

  watch(name: string, origin: Origin): void {
    this.origins.set(name, origin);
    if (!this.isRunning) this.engine.tasks.spawnStanding(this.run());
  }

  private *run(): Task {
    this.isRunning = true;
    for (let watched = this.stillListed(); watched.length > 0; watched = this.stillListed()) {
      const changed = yield* job('findChanges', { origins: watched.map(([, origin]) => origin) });
      for (const index of changed) yield* this.reload(...watched[index]);
    }
    this.isRunning = false;
  }

  private stillListed(): [name: string, origin: Origin][] {
    for (const name of this.origins.keys()) if (!this.engine.defs.get(name)?.body.patch) this.origins.delete(name);
    return [...this.origins];
  }

  /** To clients it is still the same def, so they get no /d_removed. */
  private replace(old: Def, checked: CheckedDef, linked: LinkedPatch): Def {
    old.references++;
    try {
      return this.loader.list(checked, linked);
    } finally {
      old.announced = false;
      this.engine.defs.release(old);
    }
  }

  private *reload(name: string, origin: Origin): Task {
    const { defs, tree, clients, log } = this.engine;
    const old = defs.get(name);
    if (!old?.body.patch || this.origins.get(name) !== origin) return;
    try {
      const result = yield* job('reloadPatch', { name, origin, width: patchOf(old).code.width });
      if (defs.get(name) !== old) return;
      this.origins.set(name, result.origin);
      if ('problem' in result) throw new Error(result.problem);
      const linked = yield* this.loader.link(result.def.patch as PatchCode);
      const def = this.replace(old, result.def, linked);
      for (const node of [...tree.root.family()]) {
        const isOutdated = node.def?.name === name && node.def.body.patch?.code.origin.path === origin.path;
        if (isOutdated) this.loader.swap(node as Synth, def);
      }
      log.line(`Reloaded ${name}.`, Verbosity.warning);
      if (clients.listening) clients.notify(clients.message('/tssynth/reloaded').string(name));
    } catch (error) {
      log.lines(`ERROR: ${name} was not reloaded, and plays on as it was:\n${messageOf(error)}`);
    }
  }
}
