// What the /tssynth/ queries have in common.

import type { Command, Engine } from '../../engine/engine.ts';
import type { Errand } from '../../engine/errands.ts';
import { CommandError } from '../../engine/errors.ts';
import type { Client } from '../../engine/host.ts';
import type { Task } from '../../engine/jobs.ts';
import type { OscReader } from '../../osc/reader.ts';
import type { OscWriter } from '../../osc/writer.ts';

/** A part takes no more rows past this size. So it is quick to write, and fits the 8 KiB that some UDP clients read. */
const PART_BYTES = 4000;
/** Between parts, so that a long list neither holds up a block nor overruns a client's socket. */
const PART_SECONDS = 0.0025;
const LONGEST_SECONDS = 10;

export interface Asking {
  readonly engine: Engine;
  readonly client: Client;
  /** Starts a reply. */
  begin(): OscWriter;
}

/** `answer` has to read its arguments before its first `yield`. */
export function query(name: string, answer: (asking: Asking, args: OscReader) => Errand): Command {
  const address = `${name}.reply`;
  const run = (engine: Engine, args: OscReader, client: Client): void => {
    const errand = answer({ engine, client, begin: () => engine.clients.message(address) }, args);
    engine.errands.start(client, errand, (error) => engine.dispatcher.fail(client, name, error));
  };
  return { name, isPolled: true, run };
}

/** Lets an errand wait for a task, outside the queue of commands. */
export function* afterTask<Result>({ tasks }: Engine, task: Task<Result>): Errand<Result> {
  let outcome: { result: Result } | { error: unknown } | undefined;
  function* run(): Task {
    try {
      outcome = { result: yield* task };
    } catch (error) {
      outcome = { error };
    }
  }
  tasks.spawn(run());
  while (!outcome) yield 'task';
  if ('error' in outcome) throw outcome.error;
  return outcome.result;
}

export function blocksIn({ options }: Engine, seconds: number): number {
  return Math.max(1, Math.round((seconds * options.sampleRate) / options.blockSize));
}

/** For how many blocks to measure. */
export function readDuration(engine: Engine, args: OscReader, usualSeconds: number): number {
  const seconds = args.more ? args.number(Number.NaN) : usualSeconds;
  if (seconds > 0 && seconds <= LONGEST_SECONDS) return blocksIn(engine, seconds);
  throw new CommandError(`needs a number of seconds above 0, and at most ${LONGEST_SECONDS}`);
}

/** Replies in one part or more. Each has the number of rows in all, the index of its first, and its rows. */
export function* sendList<Row>(
  { engine, client, begin }: Asking,
  rows: ArrayLike<Row>,
  writeRow: (message: OscWriter, row: Row, index: number) => unknown,
): Errand {
  for (let index = 0; ; ) {
    const message = begin().int(rows.length).int(index);
    for (; index < rows.length && message.size < PART_BYTES; index++) writeRow(message, rows[index], index);
    engine.clients.reply(client, message);
    if (index === rows.length) return;
    for (let blocks = blocksIn(engine, PART_SECONDS); blocks > 0; blocks--) yield 'pause';
  }
}
