// Drives a live engine through each case, and prints the bytes of JavaScript heap that one step of it takes.
// It runs in a process of its own, so that nothing else allocates. With --profile it lists where they are taken.
import { Session } from 'node:inspector/promises';
import { getHeapStatistics } from 'node:v8';
import { createEngine } from '../../../src/core/commands/index.ts';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import type { Job } from '../../../src/core/engine/jobs.ts';
import { runJob } from '../../../src/core/jobs/run.ts';
import { GraphBuilder } from '../../../src/core/synthdef/graph.ts';
import { writeSynthDefs } from '../../../src/core/synthdef/write.ts';
import { enginePlatform } from '../../../src/hosts/node/engine-platform.ts';
import { jobContext } from '../../../src/hosts/node/job-platform.ts';
import { bundle, encode, type Message } from '../../support/packets.ts';

const WARM_UP_STEPS = 24_000;
const STEPS = 4000;
const ROUNDS = 3;

const options = { ...DEFAULT_OPTIONS, outputs: 2, inputs: 1 };
const TICKS = (options.blockSize / options.sampleRate) * 2 ** 32;
const context = jobContext(options, true, {});
const jobs: Job[] = [];
const log: string[] = [];
const load = { averageCpu: 1.5, peakCpu: 2.5, actualSampleRate: 48000.5 };
let replies = 0;
let blocks = 0;
let nextId = 1000;

const engine = createEngine(options, {
  platform: enginePlatform((line) => log.push(line), undefined),
  catalogue: context.catalogue,
  send: () => void replies++,
  maxReplyBytes: () => 65507,
  startJob: (job) => jobs.push(job),
  awaitResult: (result) => void result.then((done) => engine.finishJob(done)),
  load: () => load,
  quit: () => {},
});
const sound = new Float32Array(options.blockSize);

function block() {
  engine.buses.writeInput(0, sound, 0, 1);
  engine.runBlock(blocks * TICKS, (blocks + 1) * TICKS);
  engine.buses.readOutput(0, sound, 0, 1);
  blocks++;
}

async function settle(...messages: Message[]) {
  for (const message of messages) engine.receive(encode(message), 0);
  do {
    for (const job of jobs.splice(0)) engine.finishJob(await runJob(job, context));
    await new Promise(setImmediate);
    block();
  } while (engine.tasks.busy);
}

function def(name: string, build: (graph: GraphBuilder) => unknown): Message {
  const graph = new GraphBuilder();
  build(graph);
  return ['/d_recv', writeSynthDefs([graph.build(name)])];
}

const NONE = { outputs: 0 };
const TIMES = { specialIndex: 2 };
const text = (value: string) => [value.length, ...Buffer.from(value)];

const DEFS = [
  def('tone', (graph) => {
    const [sine] = graph.add('SinOsc', 'ar', [graph.control('freq', 440), 0]);
    graph.add('Out', 'ar', [0, ...graph.add('LPF', 'ar', [sine, 900])], NONE);
  }),
  // It reports once, and frees itself after four blocks.
  def('note', (graph) => {
    const [freq, amp, out] = ['freq', 'amp', 'out'].map((name) => graph.control(name, 0));
    const [level] = graph.add('Line', 'kr', [amp, 0, 0.005, 2]);
    const [once] = graph.add('Impulse', 'kr', [0, 0]);
    graph.add('SendTrig', 'kr', [once, 7, freq], NONE);
    graph.add('SendReply', 'kr', [once, 7, ...text('/level'), freq, amp], NONE);
    const [sine] = graph.add('SinOsc', 'ar', [freq, 0]);
    graph.add('Out', 'ar', [out, ...graph.add('BinaryOpUGen', 'ar', [sine, level], TIMES)], NONE);
  }),
  // It has a delay line, and frees its group after four blocks.
  def('echo', (graph) => {
    graph.add('Line', 'kr', [0, 0, 0.005, 14]);
    const [input] = graph.add('In', 'ar', [graph.control('bus', 0)]);
    graph.add('Out', 'ar', [0, ...graph.add('CombL', 'ar', [input, 0.1, 0.05, 1])], NONE);
  }),
];

/** Stand-ins for node ids, which are new each time that a packet is sent. */
const [GROUP, SYNTH, EFFECT] = [0x7fabcd00, 0x7fabcd01, 0x7fabcd02];

/** Gives a function that sends the packet, with ids from `nextId` on and with a time tag three blocks ahead. */
function sender(packet: Uint8Array, isTimed = false) {
  const bytes = new Uint8Array(packet);
  const view = new DataView(bytes.buffer);
  const words = Array.from({ length: bytes.length / 4 }, (_, word) => 4 * word);
  const places = words.filter((at) => view.getInt32(at) >> 8 === GROUP >> 8);
  const offsets = places.map((at) => view.getInt32(at) - GROUP);
  return () => {
    for (let index = 0; index < places.length; index++) view.setInt32(places[index], nextId + offsets[index]);
    if (isTimed) {
      const ticks = (blocks + 3.3) * TICKS;
      view.setUint32(8, ticks / 2 ** 32);
      view.setUint32(12, ticks);
    }
    engine.receive(bytes, 0);
  };
}

/** A step that sends these, and renders a block. */
function playing(...senders: (() => void)[]) {
  return () => {
    for (let index = 0; index < senders.length; index++) senders[index]();
    nextId += 3;
    block();
  };
}

const sclangNote: Message[] = [
  ['/s_new', 'tone', SYNTH, 0, 1, 'freq', 220.5],
  ['/n_set', SYNTH, 'freq', 330.25],
  ['/c_set', 120, 0.125],
  ['/s_new', 'note', EFFECT, 1, 1, 'freq', 440.5, 'amp', 'c120', 'out', 1],
  ['/n_free', SYNTH],
];
const dirtNote: Message[] = [
  ['/g_new', GROUP, 1, 1],
  ['/s_new', 'note', -1, 1, GROUP, 'freq', 440.5, 'amp', 0.1, 'out', 20, 'unknown', 0.5],
  ['/s_new', 'echo', -1, 1, GROUP, 'bus', 20],
];
const manyTones = Array.from({ length: 18 }, (): Message => ['/s_new', 'tone', -1, 0, 1]);

const CASES: Record<string, { before?: Message[]; step: () => void }> = {
  'an idle block': { step: playing() },
  'a block with gangs': { before: manyTones, step: playing() },
  'immediate messages': { step: playing(...sclangNote.map((message) => sender(encode(message)))) },
  'an immediate bundle': { step: playing(sender(bundle(null, ...sclangNote))) },
  'a timed bundle': { step: playing(sender(bundle(0, ...sclangNote), true)) },
  'a note in a group with an effect': { step: playing(sender(bundle(0, ...dirtNote), true)) },
  '/status': { step: playing(sender(encode(['/status']))) },
  // This shows that the measure sees garbage.
  'a query': { step: playing(sender(encode(['/g_queryTree', 0]))) },
};

function repeat(step: () => void, count: number) {
  for (let done = 0; done < count; done++) step();
}

/** The young generation is large enough that nothing is collected meanwhile. */
function bytesPerStep(step: () => void) {
  (gc as NodeJS.GCFunction)({ type: 'minor' });
  const before = getHeapStatistics().used_heap_size;
  repeat(step, STEPS);
  return (getHeapStatistics().used_heap_size - before) / STEPS;
}

async function printSources(name: string, step: () => void) {
  const session = new Session();
  session.connect();
  const everything = { includeObjectsCollectedByMinorGC: true, includeObjectsCollectedByMajorGC: true };
  await session.post('HeapProfiler.startSampling', { samplingInterval: 256, ...everything });
  repeat(step, STEPS);
  const { profile } = await session.post('HeapProfiler.stopSampling');
  const visit = ({ callFrame, selfSize, children }: typeof profile.head, caller: string) => {
    const place = `${callFrame.functionName}:${callFrame.lineNumber + 1}`;
    if (selfSize > 2 * STEPS) console.error(`${name}: ${Math.round(selfSize / STEPS)} in ${place}, from ${caller}`);
    for (const child of children) visit(child, place);
  };
  visit(profile.head, '');
}

await settle(['/notify', 1], ['/g_new', 1, 0, 0], ...DEFS);
// Each def gets its final form, and the tones their gang.
for (let round = 0; round < 3; round++) {
  await settle(...manyTones, ['/s_new', 'note', -1, 0, 1], ['/g_new', 2, 0, 1], ['/s_new', 'echo', -1, 0, 2]);
  await settle(['/g_freeAll', 1]);
}

const results: Record<string, { bytes: number; replies: number; synths: number }> = {};
for (const [name, { before = [], step }] of Object.entries(CASES)) {
  await settle(...before);
  repeat(step, WARM_UP_STEPS);
  replies = 0;
  // V8 may still optimise a function in one round, and that takes heap too.
  const bytes = Math.min(...Array.from({ length: ROUNDS }, () => bytesPerStep(step)));
  results[name] = { bytes, replies: replies / (ROUNDS * STEPS), synths: engine.tree.synthCount };
  if (process.argv.includes('--profile')) await printSources(name, step);
  await settle(['/clearSched'], ['/g_freeAll', 1]);
}
const hasGang = engine.defs.get('tone')?.body.code.fused?.gang !== undefined;
console.log(JSON.stringify({ results, hasGang, log }));
