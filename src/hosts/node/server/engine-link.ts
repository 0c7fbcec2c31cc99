import type { MessagePort, Worker } from 'node:worker_threads';
import { messageOf } from '../../../core/engine/errors.ts';
import type { Client } from '../../../core/engine/host.ts';
import type { Job, JobResult } from '../../../core/engine/jobs.ts';
import { createBell, postAndRing, rouse } from '../audio/bell.ts';
import type { Outlet } from '../audio/device-keeper.ts';
import { takeEngineThread } from '../threads/engine-start.ts';
import type { ThreadId } from '../threads/linux-scheduler.ts';
import type { LineEnd } from './jobs/compiler-link.ts';
import { type EngineMessage, type EngineSetup, FromEngine, type Inlet, ToEngine } from './messages.ts';
import { createPacketRing, PacketReader, PacketWriter } from './packet-ring.ts';
import type { Stretch } from './score/stretch.ts';
import type { Mapping } from './segment/file.ts';

const RING_BYTES = 1 << 20;
const BACKLOG_RETRY_MS = 2;
/** Such a packet likely holds a def. It wakes the engine, so that compiling starts at once. */
const LARGE_PACKET = 1024;
const NOTHING = new Uint8Array(0);

export interface EngineListener {
  reply(client: Client, packet: Uint8Array): void;
  log(line: string): void;
  runJob(job: Job): Promise<JobResult>;
}

/** The main thread's end of the engine's thread. */
export class EngineLink implements Inlet, LineEnd {
  readonly bell = createBell();
  /** The system's id for the engine's thread, if it has one. */
  readonly threads: ThreadId[] = [];
  private readonly inbox = createPacketRing(RING_BYTES);
  private readonly outbox = createPacketRing(RING_BYTES);
  private readonly writer = new PacketWriter(this.inbox);
  private readonly reader = new PacketReader(this.outbox);
  private worker: Worker | undefined;
  private failure: Promise<never> | undefined;
  private retry: NodeJS.Timeout | undefined;

  get backlog(): number {
    return this.writer.backlogSize;
  }

  receive(client: Client, packet: Uint8Array): void {
    this.writer.write(ToEngine.packet, client, packet);
    if (packet.length >= LARGE_PACKET) postAndRing(this.bell, () => {});
    else rouse(this.bell);
    this.retryBacklog();
  }

  disconnect(client: Client): void {
    this.writer.write(ToEngine.disconnect, client, NOTHING);
    this.retryBacklog();
  }

  /** Starts the thread, so that it loads its code while the device opens. Resolves once it has. */
  spawn(): Promise<unknown> {
    const { worker, threads, loaded, failure } = takeEngineThread();
    this.worker = worker;
    this.failure = failure;
    this.threads.push(...threads);
    return Promise.race([loaded, failure]);
  }

  /** Resolves when the engine is ready. After that, `serve` passes on what it says. */
  start(setup: Omit<EngineSetup, 'inbox' | 'outbox' | 'bell'>, listener: EngineListener): Promise<void> {
    this.worker?.on('message', async (job: Job) => this.postResult(await listener.runJob(job)));
    this.worker?.postMessage({
      ...setup,
      inbox: this.inbox,
      outbox: this.outbox,
      bell: this.bell,
    } satisfies EngineSetup);
    return this.listenUntil(FromEngine.ready, listener);
  }

  /** Resolves when the engine has quit, and rejects if its thread fails. */
  serve(listener: EngineListener): Promise<void> {
    return this.listenUntil(FromEngine.quit, listener);
  }

  useDevice(device: Outlet | undefined): void {
    this.post({ type: 'device', device });
  }

  openLine(port: MessagePort): void {
    this.post({ type: 'line', port }, [port]);
  }

  closeLine(error: string): void {
    this.post({ type: 'line closed', error });
  }

  feed(stretch: Stretch): void {
    this.post({ type: 'stretch', stretch });
  }

  renewDefsOf(names: readonly string[]): void {
    this.post({ type: 'ugens', names });
  }

  useSegment(mapping: Mapping): void {
    this.post({ type: 'segment', mapping });
  }

  async terminate(): Promise<void> {
    await this.worker?.terminate();
    clearTimeout(this.retry);
  }

  private listenUntil(last: number, listener: EngineListener): Promise<void> {
    const { reader } = this;
    const decoder = new TextDecoder();
    const listen = async (): Promise<void> => {
      for (; ; await reader.readable()) {
        for (let packet = reader.read(); packet; packet = reader.read()) {
          if (reader.kind === FromEngine.reply) listener.reply(reader.client, packet);
          else if (reader.kind === FromEngine.log) listener.log(decoder.decode(packet));
          else if (reader.kind === last) return;
        }
      }
    };
    return Promise.race([listen(), this.failure]);
  }

  private postResult(result: JobResult): void {
    try {
      this.post({ type: 'result', result });
    } catch (error) {
      this.post({ type: 'result', result: { id: result.id, error: messageOf(error) } });
    }
  }

  private post(message: EngineMessage, transfer: MessagePort[] = []): void {
    postAndRing(this.bell, () => this.worker?.postMessage(message, transfer));
  }

  private retryBacklog(): void {
    if (this.backlog === 0 || this.retry) return;
    this.retry = setTimeout(() => {
      this.retry = undefined;
      this.writer.flush();
      this.retryBacklog();
    }, BACKLOG_RETRY_MS).unref();
  }
}
