import { randomInt } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../core/engine/errors.ts';
import type { Client, EngineOptions } from '../../../core/engine/host.ts';
import { escapeControls, Verbosity } from '../../../core/engine/log.ts';
import { SECONDS_TO_1970 } from '../../../core/osc/packet.ts';
import { OscWriter } from '../../../core/osc/writer.ts';
import type { DeviceRequest } from '../audio/device.ts';
import { DeviceKeeper, type OpenDevice } from '../audio/device-keeper.ts';
import { openAudio } from '../audio/open.ts';
import { followUserUGens } from '../user-ugens/registry.ts';
import { exposureWarning } from './access.ts';
import { EngineLink, type EngineListener } from './engine-link.ts';
import type { LogHistory } from './http/log-history.ts';
import { JobRouter } from './jobs/job-router.ts';
import type { Transport } from './messages.ts';
import { NULL_DEVICE, type ServerOptions } from './options.ts';
import { type Stretch, scoreOptions } from './score/stretch.ts';
import { createSegment, type SegmentFile } from './segment/file.ts';
import { listenTcp } from './tcp.ts';
import { listenUdp } from './udp.ts';

const SILENT_SAMPLE_RATE = 48000;
const SILENT_PERIOD = 256;

/** -B does not apply to --http. */
const HTTP_ADDRESS = '127.0.0.1';

/** When stopping: how long commands that are under way have to finish, and how long the device has to close. */
const QUIT_MS = 1500;
const CLOSE_MS = 1000;

/** No transport has a client with this number. */
const NOBODY = 0;
/** The client in this process. The gates count down from -1, and do not get this far. */
const OWNER = -(2 ** 31);

export interface RunningServer {
  readonly udpPort: number | undefined;
  readonly tcpPort: number | undefined;
  readonly httpPort: number | undefined;
  readonly sampleRate: number;
  /** Hands over the next part of `options.score`. */
  feed(stretch: Stretch): void;
  /** Connects the one client that needs no socket, and gives its way to send. A reply is only valid during the call. */
  attach(receive: (packet: Uint8Array) => void): (packet: Uint8Array) => void;
  /** Resolves once the server has quit and let go of everything. */
  readonly stopped: Promise<void>;
}

/** Resolves when the server is ready. If it rejects, nothing is left running. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const server = new Server(options);
  try {
    return await server.start();
  } catch (error) {
    await server.close();
    throw error;
  }
}

function failToOpen(protocol: string, address: string, port: number): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    const cause = error.code === 'EADDRINUSE' ? 'address in use; is another server running?' : error.message;
    throw new Error(`failed to open ${protocol} socket on ${address} port ${port}: ${cause}`);
  };
}

/** Owns the parts of a live server, from boot to exit. */
class Server {
  private readonly options: ServerOptions;
  private readonly link = new EngineLink();
  private readonly jobs: JobRouter;
  private udp: Transport | undefined;
  private tcp: Transport | undefined;
  private http: Transport | undefined;
  private owner: ((packet: Uint8Array) => void) | undefined;
  private history: LogHistory | undefined;
  private segment: SegmentFile | undefined;
  private keeper: DeviceKeeper | undefined;
  private isReady = false;
  private readonly unfollow = followUserUGens(async (names) => {
    await this.jobs.renewUGens();
    if (this.isReady && names.length > 0) this.link.renewDefsOf(names);
  });

  constructor(options: ServerOptions) {
    this.options = options;
    this.jobs = new JobRouter(options);
  }

  async start(): Promise<RunningServer> {
    const { options, link, jobs } = this;
    const loading = link.spawn().then(() => {
      options.afterEngineLoads?.();
      if (options.loadDefs && !options.score) jobs.spawn();
    });
    // The device is closed if the thread has failed, so that has to wait until it is open.
    loading.catch(() => {});
    if (options.http) this.history = new (await import('./http/log-history.ts')).LogHistory();
    const device = await this.openAudio();
    await loading;

    const engine: EngineOptions = {
      ...options.engine,
      sampleRate: device?.sampleRate ?? (options.sampleRate || SILENT_SAMPLE_RATE),
      realTime: true,
      epoch: Math.floor(Date.now() / 1000) + SECONDS_TO_1970,
      seed: randomInt(2 ** 31),
      ...scoreOptions(options.score),
    };
    const listener: EngineListener = {
      reply: (client, packet) => this.reply(client, packet),
      log: (line) => this.log(line),
      runJob: (job) => jobs.run(job, engine),
    };
    const { loadDefs, clipLevel, score } = options;
    const silentPeriod = Math.max(options.period || SILENT_PERIOD, engine.blockSize);
    const setup = { options: engine, loadDefs, device: device?.outlet, silentPeriod, clipLevel, score };
    // Node loads `cluster` for its first socket, and now this thread has time for that.
    await Promise.all([link.start(setup, listener), import('node:cluster')]);
    this.isReady = true;
    for (const shortfall of (await device?.start()) ?? []) this.warn(shortfall);

    await this.listenHttp();
    // Not sooner: sclang logs in once for each /status that was kept waiting.
    await this.listen();
    if (this.udp || this.tcp) this.shareMemory();

    // Clients match these two lines.
    const period = device?.period ?? silentPeriod;
    this.inform(`SC_AudioDriver: sample rate = ${engine.sampleRate.toFixed(6)}, driver's block size = ${period}`);
    this.inform('SuperCollider 3 server ready.');
    jobs.prepare(engine, link);
    const stopped = Promise.race([link.serve(listener), this.quitOnSignal()]).finally(() => this.close());
    return {
      udpPort: this.udp?.port,
      tcpPort: this.tcp?.port,
      httpPort: this.http?.port,
      sampleRate: engine.sampleRate,
      feed: (stretch) => link.feed(stretch),
      attach: (receive) => {
        this.owner = receive;
        return (packet) => link.receive(OWNER, packet);
      },
      stopped,
    };
  }

  async close(): Promise<void> {
    // First, because once the port is free, the name may be another server's.
    this.segment?.remove();
    this.unfollow();
    const deviceClosed = Promise.race([this.keeper?.close(), sleep(CLOSE_MS, undefined, { ref: false })]);
    const transportsClosed = [this.udp, this.tcp, this.http].map((transport) => transport?.close());
    // JACK calls the engine's thread until it is closed.
    await Promise.all([...transportsClosed, this.jobs.close(), deviceClosed.then(() => this.link.terminate())]);
    this.segment?.close();
  }

  private readonly inform = (line: string): void => this.say(line, Verbosity.information);
  private readonly warn = (line: string): void => this.say(line, Verbosity.warning);

  private say(line: string, verbosity: number): void {
    if (this.options.engine.verbosity >= verbosity) this.log(escapeControls(line));
  }

  private log(line: string): void {
    this.options.log(line);
    this.history?.add(line);
  }

  private reply(client: Client, packet: Uint8Array): void {
    if (client === OWNER) {
      this.owner?.(packet);
    } else if (client > 0) {
      this.udp?.send(client, packet);
    } else {
      this.tcp?.send(client, packet);
      this.http?.send(client, packet);
    }
  }

  private async listen(): Promise<void> {
    const { options, link, warn } = this;
    const { udpPort, tcpPort, password, engine } = options;
    // Clients such as sclang only speak IPv4, so that is what `localhost` must mean.
    const { address } = await lookup(options.address, 4)
      .catch(() => lookup(options.address))
      .catch(() => Promise.reject(new Error(`'${options.address}' (-B) is not a known address`)));
    const bind = async (protocol: string, port: number, listening: Promise<Transport>): Promise<Transport> => {
      const transport = await listening.catch(failToOpen(protocol, address, port));
      this.inform(`Listening on ${address}, ${protocol} port ${transport.port}.`);
      return transport;
    };
    if (udpPort !== undefined) this.udp = await bind('UDP', udpPort, listenUdp(address, udpPort, link, warn));
    if (tcpPort !== undefined) {
      const tcp = { address, port: tcpPort, password, maxLogins: engine.maxLogins };
      this.tcp = await bind('TCP', tcpPort, listenTcp(tcp, link, warn));
    }
    const exposure = (this.udp ?? this.tcp) && exposureWarning(address, options.restrictedPath);
    if (exposure) warn(exposure);
    if (password && this.udp)
      warn('WARNING: the password (-p) does not guard UDP, which is open to all who can reach it.');
  }

  private async listenHttp(): Promise<void> {
    const { history, link, warn } = this;
    const { http, password } = this.options;
    if (!http || !history) return;
    const { listenHttp } = await import('./http/listen.ts');
    const setup = { ...http, address: HTTP_ADDRESS, password, history };
    this.http = await listenHttp(setup, link, warn).catch(failToOpen('HTTP', HTTP_ADDRESS, http.port));
    this.inform(`The monitor and OSC over WebSocket are at http://${HTTP_ADDRESS}:${this.http.port}/`);
  }

  private shareMemory(): void {
    try {
      this.segment = createSegment((this.udp ?? this.tcp)?.port ?? 0, this.options.engine.controlBuses);
      if (this.segment) this.link.useSegment(this.segment.mapping);
    } catch (error) {
      const [cause] = messageOf(error).split('\n');
      this.warn(`No shared memory, so sclang's scope and synchronous buses will not work: ${cause}`);
    }
  }

  private async openAudio(): Promise<OpenDevice | undefined> {
    const { options, link, warn } = this;
    if (options.outputDevice === NULL_DEVICE) return undefined;
    const deaf = options.inputDevice === NULL_DEVICE;
    const request: DeviceRequest = {
      inputName: deaf ? undefined : options.inputDevice,
      outputName: options.outputDevice,
      sampleRate: options.sampleRate,
      period: options.period,
      ahead: options.ahead,
      inputs: deaf ? 0 : options.engine.inputs,
      // A mono piece sounds from both speakers.
      outputs: Math.max(options.engine.outputs, options.score ? 2 : 0),
      blockSize: options.engine.blockSize,
      bell: link.bell,
      engineThreads: link.threads,
    };
    try {
      const { device, reopen } = await openAudio(request, options.beforeAudioLibrary);
      this.keeper = new DeviceKeeper(device, request, { open: reopen, use: (outlet) => link.useDevice(outlet), warn });
      device.shortfalls.forEach(warn);
      return device;
    } catch (error) {
      // This is no failure, so it must not read as one.
      const [cause] = messageOf(error)
        .replace(/^error while .*?: /, '')
        .split('\n');
      warn(`No usable audio device, so running on a silent clock (${cause}).`);
      return undefined;
    }
  }

  /** Resolves if the engine is too slow to quit by itself. */
  private async quitOnSignal(): Promise<void> {
    const { signal } = this.options;
    if (!signal?.aborted) await new Promise((resolve) => signal?.addEventListener('abort', resolve));
    this.link.receive(NOBODY, new OscWriter().begin('/quit').finish());
    await sleep(QUIT_MS, undefined, { ref: false });
  }
}
