import { CommandError } from './errors.ts';
import type { Client } from './host.ts';
import { LIMITS } from './limits.ts';

/** The work of a command that goes on between blocks. Each `yield` waits for one more block. */
export type Errand = Generator<void, void, void>;

interface Running {
  readonly errand: Errand;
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
    if (!errand.next().done) this.running.push({ errand, client, fail, followers: [] });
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
    const { running } = this;
    for (let index = 0; index < running.length; index++) {
      if (!this.step(running[index])) continue;
      const [{ client, followers }] = running.splice(index--, 1);
      const earlier = running.findLast((each, place) => place <= index && each.client === client);
      for (const action of followers) {
        if (earlier) earlier.followers.push(action);
        else action();
      }
    }
  }

  /** Returns whether it has finished. */
  private step({ errand, fail }: Running): boolean {
    try {
      return errand.next().done === true;
    } catch (error) {
      fail(error);
      return true;
    }
  }
}
