// Commands that set, map and get the controls of synths.
import type { BusKind, ControlKey } from '../engine/controls.ts';
import type { Command, Engine } from '../engine/engine.ts';
import type { Client } from '../engine/host.ts';
import type { Node } from '../engine/node.ts';
import type { OscReader } from '../osc/reader.ts';
import type { OscWriter } from '../osc/writer.ts';
import { readControlKey, readIds, readNode, readSynth } from './arguments.ts';

function isMapping(text: string): text is `${BusKind}${string}` {
  return text[0] === 'c' || text[0] === 'a';
}

/** The number in 'c3' or 'a0'. As in scsynth, a bare letter unmaps, and other text without digits means bus 0. */
function busOf(mapping: string): number {
  if (mapping.length === 1) return -1;
  let bus = 0;
  for (let at = 1; at < mapping.length; at++) {
    const digit = mapping.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return Math.max(Number.parseInt(mapping.slice(1), 10) || 0, 0);
    bus = 10 * bus + digit;
  }
  return bus;
}

/** Applies one argument: a number, or a mapping. Anything else leaves the control as it is. */
function applyValue({ controls }: Engine, node: Node, key: ControlKey, offset: number, args: OscReader): void {
  if (args.atString) {
    const text = args.string() as string;
    if (isMapping(text)) controls.map(node, key, offset, text[0] as BusKind, busOf(text));
  } else if (args.atNumber) controls.set(node, key, offset, args.readNumber(0, 'f'));
  else args.skip();
}

/** The arguments of /s_new and /n_set: pairs of a control and a value, or an array for the controls from there on. */
export function applyPairs(engine: Engine, node: Node, args: OscReader): void {
  while (args.has(2)) {
    const key = readControlKey(args);
    let offset = 0;
    let openArrays = 0;
    do {
      const { tag } = args;
      if (tag === '[' || tag === ']') {
        openArrays += tag === '[' ? 1 : -1;
        args.skip();
      } else applyValue(engine, node, key, offset++, args);
    } while (openArrays > 0 && args.more);
  }
}

/** The arguments of /s_newargs and /n_setn: a control, a count and that many values, over and over. */
export function applyRuns(engine: Engine, node: Node, args: OscReader): void {
  while (args.more) {
    const key = readControlKey(args);
    const count = args.int();
    for (let offset = 0; offset < count && args.more; offset++) applyValue(engine, node, key, offset, args);
  }
}

function fill({ tree, controls }: Engine, args: OscReader): void {
  const node = readNode(tree, args);
  while (args.has(3)) {
    const key = readControlKey(args);
    const count = args.int();
    const value = args.readNumber(0, 'f');
    controls.forRange(node, key, count, (synth, offset) => controls.set(synth, key, offset, value));
  }
}

const reach = (_engine: Engine, args: OscReader): readonly number[] | undefined => readIds(args, Infinity);

function mapCommand(name: string, number: number, kind: BusKind, counted: boolean): Command {
  const run = ({ tree, controls }: Engine, args: OscReader): void => {
    const node = readNode(tree, args);
    while (args.has(counted ? 3 : 2)) {
      const key = readControlKey(args);
      const bus = args.int();
      controls.forRange(node, key, counted ? args.int() : 1, (synth, offset) =>
        controls.map(synth, key, offset, kind, bus === -1 ? bus : bus + offset),
      );
    }
  };
  return { name, number, run, reach };
}

export function writeControlKey(message: OscWriter, key: ControlKey): OscWriter {
  return typeof key === 'string' ? message.string(key) : message.int(key);
}

function get({ tree, controls, clients }: Engine, args: OscReader, client: Client): void {
  const synth = readSynth(tree, args);
  const message = clients.message('/n_set').int(synth.id);
  while (args.more) {
    const key = readControlKey(args);
    writeControlKey(message, key).float(controls.get(synth, key, 0));
  }
  clients.reply(client, message);
}

function getRuns({ tree, controls, clients }: Engine, args: OscReader, client: Client): void {
  const synth = readSynth(tree, args);
  const message = clients.message('/n_setn').int(synth.id);
  while (args.more) {
    const key = readControlKey(args);
    const count = args.int();
    clients.checkReplySize(client, message.size + 5 * count);
    writeControlKey(message, key).int(count);
    for (let offset = 0; offset < count; offset++) message.float(controls.get(synth, key, offset));
  }
  clients.reply(client, message);
}

export const controlCommands: readonly Command[] = [
  { name: '/n_set', number: 15, run: (engine, args) => applyPairs(engine, readNode(engine.tree, args), args), reach },
  { name: '/n_setn', number: 16, run: (engine, args) => applyRuns(engine, readNode(engine.tree, args), args), reach },
  { name: '/n_fill', number: 17, run: fill, reach },
  mapCommand('/n_map', 14, 'c', false),
  mapCommand('/n_mapn', 48, 'c', true),
  mapCommand('/n_mapa', 60, 'a', false),
  mapCommand('/n_mapan', 61, 'a', true),
  { name: '/s_get', number: 44, run: get },
  { name: '/s_getn', number: 45, run: getRuns },
];
