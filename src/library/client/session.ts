// Matches a server's messages with those who wait for them.
import { encodeBundle, encodeMessage, type Message, type Reply } from '../../core/pieces/messages.ts';
import { after, soon } from '../globals.ts';
import { decodeReply } from './codec.ts';
import { CommandError, TimeoutError } from './errors.ts';
import { causeOf, type Link, type OpenLink } from './link.ts';
import { answers } from './replies.ts';

interface Waiter {
  hear(reply: Reply): void;
  reject(error: Error): void;
}

/** In seconds. */
export const DEFAULT_TIMEOUT = 10;

/** Our own /sync ids are far from those that a user would pick. */
const LOWEST_SYNC_ID = -(2 ** 31);
const SYNC_IDS = 2 ** 30;

/** The time tag 1. */
const IMMEDIATELY = 2 ** -32;

export class Session {
  readonly listeners = new Set<(reply: Reply) => void>();
  readonly timeout: number;
  /** Names the server in errors. */
  private readonly place: string;
  private readonly waiters = new Set<Waiter>();
  private link: Link | undefined;
  private lastCall: Promise<unknown> = Promise.resolve();
  private syncCount = Math.floor(Math.random() * SYNC_IDS);
  /** Whether a reply to an earlier packet may still be on its way. */
  private mayHaveStragglers = false;
  /** The server's answer to the login that this client has. */
  private login: Reply | undefined;
  /** Whether a stage needs that login, so that the user's own `/notify` leaves it as it is. */
  private isLoginHeld = false;
  private readonly enders: (() => void)[] = [];
  private closing: Promise<void> | undefined;
  private ending: { readonly error: Error; readonly done: Promise<void> } | undefined;

  constructor(place: string, timeout: number) {
    this.place = place;
    this.timeout = timeout;
  }

  get isClosed(): boolean {
    return this.closing !== undefined || this.ending !== undefined;
  }

  /** Resolves once the server has answered. */
  async open(openLink: OpenLink, greeting?: Uint8Array): Promise<void> {
    this.link = await openLink({
      receive: (packet) => this.receive(packet),
      lose: (cause) => this.lose(cause),
    }).catch((cause) => {
      throw new Error(`no connection to ${this.place}: ${causeOf(cause)}`, { cause });
    });
    try {
      if (greeting) this.transmit(greeting);
      // Any /fail now is a refusal of the connection, whatever command it names.
      const isAnswer = ({ address }: Reply): boolean => address === '/synced' || address === '/fail';
      const answer = await this.wait('answer', isAnswer, this.timeout, () =>
        this.transmit(encodeMessage(['/sync', LOWEST_SYNC_ID])),
      );
      if (answer.address === '/fail') throw new CommandError(answer);
    } catch (error) {
      await this.end('the client is closed');
      throw error;
    }
  }

  /** The server has gone. */
  lose(cause: string): void {
    void this.end(`no connection to ${this.place}: ${cause}`);
  }

  send(packet: Uint8Array): void {
    if (this.closing) throw new Error('the client is closed');
    this.mayHaveStragglers = true;
    this.transmit(packet);
  }

  /** `seconds` count from 1900. */
  sendAt(seconds: number, messages: readonly Message[]): void {
    this.send(encodeBundle(seconds, messages));
  }

  sendNow(messages: readonly Message[]): void {
    this.sendAt(IMMEDIATELY, messages);
  }

  /** Logs in for good, unless it has, and tells which of how many clients it is. */
  async holdLogin(): Promise<{ id: number; count: number }> {
    const result = this.lastCall.then(async () => {
      const message: Message = ['/notify', 1];
      // The answer to a login that was only sent may still be on its way.
      if (this.mayHaveStragglers) await this.exchange([], '/notify', () => false);
      if (!this.login) await this.perform(message, encodeMessage(message));
      this.isLoginHeld = true;
    });
    this.lastCall = result.catch(() => {});
    await result;
    const [, id = 0, count = 1] = (this.login?.args ?? []) as number[];
    return { id, count };
  }

  /** `action` runs when the connection has ended, for whatever reason. */
  onEnd(action: () => void): void {
    this.enders.push(action);
  }

  /** Calls take turns, since nothing in a `/fail` tells two of the same command apart. */
  async call(message: Message): Promise<Reply[]> {
    if (this.closing) throw new Error('the client is closed');
    const packet = encodeMessage(message);
    const result = this.lastCall.then(() => this.perform(message, packet));
    this.lastCall = result.catch(() => {});
    return result;
  }

  /** Resolves with the first message that `test` accepts. `start` runs once it is listening. */
  wait(what: string, test: (reply: Reply) => boolean, seconds: number, start?: () => void): Promise<Reply> {
    if (this.ending) return Promise.reject(this.ending.error);
    return new Promise((resolve, reject) => {
      const late = (): void => waiter.reject(new TimeoutError(`no ${what} from ${this.place} in ${seconds} s`));
      const cancel = after(seconds, late);
      const stop = (): void => {
        cancel();
        this.waiters.delete(waiter);
      };
      const guarded = (action: () => void): void => {
        try {
          action();
        } catch (error) {
          waiter.reject(error as Error);
        }
      };
      const waiter: Waiter = {
        hear: (reply) =>
          guarded(() => {
            if (!test(reply)) return;
            stop();
            resolve(reply);
          }),
        reject(error) {
          stop();
          reject(error);
        },
      };
      this.waiters.add(waiter);
      if (start) guarded(start);
    });
  }

  close(): Promise<void> {
    this.closing ??= this.lastCall.then(async () => {
      // A server cannot tell that a UDP client has gone, and would keep its login for ever.
      if (this.login) await this.exchange([encodeMessage(['/notify', 0])], '/notify').catch(() => {});
      await this.end('the client is closed');
    });
    return this.closing;
  }

  private async perform([command, firstArgument]: Message, packet: Uint8Array): Promise<Reply[]> {
    if (command === '/notify' && this.isLoginHeld && this.login) {
      return [firstArgument ? this.login : { address: '/done', args: ['/notify'] }];
    }
    if (this.mayHaveStragglers) await this.exchange([], command, () => false);
    const replies = await this.exchange([packet], command);
    if (command === '/notify' && !firstArgument) this.login = undefined;
    if (command === '/quit') await this.end(`${this.place} has quit`);
    return replies;
  }

  /** Most commands are only answered if they fail, so a /sync behind the packets tells when they are done. */
  private async exchange(
    packets: readonly Uint8Array[],
    command: string,
    isOurs = (reply: Reply): boolean => answers(reply, command),
  ): Promise<Reply[]> {
    const id = LOWEST_SYNC_ID + (this.syncCount++ % SYNC_IDS);
    const isQuitting = command === '/quit' && packets.length > 0;
    const replies: Reply[] = [];
    const isLast = (reply: Reply): boolean => {
      if (reply.address === '/synced' && reply.args[0] === id) return true;
      if (isOurs(reply)) replies.push(reply);
      return isQuitting && replies.length > 0;
    };
    this.mayHaveStragglers = false;
    let interruption: unknown;
    await this.wait(`reply to ${command}`, isLast, this.timeout, () => {
      for (const packet of packets) this.transmit(packet);
      if (!isQuitting) this.transmit(encodeMessage(['/sync', id]));
    }).catch((error) => {
      this.mayHaveStragglers = true;
      interruption = error;
    });
    // A server that hangs up on a packet says why first.
    const failure = replies.find(({ address }) => address === '/fail');
    if (failure) throw new CommandError(failure);
    if (interruption) throw interruption;
    return replies;
  }

  private transmit(packet: Uint8Array): void {
    if (this.ending) throw this.ending.error;
    this.link?.send(packet);
  }

  private receive(packet: Uint8Array): void {
    let reply: Reply;
    try {
      reply = decodeReply(packet);
    } catch {
      // It is not OSC, so nobody is waiting for it.
      return;
    }
    if (reply.address === '/done' && reply.args[0] === '/notify')
      this.login = reply.args.length > 1 ? reply : undefined;
    for (const waiter of [...this.waiters]) waiter.hear(reply);
    const isOwnSync = reply.address === '/synced' && Number(reply.args[0]) < LOWEST_SYNC_ID + SYNC_IDS;
    // Each in a task of its own, so that one that throws costs no other listener a message.
    if (!isOwnSync) for (const listener of this.listeners) soon(() => listener(reply));
  }

  private end(reason: string): Promise<void> {
    this.ending ??= { error: new Error(reason), done: this.link?.close() ?? Promise.resolve() };
    for (const waiter of [...this.waiters]) waiter.reject(this.ending.error);
    for (const action of this.enders.splice(0)) action();
    return this.ending.done;
  }
}
