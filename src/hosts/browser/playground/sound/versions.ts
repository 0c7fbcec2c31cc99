// The versions of a script on the page's server. Each has a worker and a login of its own, so the one that plays is
// neither held up nor ended by the next, whatever that does.
import { messageOf } from '../../../../core/engine/errors.ts';
import type { Log } from '../../../../library/stage/host.ts';
import { USUAL_LATENCY } from '../../../../library/stage/live/host.ts';
import type { Server } from '../../page/server.ts';
import { moving } from '../../peer.ts';
import type { Piece } from '../pieces/piece.ts';
import { Script } from './script.ts';

const PATIENCE_SECONDS = 4;
/** Of the replaced versions whose notes still ring. The server has 16 logins. */
const MOST_RETIRED = 6;

export class Versions {
  private readonly server: Server;
  private readonly log: Log;
  private readonly onSilence: () => void;
  /** Each has a number for the names of its defs, which a later version may have again. */
  private readonly numbers = new Map<Script, number>();
  /** Those that have taken over, the last of which plays. */
  private begun: Script[] = [];
  private readonly startTimes = new WeakMap<Script, number>();
  private clearing: Promise<unknown> = Promise.resolve();

  /** `onSilence` is called when the piece has come to its end, or has had to be stopped. */
  constructor(server: Server, log: Log, onSilence: () => void) {
    this.server = server;
    this.log = log;
    this.onSilence = onSilence;
  }

  /** Gives the context's time at which it begins, or undefined if a pattern has failed. Until then the signal ends it. */
  async play(piece: Piece, signal: AbortSignal): Promise<number | undefined> {
    await this.clearing;
    signal.throwIfAborted();
    const script: Script = new Script(piece, {
      log: this.log,
      patience: PATIENCE_SECONDS,
      handOver: () => this.admit(script),
      onOver: () => (script === this.begun.at(-1) ? this.finish() : this.dismiss(script)),
    });
    const giveUp = (): void => void (this.begun.includes(script) || script.end(signal.reason));
    signal.addEventListener('abort', giveUp);
    try {
      const [defSuffix, port] = [`~v${this.number(script)}`, this.server.openPort(script.signal)];
      if (!(await script.peer.call('play', piece, moving({ port, defSuffix }, [port])))) return undefined;
      return this.startTimes.get(script);
    } finally {
      giveUp();
    }
  }

  /** Silences the whole server. */
  stop(): void {
    this.begun = [];
    for (const script of this.numbers.keys()) script.end();
    // The first call lets the workers' last commands arrive.
    const calls = [this.server.call('/status'), this.server.call('/clearSched'), this.server.call('/g_freeAll', 0)];
    this.clearing = Promise.allSettled(calls);
  }

  private number(script: Script): number {
    let number = 1;
    while ([...this.numbers.values()].includes(number)) number++;
    this.numbers.set(script, number);
    script.signal.addEventListener('abort', () => {
      this.numbers.delete(script);
      if (!this.begun.includes(script)) return;
      // Nothing would release its notes.
      this.log(`ERROR: ${messageOf(script.signal.reason)}`);
      this.stop();
      this.onSilence();
    });
    return number;
  }

  private async admit(script: Script): Promise<number | undefined> {
    const previous = this.begun.at(-1);
    this.begun.push(script);
    const { context } = this.server.node;
    // Those after it wait for the bar line.
    const heard = this.begun.findLast((each) => (this.startTimes.get(each) ?? Infinity) <= context.currentTime);
    if (this.begun.length > MOST_RETIRED + 1) this.dismiss(this.begun[this.begun[0] === heard ? 1 : 0]);
    // It may have come to its end just now.
    const origin = await previous?.peer.call('retire').catch(() => undefined);
    this.startTimes.set(script, origin === undefined ? context.currentTime : origin + USUAL_LATENCY);
    return origin;
  }

  private finish(): void {
    for (const script of this.begun) this.dismiss(script);
    this.onSilence();
  }

  private dismiss(script: Script): void {
    if (!this.begun.includes(script)) return;
    this.begun = this.begun.filter((other) => other !== script);
    const end = (): void => script.end();
    script.peer.call('leave').then(end, end);
  }
}
