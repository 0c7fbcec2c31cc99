import { dumpPacket } from '../osc/dump.ts';
import {
  BUNDLE_HEADER_SIZE,
  bundleTime,
  checkBundle,
  holdsBundles,
  isBundle,
  isImmediate,
  readInt32,
  TICKS_PER_SECOND,
} from '../osc/packet.ts';
import { OscReader } from '../osc/reader.ts';
import { decodeString } from '../osc/strings.ts';
import type { Clients } from './clients.ts';
import { CommandError, messageOf, TextError } from './errors.ts';
import { type Client, type EngineHost, type EngineOptions, followsScore } from './host.ts';
import type { Task } from './jobs.ts';
import { LIMITS } from './limits.ts';
import { type Log, Verbosity } from './log.ts';
import { type Packet, Scheduler } from './scheduler.ts';
import type { Tasks } from './tasks.ts';

/** A command with its engine bound. */
export interface Handler {
  readonly name: string;
  readonly isPolled?: boolean;
  run(args: OscReader, client: Client): void;
  reach?(args: OscReader): readonly number[] | undefined;
}

/** Finds a command by its name, with or without the slash, or by its number. */
export type Handlers = ReadonlyMap<string | number, Handler>;

interface Parts {
  readonly options: EngineOptions;
  readonly host: Pick<EngineHost, 'timeOfBundle'>;
  readonly clients: Clients;
  readonly log: Log;
  readonly tasks: Tasks;
}

/** What an asynchronous command has yet to do. See `Engine.defer`. */
export interface Deferred {
  readonly work: Task<number | undefined> | Task;
  readonly completion?: Uint8Array | undefined;
}

/** In a score, the rest of a bundle, held back until an asynchronous command in it has finished. */
interface Held {
  readonly packet: Packet;
  readonly at: number;
  readonly muted: number;
}

/** Keeps a /fail that quotes the client small enough for any transport. */
const LONGEST_FAILURE_TEXT = 4000;

/** Takes packets apart, performs their messages now or at their time, and reports failures. */
export class Dispatcher {
  readonly scheduler = new Scheduler();
  /** The time, in ticks, before which a bundle is late. Offline, that of the bundle being performed. */
  now = 0;
  /** How many bundles have come after their time, and by how many ticks at worst. */
  lateBundles = 0;
  worstLateness = 0;
  /** /dumpOSC's mode. */
  dumpMode = 0;
  /** /error's lasting setting, and how many times it was switched off within the current packet. */
  reportErrors = true;
  muted = 0;
  /** The work of the asynchronous command before this one in the packet, if there is one. */
  previousWork: Task<unknown> | undefined;
  private readonly parts: Parts;
  private readonly handlers: Handlers;
  private readonly scored: boolean;
  private readonly reader = new OscReader();
  private readonly held: Held[] = [];
  private readonly afterBlock: (() => void)[] = [];
  /** The message being performed. */
  private readonly current = { name: '', client: 0, depth: 0, bytes: 0 };

  constructor(parts: Parts, handlers: Handlers) {
    this.parts = parts;
    this.handlers = handlers;
    this.scored = followsScore(parts.options);
  }

  /** Whether a score's messages must wait for jobs: offline for all, and live only for the score's own. */
  get blocked(): boolean {
    return this.parts.options.realTime ? this.held.length > 0 : this.parts.tasks.busy;
  }

  /** Performs or schedules a packet, keeping no reference to its bytes when live. */
  receive(packet: Packet): void {
    const { bytes, start, end, client } = packet;
    try {
      if (end - start > LIMITS.packetBytes) throw new CommandError(`the packet is over ${LIMITS.packetBytes} bytes`);
      if (isBundle(bytes, start, end)) checkBundle(bytes, start, end, LIMITS.bundleNesting);
      if (this.dumpMode !== 0 && packet.depth === 0 && !this.isPolled(packet))
        this.parts.log.listing(dumpPacket(bytes, start, end, this.dumpMode));
      if (isBundle(bytes, start, end)) this.admitBundle(packet);
      else this.perform(packet, start, 0);
    } catch (error) {
      this.fail(client, isBundle(bytes, start, end) ? '#bundle' : '', error);
    }
  }

  /** Schedules a score's bundle, which has been checked and whose bytes stay as they are. */
  scheduleScored(time: number, packet: Packet): void {
    const entry = this.scheduler.borrow(packet);
    entry.time = time;
    this.scheduler.add(entry);
    this.admitNested(packet, time);
  }

  performNextScheduled(): void {
    const entry = this.scheduler.take();
    if (this.scored) this.now = entry.time;
    this.perform(entry, entry.start, 0);
    if (this.held.length === 0) this.scheduler.recycle(entry);
  }

  /** Runs the asynchronous commands, and the messages held behind them, as far as they can go. */
  proceed(): void {
    const { tasks } = this.parts;
    for (tasks.pump(); !tasks.queued && this.held.length > 0; tasks.pump()) {
      const { packet, at, muted } = this.held.pop() as Held;
      this.perform(packet, at, muted);
    }
  }

  /** A command that cannot tell yet what it will do gives a task that finds out, in its turn. */
  defer(deferred: Deferred | Task<Deferred>): void {
    if ('work' in deferred && deferred.completion && this.current.depth >= LIMITS.completionNesting) {
      throw new CommandError(`completion messages are nested more than ${LIMITS.completionNesting} deep`);
    }
    this.parts.tasks.enqueue(this.complete({ ...this.current }, deferred), this.current.bytes);
    this.previousWork = 'work' in deferred ? deferred.work : undefined;
  }

  /** Calls `action` once all asynchronous commands so far have finished and replied. */
  afterCommands(action: () => void): void {
    this.parts.tasks.enqueue(this.barrier(action), this.current.bytes);
  }

  endBlock(): void {
    if (this.afterBlock.length === 0) return;
    for (const action of this.afterBlock.splice(0)) action();
  }

  /** Sends /fail and logs it, whatever /error says. */
  fail(client: Client, command: string, error: unknown, lead = 'FAILURE IN SERVER'): void {
    const { clients, log } = this.parts;
    const name = command.slice(0, LONGEST_FAILURE_TEXT);
    const cause = messageOf(error).slice(0, LONGEST_FAILURE_TEXT);
    const place = this.scored ? ` (at ${Number((this.now / TICKS_PER_SECOND).toFixed(6))} s)` : '';
    log[error instanceof TextError ? 'lines' : 'line'](`${lead} ${name} ${cause.trimEnd()}${place}`);
    const message = clients.message('/fail').string(name).string(cause);
    if (error instanceof CommandError && error.value !== undefined) message.int(error.value);
    clients.reply(client, message);
  }

  /** A bundle's own messages stay together and come first. Each bundle inside it goes by its own time tag. */
  private admitBundle(packet: Packet, earliest?: number): void {
    const { bytes, start, end } = packet;
    const { options, host, tasks } = this.parts;
    const tag = host.timeOfBundle ? host.timeOfBundle(bytes, start) : bundleTime(bytes, start, options.epoch);
    // Offline nothing is late, and only a completion message may go ahead of what is scheduled.
    const time = this.scored ? Math.max(tag, earliest ?? this.now) : tag;
    const atOnce = this.scored
      ? packet.depth > 0 && time <= this.now && !tasks.hasUnstarted
      : isImmediate(bytes, start);
    if (atOnce) {
      this.perform(packet, start, 0);
    } else {
      if (time < this.now) this.noteLate(this.now - time);
      const entry = this.scheduler.copy(packet);
      entry.time = time;
      this.scheduler.add(entry);
    }
    if (holdsBundles(bytes, start, end)) this.admitNested(packet, time);
  }

  private noteLate(ticks: number): void {
    this.lateBundles++;
    this.worstLateness = Math.max(this.worstLateness, ticks);
    this.parts.log.line(`late ${(ticks / TICKS_PER_SECOND).toFixed(9)}`, Verbosity.information);
  }

  private isPolled({ bytes, start, end }: Packet): boolean {
    const length = bytes.subarray(start, end).indexOf(0);
    return length > 0 && this.handlers.get(decodeString(bytes, start, start + length))?.isPolled === true;
  }

  private admitNested(packet: Packet, time: number): void {
    const { bytes } = packet;
    for (let at = packet.start + BUNDLE_HEADER_SIZE; at < packet.end; ) {
      const start = at + 4;
      at = start + readInt32(bytes, at);
      if (isBundle(bytes, start, at)) this.admitBundle({ ...packet, start, end: at }, time);
    }
  }

  /** Performs a message, or the messages of a bundle from `from` on. */
  private perform(packet: Packet, from: number, muted: number): void {
    const { bytes, end } = packet;
    this.muted = muted;
    this.previousWork = undefined;
    if (!isBundle(bytes, packet.start, end)) {
      this.performMessage(packet, from, end);
      return;
    }
    const { tasks } = this.parts;
    for (let at = Math.max(from, packet.start + BUNDLE_HEADER_SIZE); at < end; ) {
      const start = at + 4;
      at = start + readInt32(bytes, at);
      if (!isBundle(bytes, start, at)) this.performMessage(packet, start, at);
      if (this.scored && tasks.hasUnstarted) {
        this.held.push({ packet, at, muted: this.muted });
        return;
      }
    }
  }

  private performMessage({ bytes, client, depth }: Packet, start: number, end: number): void {
    const { reader, current } = this;
    let handler: Handler | undefined;
    try {
      handler = this.handlers.get(reader.open(bytes, start, end).address);
      if (!handler) {
        this.refuseUnknown(client, reader.address);
        return;
      }
      current.name = handler.name;
      current.client = client;
      current.depth = depth;
      current.bytes = end - start;
      handler.run(reader, client);
    } catch (error) {
      if (handler && (this.muted > 0 || !this.reportErrors)) return;
      const { address } = reader;
      this.fail(client, typeof address === 'string' ? address : (this.handlers.get(address)?.name ?? ''), error);
    }
  }

  private refuseUnknown(client: Client, address: string | number): void {
    const named = typeof address === 'string';
    const error = new CommandError(named ? 'Command not found' : `Command not found: number ${address}`);
    this.fail(client, named ? address : '', error, 'FAILURE IN SERVER:');
  }

  private *complete({ name, client, depth }: Dispatcher['current'], deferred: Deferred | Task<Deferred>): Task {
    const { clients } = this.parts;
    try {
      const { work, completion } = 'work' in deferred ? deferred : yield* deferred;
      const value = yield* work;
      if (completion) this.receive({ bytes: completion, start: 0, end: completion.length, client, depth: depth + 1 });
      this.replyLater(() => {
        const message = clients.message('/done').string(name);
        clients.reply(client, typeof value === 'number' ? message.int(value) : message);
      });
    } catch (error) {
      this.replyLater(() => this.fail(client, name, error));
    }
  }

  // biome-ignore lint/correctness/useYield: it only holds a place in the queue
  private *barrier(action: () => void): Task {
    this.replyLater(action);
  }

  /** Clients count on this: by the time of /done or /synced, all that they sent before has run for a block. */
  private replyLater(action: () => void): void {
    if (this.scored) action();
    else this.afterBlock.push(action);
  }
}
