import type { EngineOptions } from '../../../core/engine/host.ts';
import type { Route, WorkerSide } from '../messages.ts';
import { moving, type Peer } from '../peer.ts';
import { baseUrl } from './files.ts';
import { userUGens } from './user-ugens.ts';
import { PageWorker } from './workers.ts';

const ROUTES: readonly Route[] = ['main', 'urgent', 'background'];
/** The other one only compiles defs anew, which may take it long. */
const READERS: readonly Route[] = ['main', 'urgent'];

/** A live server's workers, and the files that they all know. */
export class ServerWorkers {
  /** The engine's end of the line to each. */
  readonly lines: Record<Route, MessagePort>;
  private readonly options: EngineOptions;
  private readonly channels = new Map(ROUTES.map((route) => [route, new MessageChannel()]));
  private readonly workers = new Map<Route, Promise<PageWorker>>();
  private readonly files = new Map<string, Blob>();
  private isClosed = false;

  constructor(options: EngineOptions) {
    this.options = options;
    const ends = Array.from(this.channels, ([route, { port1 }]) => [route, port1]);
    this.lines = Object.fromEntries(ends);
  }

  async start(route: Route): Promise<void> {
    if (this.isClosed) return;
    const worker = this.workers.get(route) ?? this.spawn(route);
    this.workers.set(route, worker);
    await worker;
  }

  async setFile(path: string, contents: Blob | undefined): Promise<void> {
    if (contents) this.files.set(path, contents);
    else this.files.delete(path);
    await this.ask(READERS, (worker) => worker.call('setFile', path, contents));
  }

  getFile(path: string): Blob | undefined {
    return this.files.get(path);
  }

  renewUGens(): Promise<void> {
    return this.ask(ROUTES, (worker) => worker.call('setUGens', userUGens()));
  }

  /** The files stay. */
  async close(): Promise<void> {
    this.isClosed = true;
    await this.ask(['main'], (worker) => worker.call('closeFiles')).catch(() => {});
    const workers = [...this.workers.values()];
    this.workers.clear();
    await Promise.allSettled(workers.map(async (worker) => (await worker).end(new Error('the server has stopped'))));
  }

  private async spawn(route: Route): Promise<PageWorker> {
    const worker = await PageWorker.start();
    worker.listener = { keepFile: (path, file) => this.setFile(path, file) };
    const port = (this.channels.get(route) as MessageChannel).port2;
    const order = { port, options: this.options, base: baseUrl(), files: this.files, ugens: userUGens() };
    await worker.peer.call('serve', moving(order, [port]));
    return worker;
  }

  private async ask(routes: readonly Route[], call: (worker: Peer<WorkerSide>) => Promise<void>): Promise<void> {
    await Promise.all(routes.map((route) => this.workers.get(route)?.then(({ peer }) => call(peer))));
  }
}
