// Feeds damaged input to the parsers: npm run fuzz [-- --inputs N --seed N PARSER...]
// Each runs on a thread that is watched for a crash, a hang and too much memory. An input at fault is saved in .cache/.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { messageOf } from '../src/core/engine/errors.ts';
import { Dice } from '../test/support/dice.ts';
import { mutate } from './fuzz/mutate.ts';
import { PARSERS } from './fuzz/parsers.ts';

const HEAP_CAP_MIB = 128;
const RESIDENT_CAP_MIB = 1024;
/** Of processor time, so that a busy machine raises no alarm. */
const HANG_SECONDS = 5;
const Tally = { done: 0, refused: 1 } as const;

interface Run {
  readonly name: string;
  readonly inputs: number;
  readonly seed: number;
  readonly tally: Int32Array;
}

const diceFor = ({ seed }: Run, index: number): Dice => new Dice(Math.imul(seed, 0x01000193) + index);
const examplesFor = async ({ name }: Run): Promise<Buffer[]> =>
  (await PARSERS[name].examples()).map((bytes) => Buffer.from(bytes));

async function feed(run: Run): Promise<void> {
  const { tally } = run;
  const parser = PARSERS[run.name];
  const examples = await examplesFor(run);
  for (const example of new Set(examples)) await parser.parse(example, diceFor(run, 0));
  // Most inputs end in an error, whose stack would cost more than the parsing.
  Error.stackTraceLimit = 1;
  for (; tally[Tally.done] < run.inputs; tally[Tally.done]++) {
    const dice = diceFor(run, tally[Tally.done]);
    try {
      await parser.parse((parser.damage ?? mutate)(examples, dice), dice);
    } catch (error) {
      if (!parser.isRefusal(error as Error)) throw error;
      tally[Tally.refused]++;
    }
  }
}

/** Resolves to the most memory that the process held, and rejects at a fault. */
async function watch(run: Run): Promise<number> {
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_CAP_MIB };
  const worker = new Worker(new URL(import.meta.url), { workerData: run, resourceLimits });
  let [peak, done, since] = [0, 0, process.cpuUsage()];
  const timer = setInterval(() => {
    peak = Math.max(peak, process.memoryUsage.rss() / 2 ** 20);
    if (run.tally[Tally.done] !== done) [done, since] = [run.tally[Tally.done], process.cpuUsage()];
    if (peak > RESIDENT_CAP_MIB) worker.emit('error', new Error(`over ${RESIDENT_CAP_MIB} MiB are resident`));
    if (process.cpuUsage(since).user > HANG_SECONDS * 1e6) worker.emit('error', new Error('it hangs'));
  }, 50);
  try {
    await once(worker, 'exit');
    if (run.tally[Tally.done] < run.inputs) throw new Error('it waits for ever');
    return peak;
  } finally {
    clearInterval(timer);
    await worker.terminate();
  }
}

async function main(): Promise<void> {
  const options = { inputs: { type: 'string', default: '1000000' }, seed: { type: 'string', default: '1' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [inputs, seed] = [Number(values.inputs), Number(values.seed)];
  if (!(inputs > 0) || !Number.isInteger(seed)) throw new Error('--inputs and --seed take whole numbers');
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARSERS)) {
    if (!Object.hasOwn(PARSERS, name)) throw new Error(`'${name}' is none of ${Object.keys(PARSERS).join(', ')}`);
    const run = { name, inputs, seed, tally: new Int32Array(new SharedArrayBuffer(8)) };
    try {
      const peak = await watch(run);
      console.log(
        `${name}: ${inputs} inputs, ${run.tally[Tally.refused]} refused, at most ${peak.toFixed(0)} MiB resident`,
      );
    } catch (error) {
      const index = run.tally[Tally.done];
      const file = path.resolve(import.meta.dirname, `../.cache/fuzz-${name}-${seed}-${index}.bin`);
      writeFileSync(file, (PARSERS[name].damage ?? mutate)(await examplesFor(run), diceFor(run, index)));
      console.log(`${name}: input ${index} is at fault (${file}): ${(error as Error).stack ?? messageOf(error)}`);
      process.exitCode = 1;
    }
  }
}

await (isMainThread ? main() : feed(workerData));
