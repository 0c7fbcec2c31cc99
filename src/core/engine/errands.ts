import { CommandError } from './errors.ts';
import type { Client } from './host.ts';
import { LIMITS } from './limits.ts';

/** Why an errand waits for a block: to measure it, as a task is not done yet, or only to spread its work. */
type Need = 'sound' | 'task' | 'pause';

/** The work of a command that goes on between blocks. Each `yield` waits for one more block. */
export type Errand<Result = void> = Generator<Need, Result, void>;

interface Running {
  readonly errand: Errand;
  need: Need;
  readonly client: Client;
  readonly fail: (error: unknown) => void;
  /** What waits for it, and for the client's errands before it. */
  readonly followers: (() => void)[];
}

/** Runs errands side by side. Unlike a task, an errand holds up no other command. */
export class Errands {
  /** In the order in which they started. */
  private readonly running: Running[] = [];

  get isIdle(): boolean {
    return this.running.length === 0;
  }

  /** Runs the errand up to its first `yield`. A later error goes to `fail`. */
  start(client: Client, errand: Errand, fail: (error: unknown) => void): void {
    if (this.running.length >= LIMITS.errands) {
      throw new CommandError(`too many queries are under way (the limit is ${LIMITS.errands})`);
    }
    const first = errand.next();
    if (!first.done) this.running.push({ errand, need: first.value, client, fail, followers: [] });
  }

  /** Calls `action` once the client's errands so far have finished. */
  after(client: Client, action: () => void): void {
    const last = this.running.findLast((each) => each.client === client);
    if (last) last.followers.push(action);
    else action();
  }

  cancel(client: Client): void {
    for (let index = this.running.length - 1; index >= 0; index--) {
      if (this.running[index].client === client) this.running.splice(index, 1)[0].errand.return();
    }
  }

  endBlock(): void {
    if (!this.isIdle) this.advance((each) => this.step(each));
  }

  /** For a host that runs no blocks for now. Each goes as far as it can, and those that need sound fail with `cause`. */
  standStill(cause: string): void {
    this.advance((each) => {
      while (each.need !== 'sound') {
        if (this.step(each)) return true;
        if (each.need === 'task') return false;
      }
      each.errand.return();
      each.fail(new CommandError(cause));
      return true;
    });
  }

  private advance(finishes: (each: Running) => boolean): void {
    const { running } = this;
    for (let index = 0; index < running.length; index++) {
      if (!finishes(running[index])) continue;
      const [{ client, followers }] = running.splice(index--, 1);
      const earlier = running.findLast((each, place) => place <= index && each.client === client);
      for (const action of followers) {
        if (earlier) earlier.followers.push(action);
        else action();
      }
    }
  }

  /** Returns whether it has finished. */
  private step(each: Running): boolean {
    try {
      const next = each.errand.next();
      if (!next.done) each.need = next.value;
      return next.done === true;
    } catch (error) {
      each.fail(error);
      return true;
    }
  }
}
