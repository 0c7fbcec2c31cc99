import type { Attach, Attachment, PostedAttachment } from '../engine/attachment.ts';
import type { Command, Engine } from '../engine/engine.ts';
import { CommandError, messageOf } from '../engine/errors.ts';
import { type DefBatch, job, loading, type Task } from '../engine/jobs.ts';
import { Verbosity } from '../engine/log.ts';
import type { OscReader } from '../osc/reader.ts';
import { readString, wrongType } from './arguments.ts';
import { DefParty } from './def-party.ts';

function* attach(engine: Engine, { kind, data }: PostedAttachment): Task<Attachment> {
  const { attachments } = engine.host.catalogue;
  yield* loading(attachments, [kind]);
  return yield* (attachments.get(kind) as Attach)(engine, data as never);
}

/**
 * Defines the sound defs of a batch, and fails for the rest. As in scsynth, of two defs with one name the first stays.
 */
export function* defineBatch(engine: Engine, batch: DefBatch): Task {
  const { defs, forms, log } = engine;
  for (const remark of batch.remarks ?? []) log.lines(remark, Verbosity.warning);
  const problems = [...batch.problems];
  for (const def of batch.defs.toReversed()) {
    try {
      if (def.compiled) yield* forms.admit(def.compiled);
      const attachment = def.attachment && (yield* attach(engine, def.attachment));
      forms.noteDef(defs.define(def, attachment));
    } catch (error) {
      problems.push(messageOf(error));
    }
  }
  if (problems.length > 0) throw new CommandError(problems.join('; '));
}

function* define(engine: Engine, loading: Task<DefBatch>): Task {
  yield* defineBatch(engine, yield* loading);
}

/** By the work of each command that has joined one. */
const parties = new WeakMap<Task<unknown>, DefParty>();

function deferDefining(engine: Engine, loading: Task<DefBatch>, completion: Uint8Array | undefined): void {
  const { previousWork } = engine.dispatcher;
  const party = (previousWork && parties.get(previousWork)) ?? new DefParty();
  const work = define(engine, party.join(loading));
  engine.defer(work, completion);
  parties.set(work, party);
}

/**
 * sclang sends a hundred defs as it boots, and logs in twice unless all are in within 0.7 s. So while nothing can be
 * heard, defs that come in bulk are only checked, and compiled afterwards. One with a completion message is about to be played.
 */
function* receiveDefs(engine: Engine, bytes: Uint8Array, isAwaited: boolean): Task<DefBatch> {
  const { forms, tree } = engine;
  const checkOnly = forms.arrivesInBulk() && !isAwaited && tree.synthCount === 0;
  return yield* job('receiveDefs', { bytes, checkOnly, form: forms.firstForm });
}

function receive(engine: Engine, args: OscReader): void {
  const bytes = args.blob();
  if (!bytes) throw wrongType('the bytes of a synthdef file');
  const completion = args.blob();
  deferDefining(engine, receiveDefs(engine, bytes, completion !== undefined), completion);
}

function load(engine: Engine, args: OscReader): void {
  const pattern = readString(args, 'a path');
  deferDefining(engine, job('loadDefFiles', { pattern, form: engine.forms.firstForm }), args.blob());
}

function loadDirectory(engine: Engine, args: OscReader): void {
  const path = readString(args, 'a path');
  deferDefining(engine, job('loadDefDirectory', { path }), args.blob());
}

function free({ defs }: Engine, args: OscReader): void {
  while (args.more) defs.remove(readString(args, "a synthdef's name"));
}

export const defCommands: readonly Command[] = [
  { name: '/d_recv', number: 5, run: receive },
  { name: '/d_load', number: 6, run: load },
  { name: '/d_loadDir', number: 7, run: loadDirectory },
  { name: '/d_freeAll', number: 8, run: (engine) => engine.defs.removeAll() },
  { name: '/d_free', number: 53, run: free },
];
