// Queries about what the server holds: UGens, defs, controls and nodes.

import type { Def } from '../../engine/defs.ts';
import type { Errand } from '../../engine/errands.ts';
import { job } from '../../engine/jobs.ts';
import type { OscReader } from '../../osc/reader.ts';
import type { OscWriter } from '../../osc/writer.ts';
import type { Annotations } from '../../synthdef/types.ts';
import { readString, wrongType } from '../arguments.ts';
import { type Asking, afterTask, sendList } from './replies.ts';

function readNames(args: OscReader): Set<string> {
  const names = new Set<string>();
  while (args.more) names.add(readString(args, 'a name'));
  return names;
}

/** Those of the names that exist, or all if the query gave none. */
function pick<Item>(names: ReadonlySet<string>, table: ReadonlyMap<string, Item>): [name: string, item: Item][] {
  if (names.size === 0) return [...table];
  return [...names].flatMap((name) => (table.has(name) ? [[name, table.get(name) as Item]] : []));
}

export function* listUGens(asking: Asking, args: OscReader): Errand {
  const names = readNames(args);
  const outlines = yield* afterTask(asking.engine, job('listUGens', null));
  const table = new Map(outlines.map((outline) => [outline.name, outline]));
  yield* sendList(asking, pick(names, table), (message, [name, { rates, inputs, outputs }]) => {
    message.string(name).string(rates.join(' ')).string(inputs.join(' '));
    message.int(outputs === 'any' ? -1 : outputs);
  });
}

export function* listDefs(asking: Asking, args: OscReader): Errand {
  yield* sendList(
    asking,
    pick(readNames(args), asking.engine.defs.all),
    (message, [name, { body, initialControls }]) => {
      message.string(name).int(body.outline.ugenCount).int(initialControls.length);
    },
  );
}

export function* listNodes(asking: Asking, args: OscReader): Errand {
  const hasSerials = args.atNumber && args.int() === 1;
  const { tree } = asking.engine;
  // The tree may change between two parts.
  const rows = tree.root.family().map((node) => ({
    id: node.id,
    serial: node.serial,
    parent: node.parent?.id ?? -1,
    def: node.def,
    isPaused: tree.isPaused(node),
  }));
  yield* sendList(asking, rows, (message, { id, serial, parent, def, isPaused }) => {
    message.int(id).int(parent).int(Number(!def)).int(Number(!isPaused));
    message.string(def?.name ?? '');
    if (hasSerials) message.int(serial);
  });
}

function writeAnnotations(message: OscWriter, annotations: Annotations): void {
  const pairs = Object.entries(annotations);
  message.int(pairs.length);
  for (const [key, value] of pairs) {
    message.string(key);
    if (typeof value === 'string') message.string(value);
    else if (typeof value === 'number') message.float(value);
    else message.int(Number(value));
  }
}

/** A row for each control. The elements of an array all have its name, and the first has its annotations. */
function sendControls(asking: Asking, def: Def, values: ArrayLike<number | string>): Errand {
  const named = new Map(def.body.outline.parameterNames.map((entry) => [entry.index, entry]));
  let name = '';
  return sendList(asking, values, (message, value, index) => {
    name = named.get(index)?.name ?? name;
    message.string(name);
    if (typeof value === 'string') message.string(value);
    else message.float(value);
    const annotations = named.get(index)?.annotations ?? {};
    const told = typeof value === 'number' ? def.body.attachment?.annotate(annotations, value) : undefined;
    writeAnnotations(message, told ?? annotations);
  });
}

/** A def's controls with their defaults, or a synth's with their values or buses. */
export function* listControls(asking: Asking, args: OscReader): Errand {
  const { engine, client } = asking;
  const { defs, tree, controls, clients } = engine;
  if (!args.atString && !args.atNumber) throw wrongType("a synthdef's name or a synth's id");
  const subject = args.atString ? (args.string() as string) : args.int();
  const isName = typeof subject === 'string';
  const node = isName ? undefined : tree.get(subject);
  const def = isName ? defs.get(subject) : node?.def;
  if (!def) {
    // Whoever watches a synth is bound to ask once more after it has ended. That is not worth a line in the log.
    const cause = isName ? `SynthDef ${subject.slice(0, 255)} not found` : `Synth ${subject} not found`;
    clients.reply(client, clients.message('/fail').string('/tssynth/controls').string(cause));
    return;
  }
  const { initialControls } = def;
  const values = node?.isSynth()
    ? Array.from(initialControls, (_, at) => controls.describe(node, at))
    : initialControls;
  const begin = (): OscWriter => (isName ? asking.begin().string(subject) : asking.begin().int(subject));
  yield* sendControls({ engine, client, begin }, def, values);
}
