import type { Def } from '../../../core/engine/defs.ts';
import type { Engine } from '../../../core/engine/engine.ts';
import { messageOf } from '../../../core/engine/errors.ts';
import { type CheckedDef, job, type Task } from '../../../core/engine/jobs.ts';
import { Verbosity } from '../../../core/engine/log.ts';
import type { Synth } from '../../../core/engine/node.ts';
import { isPatch, type LinkedPatch, type Origin, type PatchCode, patchOf } from './code.ts';
import type { Player } from './player.ts';

type Link = (code: PatchCode) => Task<LinkedPatch>;

/** --watch. It asks the host again and again whether the patches' files have changed, and reloads those that have. */
export class Watcher {
  private readonly engine: Engine;
  private readonly link: Link;
  /** By def name: the files as they were last read, whether or not that compiled. */
  private readonly origins = new Map<string, Origin>();
  private isRunning = false;

  constructor(engine: Engine, link: Link) {
    this.engine = engine;
    this.link = link;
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
    for (const name of this.origins.keys()) if (!isPatch(this.engine.defs.get(name))) this.origins.delete(name);
    return [...this.origins];
  }

  /** To clients it is still the same def, so they get no /d_removed. */
  private replace(old: Def, checked: CheckedDef, linked: LinkedPatch): Def {
    old.references++;
    try {
      this.engine.defs.define(checked, linked);
      return this.engine.defs.get(old.name) as Def;
    } finally {
      old.announced = false;
      this.engine.defs.release(old);
    }
  }

  private *reload(name: string, origin: Origin): Task {
    const { defs, tree, clients, log } = this.engine;
    const old = defs.get(name);
    if (!isPatch(old) || this.origins.get(name) !== origin) return;
    try {
      const result = yield* job('reloadPatch', { name, origin, width: patchOf(old).code.width });
      if (defs.get(name) !== old) return;
      this.origins.set(name, result.origin);
      if ('problem' in result) throw new Error(result.problem);
      const linked = yield* this.link(result.def.attachment?.data as PatchCode);
      const def = this.replace(old, result.def, linked);
      for (const node of [...tree.root.family()]) {
        const isOutdated =
          isPatch(node.def) && node.def.name === name && patchOf(node.def).code.origin.path === origin.path;
        const player = node.queue?.reader as Player;
        if (isOutdated) tree.succeed(node as Synth, def, (heir) => player.moveTo(heir));
      }
      log.line(`Reloaded ${name}.`, Verbosity.warning);
      if (clients.listening) clients.notify(clients.message('/tssynth/reloaded').string(name));
    } catch (error) {
      log.lines(`ERROR: ${name} was not reloaded, and plays on as it was:\n${messageOf(error)}`);
    }
  }
}
