// Commands that describe the tree, in a reply or in the log.
import type { ControlKey, Controls } from '../engine/controls.ts';
import type { Command, Engine } from '../engine/engine.ts';
import type { Client } from '../engine/host.ts';
import type { Node, Synth } from '../engine/node.ts';
import { formatNumber } from '../osc/dump.ts';
import type { OscReader } from '../osc/reader.ts';
import type { OscWriter } from '../osc/writer.ts';
import { CONSTANT, type InputSpec, RATE_NAMES } from '../synthdef/types.ts';
import { readGroup, readNode } from './arguments.ts';
import { writeControlKey } from './controls.ts';

const INDENT = '   ';

/** Each control's name, or its index if it has none, with its value or mapping. */
function describeControls(controls: Controls, synth: Synth): [key: ControlKey, value: string | number][] {
  const { parameters, parameterNames } = synth.def.body.outline;
  const names = new Map(parameterNames.map(({ index, name }) => [index, name]));
  return parameters.map((_, index) => [names.get(index) ?? index, controls.describe(synth, index)]);
}

function writeSubtree(message: OscWriter, node: Node, controls: Controls | undefined): void {
  message.int(node.id);
  if (!node.isSynth()) {
    const children = [...node.children()];
    message.int(children.length);
    for (const child of children) writeSubtree(message, child, controls);
    return;
  }
  message.int(-1).string(node.def.name);
  if (!controls) return;
  message.int(node.def.initialControls.length);
  for (const [key, value] of describeControls(controls, node)) {
    writeControlKey(message, key);
    if (typeof value === 'string') message.string(value);
    else message.float(value);
  }
}

function queryTree({ tree, controls, clients }: Engine, args: OscReader, client: Client): void {
  while (args.more) {
    const group = readGroup(tree, args);
    const withControls = args.int() !== 0;
    const message = clients.message('/g_queryTree.reply').int(Number(withControls));
    writeSubtree(message, group, withControls ? controls : undefined);
    clients.reply(client, message);
  }
}

function formatControls(controls: Controls, synth: Synth): string {
  const format = ([key, value]: [ControlKey, string | number]): string =>
    ` ${typeof key === 'string' ? `${key}: ` : ''}${typeof value === 'string' ? value : formatNumber(value, 14)}`;
  return describeControls(controls, synth).map(format).join('');
}

function formatNode(node: Node): string {
  return `${node.id} ${node.def?.name ?? 'group'}`;
}

function* dumpLines(group: Node, controls: Controls | undefined, indent = INDENT): Generator<string> {
  if (indent === INDENT) yield `NODE TREE Group ${group.id}`;
  for (const child of group.children()) {
    yield indent + formatNode(child);
    if (!child.isSynth()) yield* dumpLines(child, controls, indent + INDENT);
    else if (controls && child.def.initialControls.length > 0) yield ` ${indent}${formatControls(controls, child)}`;
  }
}

function dumpTree({ tree, controls, log }: Engine, args: OscReader): void {
  while (args.more) log.listing(dumpLines(readGroup(tree, args), args.int() !== 0 ? controls : undefined));
}

/** Fused code keeps no value for each unit, so an input that is not a constant is shown as `unit:output`. */
function* traceLines(node: Node, controls: Controls): Generator<string> {
  if (!node.isSynth()) {
    yield `TRACE Group ${node.id}`;
    for (const child of node.children()) yield INDENT + formatNode(child);
    return;
  }
  const { ugens, constants } = node.def.body.code.graph;
  const formatInput = ({ ugen, index }: InputSpec): string =>
    ugen === CONSTANT ? ` ${formatNumber(constants[index])}` : ` ${ugen}:${index}`;
  yield '';
  yield `TRACE ${node.id}  ${node.def.name}    #units: ${ugens.length}`;
  yield `  controls${formatControls(controls, node)}`;
  for (const [index, { name, rate, inputs }] of ugens.entries()) {
    yield `  unit ${index} ${name}.${RATE_NAMES[rate]}`;
    yield `    in ${inputs.map(formatInput).join('')}`;
  }
}

function trace({ tree, controls, log }: Engine, args: OscReader): void {
  while (args.more) log.listing(traceLines(readNode(tree, args), controls));
}

export const inspectionCommands: readonly Command[] = [
  { name: '/n_trace', number: 10, run: trace },
  { name: '/g_dumpTree', number: 56, run: dumpTree },
  { name: '/g_queryTree', number: 57, run: queryTree },
];
