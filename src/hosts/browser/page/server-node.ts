import type { EngineOptions } from '../../../core/engine/host.ts';
import { sleep } from '../../../library/globals.ts';
import type { Log } from '../../../library/stage/host.ts';
import { type PageForWorklet, PROCESSOR, type WorkletSide } from '../messages.ts';
import { moving, Peer } from '../peer.ts';
import type { Outlet } from './context.ts';
import { addPart, addWorklet } from './parts.ts';
import { ServerWorkers } from './server-workers.ts';
import { ugenFollowers } from './user-ugens.ts';

const FAREWELL_SECONDS = 5;

/** Rejects when the context closes. Its worklet would never answer. */
function closing(context: BaseAudioContext): Promise<never> {
  return new Promise((_, reject) =>
    context.addEventListener('statechange', () => context.state === 'closed' && reject()),
  );
}

/** The page's end of an engine in a worklet. Commands and jobs do not pass through it. */
export class ServerNode {
  readonly node: AudioWorkletNode;
  readonly workers: ServerWorkers;
  /** It rejects if the server has failed. */
  readonly stopped: Promise<void>;
  private readonly worklet: Peer<WorkletSide>;
  private readonly stopper = new AbortController();
  private failure: Error | undefined;
  private lastClient = 0;

  static async start(outlet: Outlet, options: EngineOptions, loadDefs: boolean, log: Log): Promise<ServerNode> {
    const workers = new ServerWorkers(options);
    let server: ServerNode | undefined;
    try {
      if (!outlet.context.audioWorklet) throw new Error('a page only has an AudioWorklet on https or on localhost');
      await Promise.race([Promise.all([addWorklet(outlet.context), workers.start('urgent')]), closing(outlet.context)]);
      server = new ServerNode(outlet, options, workers, log);
      const { lines } = workers;
      await server.worklet.call('start', options, loadDefs, moving(lines, Object.values(lines)));
    } catch (error) {
      const isClosed = outlet.context.state === 'closed';
      await (server ? server.stop().catch(() => {}) : Promise.all([workers.close(), outlet.close()]));
      throw isClosed ? new Error('the context is closed', { cause: error }) : error;
    }
    outlet.connect(server.node, options.outputs);
    server.followContext();
    ugenFollowers.add(server.renewUGens);
    return server;
  }

  private constructor(outlet: Outlet, { inputs, outputs }: EngineOptions, workers: ServerWorkers, log: Log) {
    const { context } = outlet;
    this.workers = workers;
    this.node = new AudioWorkletNode(context, PROCESSOR, {
      numberOfInputs: inputs > 0 ? 1 : 0,
      channelCount: Math.max(inputs, 1),
      channelCountMode: 'explicit',
      channelInterpretation: 'discrete',
      outputChannelCount: [outputs],
    });
    const fail = (error: Error): void => {
      if (this.stopper.signal.aborted) return;
      this.failure = error;
      log(`ERROR: the server has stopped: ${error.message}`);
      this.stopper.abort();
    };
    const own: PageForWorklet = {
      log,
      addPart: (name) => addPart(context, name),
      startWorker: (route) => void workers.start(route).catch(fail),
      stop: () => this.stopper.abort(),
    };
    this.worklet = new Peer(this.node.port, own);
    this.node.onprocessorerror = ({ message }) => fail(new Error(`its worklet failed: ${message}`));
    const { signal } = this.stopper;
    context.addEventListener('statechange', () => this.followContext(), { signal });
    this.stopped = new Promise((resolve) => signal.addEventListener('abort', resolve)).then(() => this.end(outlet));
    this.stopped.catch(() => {});
  }

  openPort(signal?: AbortSignal): MessagePort {
    if (this.stopper.signal.aborted) throw new Error('the server has stopped');
    signal?.throwIfAborted();
    const [{ port1, port2 }, client] = [new MessageChannel(), ++this.lastClient];
    this.worklet.tell('accept', client, moving({ port: port1 }, [port1]));
    signal?.addEventListener('abort', () => this.worklet.tell('drop', client), { signal: this.stopper.signal });
    return port2;
  }

  stop(): Promise<void> {
    this.stopper.abort();
    return this.stopped;
  }

  private readonly renewUGens = async (names: readonly string[]): Promise<void> => {
    await this.workers.renewUGens();
    await this.worklet.call('renewDefs', names);
  };

  private followContext(): void {
    const { state } = this.node.context;
    if (state === 'closed') this.stopper.abort();
    else this.worklet.tell('setRunning', state === 'running');
  }

  private async end(outlet: Outlet): Promise<void> {
    ugenFollowers.delete(this.renewUGens);
    // Recordings are finished and the clients' last replies leave before the context closes. Then its worklet is gone.
    const patience = sleep(this.node.context.state === 'closed' ? 0 : FAREWELL_SECONDS);
    if (!this.failure) await Promise.race([this.worklet.call('closeFiles'), patience]);
    await Promise.race([this.worklet.call('stop'), patience]);
    this.worklet.fail(this.failure ?? new Error('the server has stopped'));
    this.node.disconnect();
    await this.workers.close();
    await outlet.close();
    if (this.failure) throw this.failure;
  }
}
