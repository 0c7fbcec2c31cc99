// Drives the engine in memory, with no process, socket or output file.

import type { Catalogue } from '../../src/core/catalogue.ts';
import { createEngine } from '../../src/core/commands/index.ts';
import type { Engine } from '../../src/core/engine/engine.ts';
import { DEFAULT_OPTIONS, type EngineOptions } from '../../src/core/engine/host.ts';
import type { JobResult } from '../../src/core/engine/jobs.ts';
import { runJob } from '../../src/core/jobs/run.ts';
import type { StartHelper } from '../../src/core/runtime/parallel/board.ts';
import { GraphBuilder } from '../../src/core/synthdef/graph.ts';
import { writeSynthDefs } from '../../src/core/synthdef/write.ts';
import { enginePlatform } from '../../src/hosts/node/engine-platform.ts';
import { jobContext } from '../../src/hosts/node/job-platform.ts';
import { Performance } from '../../src/hosts/node/render/performance.ts';
import { ScoreReader } from '../../src/library/render/score-reader.ts';
import { decode, encode, type Message, type Reply, type ScoreEvent, score } from './packets.ts';

export type RigOptions = Partial<EngineOptions> & {
  restrictedPath?: string;
  maxReplyBytes?: number;
  startHelper?: StartHelper;
  /** Makes the catalogue of the engine, and that of its jobs. */
  catalogue?: () => Catalogue;
};

const SMALL = { ...DEFAULT_OPTIONS, outputs: 2, inputs: 0 };

/** The bytes of a synthdef file with one def. */
export function defFile(name: string, build: (graph: GraphBuilder) => unknown): Uint8Array {
  const graph = new GraphBuilder();
  build(graph);
  return writeSynthDefs([graph.build(name)]);
}

/** A live engine whose clock only moves when the test says so. Time 0 is the start of the first block. */
export class Rig {
  readonly engine: Engine;
  readonly log: string[] = [];
  hasQuit = false;
  private readonly inboxes = new Map<number, Reply[]>();
  private readonly jobs: (() => Promise<JobResult>)[] = [];
  private blocks = 0;

  constructor({ restrictedPath, maxReplyBytes = 65507, startHelper, catalogue, ...options }: RigOptions = {}) {
    const config = { ...SMALL, ...options };
    const usual = jobContext(config, true, { restrictedPath });
    const context = { ...usual, catalogue: catalogue?.() ?? usual.catalogue };
    const platform = enginePlatform((line) => this.log.push(line), startHelper);
    this.engine = createEngine(config, {
      platform,
      catalogue: catalogue?.() ?? usual.catalogue,
      send: (client, bytes, length) => this.inbox(client).push(decode(bytes.subarray(0, length))),
      maxReplyBytes: () => maxReplyBytes,
      startJob: (job) => {
        const posted = structuredClone(job);
        this.jobs.push(async () => structuredClone(await runJob(posted, context)));
      },
      awaitResult: (result) => this.jobs.push(() => result),
      load: () => ({ averageCpu: 1.5, peakCpu: 2.5, actualSampleRate: 48001 }),
      quit: () => {
        this.hasQuit = true;
      },
    });
  }

  /** Hands over a packet. No job or block runs. */
  send(packet: Message | Uint8Array, client = 0) {
    this.engine.receive(encode(packet), client);
  }

  /** Takes the replies that a client has had so far. */
  replies(client = 0) {
    return this.inbox(client).splice(0);
  }

  /** `most` is for an engine that watches files, and so always has another job. */
  async finishJobs(most = Infinity) {
    for (let done = 0; done < most && this.jobs.length > 0; done++) {
      this.engine.finishJob(await (this.jobs.shift() as () => Promise<JobResult>)());
    }
  }

  /** Renders some blocks, and returns each output channel. */
  run(blocks = 1) {
    const { blockSize, sampleRate, outputs } = this.engine.options;
    const ticks = (blockSize / sampleRate) * 2 ** 32;
    const channels = Array.from({ length: outputs }, () => new Float32Array(blocks * blockSize));
    for (let block = 0; block < blocks; block++, this.blocks++) {
      this.engine.runBlock(this.blocks * ticks, (this.blocks + 1) * ticks);
      for (const [index, channel] of channels.entries())
        this.engine.buses.readOutput(index, channel, block * blockSize, 1);
    }
    return channels;
  }

  /** Sends a packet, finishes all jobs, renders one block and takes the client's replies. */
  async ask(packet: Message | Uint8Array, client = 0) {
    this.send(packet, client);
    await this.finishJobs();
    this.run();
    return this.replies(client);
  }

  private inbox(client: number) {
    if (!this.inboxes.has(client)) this.inboxes.set(client, []);
    return this.inboxes.get(client) as Reply[];
  }
}

/** Renders a score as -N does (two outputs unless told otherwise), and returns each channel and the log. */
export async function renderInMemory(events: readonly ScoreEvent[] | Uint8Array, options: RigOptions = {}) {
  const engine = { ...SMALL, ...options };
  const log: string[] = [];
  const chunks: Float32Array[] = [];
  const settings = {
    engine,
    loadDefs: false,
    restrictedPath: options.restrictedPath,
    startHelper: options.startHelper,
    log: (line: string) => log.push(line),
  };
  const reader = new ScoreReader([events instanceof Uint8Array ? events : score(events)], settings.log);
  if (!(await reader.read())) throw new Error('the score is empty');
  const summary = await new Performance(settings, undefined).play(reader, {
    write: (chunk) => chunks.push(chunk.slice()),
  });
  const channels = Array.from({ length: engine.outputs }, () => new Float32Array(summary.frames));
  let at = 0;
  for (const chunk of chunks) {
    for (const sample of chunk) {
      channels[at % engine.outputs][Math.floor(at / engine.outputs)] = sample;
      at++;
    }
  }
  return { ...summary, channels, log };
}
