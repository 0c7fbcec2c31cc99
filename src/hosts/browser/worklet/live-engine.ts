import { createEngine } from '../../../core/commands/index.ts';
import type { KeepProgram } from '../../../core/compiler/program.ts';
import type { Engine } from '../../../core/engine/engine.ts';
import { CommandError, messageOf } from '../../../core/engine/errors.ts';
import type { Client, EngineHost, EngineOptions, Load } from '../../../core/engine/host.ts';
import type { Job, JobResult, Task } from '../../../core/engine/jobs.ts';
import { LIMITS } from '../../../core/engine/limits.ts';
import { LoadMeter } from '../../../core/engine/load-meter.ts';
import { renewDefs } from '../../../core/engine/renew-defs.ts';
import { routeOf } from '../../../core/jobs/routes.ts';
import { TICKS_PER_SECOND } from '../../../core/osc/packet.ts';
import type { EnginePlatform } from '../../../core/platform.ts';
import { ownServer } from '../../../library/stage/live/host.ts';
import { superCollider } from '../../../plugins.ts';
import { catalogue } from '../catalogue.ts';
import { createMemory } from '../memory.ts';
import type { PageForWorklet, Route } from '../messages.ts';
import type { Peer } from '../peer.ts';
import { ClientPorts } from './client-ports.ts';
import { ContextClock } from './clock.ts';
import { JobLine } from './job-line.ts';
import { Porter } from './porter.ts';
import { Quanta } from './quanta.ts';

/** A worklet's only clock counts whole milliseconds, so the load is taken over this long. */
const METER_SECONDS = 0.1;
const NOTHING_TO_MEASURE = 'the context is suspended, so there is no sound to measure';

const wallNow = (): number => Date.now() / 1000;

/** Drives the engine from a worklet's calls. Commands and the results of jobs come between those. */
export class LiveEngine implements EngineHost {
  readonly catalogue = catalogue;
  readonly scopes = 'a page has no scopes; use an AnalyserNode';
  readonly clients: ClientPorts;
  platform!: EnginePlatform;
  keepProgram: KeepProgram | undefined;
  private readonly options: EngineOptions;
  private readonly page: Peer<PageForWorklet>;
  private readonly ports: Record<Route, MessagePort>;
  private readonly lines: Partial<Record<Route, JobLine>> = {};
  private readonly clock = new ContextClock();
  private readonly meter = new LoadMeter();
  private engine!: Engine;
  private quanta: Quanta | undefined;
  /** Where no memory is shared, jobs pass through it. */
  private porter: Porter | undefined;
  private onIdle: (() => void) | undefined;
  private nextFrame = 0;
  /** Since the meter was last fed. */
  private busySeconds = 0;
  private soundSeconds = 0;
  private lastFault = '';

  constructor(options: EngineOptions, page: Peer<PageForWorklet>, ports: Record<Route, MessagePort>) {
    this.options = options;
    this.page = page;
    this.ports = ports;
    this.clients = new ClientPorts({
      own: ownServer(options, true),
      readClock: () => this.clock.read(wallNow()),
      receive: (client, packet) => this.betweenQuanta(() => this.engine.receive(packet, client)),
      refuse: (client, cause) => this.engine.dispatcher.fail(client, '', new CommandError(cause)),
      disconnect: (client) => this.engine.disconnect(client),
    });
  }

  async start(loadDefs: boolean): Promise<void> {
    const { options, page } = this;
    const line = this.lineTo('urgent');
    // Nearly every def needs these host functions, so they are not left to load while sound plays.
    const [programs] = await Promise.all([line.compileEngine(), catalogue.hostFunctions.loadFrom([superCollider])]);
    this.keepProgram = (name, _config, compile) => programs[name] ?? compile();
    // The class is only there on a page that is isolated.
    const sharesMemory = typeof SharedArrayBuffer !== 'undefined' && line.takesModules;
    if (!sharesMemory) {
      this.porter = new Porter(
        (job) => this.post(job),
        (result) => this.engine.finishJob(result),
      );
    }
    this.platform = { now: Date.now, log: (text) => page.tell('log', text), sharesMemory, createMemory };
    const engine = createEngine(options, this);
    this.engine = engine;
    if (loadDefs) engine.loadStartupDefs();
    if (engine.tasks.queued) await new Promise<void>((resolve) => (this.onIdle = resolve));
    const ticksPerFrame = TICKS_PER_SECOND / options.sampleRate;
    this.quanta = new Quanta(engine.buses, options, (frame) =>
      engine.runBlock(frame * ticksPerFrame, (frame + options.blockSize) * ticksPerFrame),
    );
  }

  render(currentFrame: number, input: readonly Float32Array[], output: readonly Float32Array[]): void {
    const began = wallNow();
    const { sampleRate } = this.options;
    // Chromium now and then tells the same frame twice.
    const frame = Math.max(currentFrame, this.nextFrame);
    this.nextFrame = frame + output[0].length;
    this.clock.noteQuantum(this.nextFrame / sampleRate, began);
    try {
      this.porter?.advance();
      this.quanta?.render(frame, input, output);
    } catch (error) {
      for (const channel of output) channel.fill(0);
      this.reportFault(error);
    }
    this.busySeconds += wallNow() - began;
    this.soundSeconds += output[0].length / sampleRate;
    if (this.soundSeconds < METER_SECONDS) return;
    this.meter.record(this.busySeconds, this.soundSeconds);
    this.busySeconds = this.soundSeconds = 0;
    this.clients.tellClock();
  }

  setRunning(isRunning: boolean, time: number): void {
    this.clock.setRunning(isRunning, time);
    this.clients.tellClock();
    if (this.quanta) this.betweenQuanta(() => {});
  }

  renewDefs(ugens: readonly string[]): Promise<void> {
    return new Promise((done) => this.betweenQuanta(() => renewDefs(this.engine, ugens, done)));
  }

  /** Resolves once the recordings are whole. */
  closeFiles(): Promise<void> {
    if (!this.quanta) return Promise.resolve();
    const { tasks, streams } = this.engine;
    function* closing(done: () => void): Task {
      yield* streams.finish();
      done();
    }
    return new Promise((done) => this.betweenQuanta(() => tasks.spawn(closing(done))));
  }

  /** An open port would keep the engine and its memory from being collected. */
  stop(): void {
    this.clients.dropAll();
    for (const port of Object.values(this.ports)) port.close();
  }

  timeOfBundle(bytes: Uint8Array, start: number): number {
    return this.clock.timeOfBundle(bytes, start, wallNow());
  }

  send(client: Client, bytes: Uint8Array, length: number): void {
    this.clients.post(client, bytes.slice(0, length));
  }

  maxReplyBytes(): number {
    return LIMITS.packetBytes;
  }

  startJob(job: Job): void {
    if (this.porter) this.porter.send(job);
    else this.post(job);
  }

  awaitResult(pending: Promise<JobResult>): void {
    void pending.then((result) => this.finishJob(result));
  }

  load(): Load {
    return { averageCpu: this.meter.average, peakCpu: this.meter.peak, actualSampleRate: this.options.sampleRate };
  }

  quit(): void {
    this.page.tell('stop');
  }

  private post(job: Job): void {
    this.lineTo(routeOf(job, this.options)).send(job);
  }

  /** A worker starts with its first job. */
  private lineTo(route: Route): JobLine {
    if (!this.lines[route]) this.page.tell('startWorker', route);
    this.lines[route] ??= new JobLine(this.ports[route], (result) => this.finishJob(result));
    return this.lines[route];
  }

  private finishJob(result: JobResult): void {
    this.betweenQuanta(() => (this.porter ? this.porter.receive(result) : this.engine.finishJob(result)));
    if (!this.engine.tasks.queued) this.onIdle?.();
  }

  private betweenQuanta(work: () => void): void {
    const began = wallNow();
    const isRunning = this.clock.isRunning(began);
    try {
      work();
      if (!isRunning) this.catchUp();
    } catch (error) {
      this.reportFault(error);
    }
    if (isRunning) this.busySeconds += wallNow() - began;
  }

  /** Copies, and replies such as /done, wait for the next quantum. But a page may be suspended until its first click. */
  private catchUp(): void {
    while (this.porter?.isIdle === false) this.porter.advance();
    if (this.clock.isSuspended) this.engine.errands.standStill(NOTHING_TO_MEASURE);
    this.engine.dispatcher.endBlock();
  }

  /** The engine handles bad input itself, so this is a bug of ours. The show goes on. */
  private reportFault(error: unknown): void {
    const fault = messageOf(error);
    if (fault !== this.lastFault) this.engine.log.line(`FAILURE IN SERVER: internal error: ${fault}`);
    this.lastFault = fault;
  }
}
