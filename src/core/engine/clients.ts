import { OscWriter } from '../osc/writer.ts';
import { CommandError } from './errors.ts';
import type { Client, EngineHost } from './host.ts';
import { LIMITS } from './limits.ts';

/** The clients that asked for notifications, and the way to all clients. */
export class Clients {
  private readonly host: EngineHost;
  private readonly maxLogins: number;
  private readonly writer = new OscWriter();
  private readonly ids = new Map<Client, number>();
  /** The keys of `ids`, which can be walked here without an iterator. */
  private listeners: readonly Client[] = [];
  /** Ids are handed out in rising order, then in the order in which they were given back. */
  private nextUnused = 0;
  private readonly takenEarly = new Set<number>();
  private readonly returned = new Set<number>();

  constructor(host: EngineHost, maxLogins: number) {
    this.host = host;
    this.maxLogins = maxLogins;
  }

  /** Whether anyone would get a notification. */
  get listening(): boolean {
    return this.ids.size > 0;
  }

  /** Registers a client and returns its id: `wanted` if that is free. sclang matches the text of the errors. */
  logIn(client: Client, wanted: number): number {
    if (this.ids.has(client)) throw new CommandError('notify: already registered\n', this.ids.get(client));
    if (this.ids.size >= this.maxLogins) throw new CommandError('too many users\n');
    const id = this.takeId(wanted);
    this.ids.set(client, id);
    this.listeners = [...this.ids.keys()];
    return id;
  }

  /** Returns false if the client was not registered. */
  logOut(client: Client): boolean {
    const id = this.ids.get(client);
    if (id === undefined) return false;
    this.returned.add(id);
    this.ids.delete(client);
    this.listeners = [...this.ids.keys()];
    return true;
  }

  /** Starts a message for `reply` or `notify`. There is one writer, so finish each message before the next. */
  message(address: string): OscWriter {
    return this.writer.begin(address);
  }

  /** Throws if a reply of this size cannot reach the client. */
  checkReplySize(client: Client, bytes: number): void {
    const limit = this.host.maxReplyBytes(client);
    if (bytes <= limit) return;
    const remedy = bytes <= LIMITS.packetBytes ? 'use TCP (-t), or ask for less' : 'ask for less';
    throw new CommandError(`the reply would be over this connection's limit of ${limit} bytes; ${remedy}`);
  }

  reply(client: Client, message: OscWriter): void {
    const { bytes, length } = message.seal();
    this.checkReplySize(client, length);
    this.host.send(client, bytes, length);
  }

  notify(message: OscWriter): void {
    const { host, listeners } = this;
    const { bytes, length } = message.seal();
    for (let index = 0; index < listeners.length; index++) {
      const client = listeners[index];
      if (length <= host.maxReplyBytes(client)) host.send(client, bytes, length);
      else host.send(client, TOO_LARGE, TOO_LARGE.length);
    }
  }

  private takeId(wanted: number): number {
    if (this.returned.delete(wanted)) return wanted;
    if (wanted >= this.nextUnused && wanted < this.maxLogins && !this.takenEarly.has(wanted)) {
      this.takenEarly.add(wanted);
      return wanted;
    }
    while (this.takenEarly.delete(this.nextUnused)) this.nextUnused++;
    if (this.nextUnused < this.maxLogins) return this.nextUnused++;
    const [oldest] = this.returned;
    this.returned.delete(oldest);
    return oldest;
  }
}

const TOO_LARGE = new OscWriter()
  .begin('/fail')
  .string('SendReply')
  .string('a notification is too large for this connection; use TCP (-t)')
  .finish();
