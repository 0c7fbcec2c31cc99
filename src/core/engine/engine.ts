import { TICKS_PER_SECOND } from '../osc/packet.ts';
import type { OscReader } from '../osc/reader.ts';
import { Machine } from '../runtime/machine.ts';
import { Buffers } from './buffers.ts';
import { Buses } from './buses.ts';
import { Clients } from './clients.ts';
import { Controls } from './controls.ts';
import { DefTable } from './defs.ts';
import { Dispatcher, type Handler } from './dispatcher.ts';
import { Errands } from './errands.ts';
import { Foresight, type Upcoming } from './foresight.ts';
import { Forms } from './forms.ts';
import { type Client, type EngineHost, type EngineOptions, followsScore } from './host.ts';
import type { JobResult, Task } from './jobs.ts';
import { Log } from './log.ts';
import { Profiler } from './profiler.ts';
import { seedGenerators } from './random.ts';
import { machineServices } from './services.ts';
import { loadStartupDefs } from './startup-defs.ts';
import { Streams } from './streams.ts';
import { Tasks } from './tasks.ts';
import { Tree } from './tree.ts';
import { WaitingSynths } from './waiting-synths.ts';

export interface Command {
  /** With its slash. */
  readonly name: string;
  readonly number?: number;
  /** Monitors send it all the time, so /dumpOSC leaves it out. */
  readonly isPolled?: boolean;
  /** Throws a CommandError to fail. `args` is only valid during the call. */
  run(engine: Engine, args: OscReader, client: Client): void;
  /**
   * The ids of the nodes that it may change, free or pause. By giving them it promises to leave all other nodes and
   * all buffers alone, so that a score's synths may be rendered past it.
   */
  reach?(engine: Engine, args: OscReader): readonly number[] | undefined;
}

const NO_BYTES: Uint8Array = new Uint8Array(0);

function checkOptions({ audioBuses, outputs, inputs }: EngineOptions): void {
  if (audioBuses >= outputs + inputs) return;
  throw new Error(`${audioBuses} audio buses (-a) are too few for ${outputs} outputs and ${inputs} inputs`);
}

/**
 * The synthesis engine: packets in, blocks and replies out. It is synchronous and deterministic, and never waits.
 * For each block a host calls `receive` and `finishJob` with what has arrived, then `buses.writeInput`, `runBlock`
 * and `buses.readOutput`. `createEngine` in src/core/commands makes one that knows every command.
 */
export class Engine {
  readonly options: EngineOptions;
  readonly host: EngineHost;
  readonly log: Log;
  readonly clients: Clients;
  readonly tasks: Tasks;
  readonly machine: Machine;
  readonly buses: Buses;
  readonly buffers: Buffers;
  readonly streams: Streams;
  readonly defs: DefTable;
  readonly tree: Tree;
  readonly forms = new Forms(this);
  readonly waiting = new WaitingSynths(this);
  readonly controls: Controls;
  readonly profiler: Profiler;
  readonly errands = new Errands();
  readonly dispatcher: Dispatcher;
  private readonly foresight: Foresight;
  /** The packet that is being received. */
  private readonly arrival = { bytes: NO_BYTES, start: 0, end: 0, client: 0, depth: 0 };
  /** The span of the present block, and how far its bundles are due. As arguments, V8 would put each on its heap. */
  private start = 0;
  private end = 0;
  private until = 0;

  constructor(options: EngineOptions, host: EngineHost, commands: readonly Command[]) {
    checkOptions(options);
    this.options = options;
    this.host = host;
    const { platform, catalogue, keepProgram } = host;
    this.log = new Log(options, platform);
    this.clients = new Clients(host, options.maxLogins);
    this.tasks = new Tasks(host);
    const hiring = platform.startHelper && {
      count: options.threads - 1,
      start: platform.startHelper,
      isLive: options.realTime,
    };
    this.machine = new Machine(options, machineServices(this), {
      now: platform.now,
      findHostFunction: (name) => catalogue.hostFunctions.get(name),
      hiring,
      keepProgram,
      createMemory: platform.createMemory,
      isLive: options.realTime,
    });
    if (!options.passesBadSamples) this.machine.guardOutputs(options.realTime);
    this.buses = new Buses(this.machine);
    this.buffers = new Buffers(this.machine);
    this.streams = new Streams(this);
    this.defs = new DefTable(this.machine, this.clients, options.maxDefs);
    this.tree = new Tree(this.machine, this.defs, this.forms, this.clients, options.maxNodes);
    this.profiler = new Profiler(this.tree, options);
    this.controls = new Controls(this.machine, this.tree);
    seedGenerators(this.machine, options.seed);

    const handlers = new Map<string | number, Handler>();
    for (const { name, number, isPolled, run, reach } of commands) {
      const handler: Handler = {
        name,
        isPolled,
        run: (args, client) => run(this, args, client),
        reach: (args) => reach?.(this, args),
      };
      handlers.set(name, handler).set(name.slice(1), handler);
      if (number !== undefined) handlers.set(number, handler);
    }
    this.dispatcher = new Dispatcher(this, handlers);
    this.foresight = new Foresight(this.tree, this.dispatcher.scheduler, handlers);
  }

  /** Loads the bundled defs and then the user's (-D 1). They are in place once `tasks.queued` is false. */
  loadStartupDefs(): void {
    this.tasks.enqueue(loadStartupDefs(this), 0);
    this.dispatcher.proceed();
  }

  /** Performs a message or an immediate bundle, or schedules a timed one. Live, the bytes may be reused afterwards. */
  receive(bytes: Uint8Array, client: Client, start = 0, end = bytes.length): void {
    const { arrival } = this;
    arrival.bytes = bytes;
    arrival.start = start;
    arrival.end = end;
    arrival.client = client;
    this.dispatcher.receive(arrival);
    arrival.bytes = NO_BYTES;
    this.dispatcher.proceed();
  }

  finishJob(result: JobResult): void {
    this.tasks.finishJob(result);
    this.dispatcher.proceed();
  }

  /** Releases the login of a client that has gone, and ends its queries. */
  disconnect(client: Client): void {
    this.clients.logOut(client);
    this.errands.cancel(client);
  }

  /**
   * Performs the bundles that are due, and renders the block that spans `start` to `end`, in ticks since
   * `options.epoch`. Offline it returns false, with nothing rendered, if jobs must finish first; call it again then.
   * A host that takes all its commands from one score may show what is `upcoming`, which lets synths run ahead.
   */
  runBlock(start: number, end: number, upcoming?: Upcoming): boolean {
    this.start = start;
    this.end = end;
    return this.render(upcoming);
  }

  /** Performs the bundles due by `until`, within the block from `start` to `end`. Returns false as `runBlock` does. */
  performDue(start: number, end: number, until: number): boolean {
    this.start = start;
    this.end = end;
    this.until = until;
    return this.performBundles();
  }

  /**
   * Makes the command that is being performed asynchronous. `work` starts when all earlier asynchronous commands
   * have finished. Then `completion` is performed, and the client gets /done, with the int that `work` returned, if
   * any. If `work` throws, it gets /fail.
   */
  defer(work: Task<number | undefined> | Task, completion?: Uint8Array): void {
    this.dispatcher.defer({ work, completion });
  }

  private render(upcoming: Upcoming | undefined): boolean {
    const { tree, dispatcher, machine, options } = this;
    this.until = this.end;
    if (!this.performBundles()) return false;
    tree.sampleOffset = tree.subsampleOffset = tree.eventFrame = 0;
    this.waiting.beginBlock();
    const charge = this.profiler.beginBlock();
    if (!tree.isPaused(tree.root)) machine.run(tree.root.address, charge, upcoming && this.foreseeing(upcoming));
    this.waiting.endBlock();
    this.buses.endBlock();
    this.log.endBlock();
    dispatcher.now = this.end;
    this.errands.endBlock();
    dispatcher.endBlock();
    this.forms.endBlock();
    if (options.realTime) machine.heap.scrub(options.blockSize);
    return true;
  }

  private foreseeing(upcoming: Upcoming): (blocks: number) => ReturnType<Foresight['look']> {
    return (blocks) => this.foresight.look(upcoming, this.start, this.end, blocks);
  }

  private performBundles(): boolean {
    const { dispatcher, tree, options, start, end, until } = this;
    while (!dispatcher.blocked) {
      const time = dispatcher.scheduler.nextTime;
      if (time > until) return true;
      const samplesPerTick = followsScore(options)
        ? options.sampleRate / TICKS_PER_SECOND
        : options.blockSize / (end - start);
      // The roundings are scsynth's, and decide which sample OffsetOut starts on.
      const position = Math.fround(Math.fround(time - start) * samplesPerTick + 0.5);
      tree.sampleOffset = Math.max(0, Math.min(Math.floor(position), options.blockSize - 1));
      tree.subsampleOffset = position - Math.floor(position);
      tree.eventFrame = Math.max(0, Math.min(Math.floor(position), options.blockSize));
      dispatcher.performNextScheduled();
      dispatcher.proceed();
    }
    return false;
  }
}
