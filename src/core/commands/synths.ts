import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import { post } from '../engine/events.ts';
import type { Node, Synth } from '../engine/node.ts';
import { AddAction } from '../engine/tree.ts';
import type { OscReader } from '../osc/reader.ts';
import { writesBuffers } from '../runtime/census.ts';
import { readOptionalNode, readString, readSynth, readTarget } from './arguments.ts';
import { applyPairs, applyRuns } from './controls.ts';

function createSynth({ tree, defs, forms }: Engine, args: OscReader, hideReplaced: boolean): Node {
  const name = readString(args, "a synthdef's name");
  const id = args.int();
  const action = args.int();
  const def = defs.get(name);
  if (!def) throw new CommandError(`SynthDef not found: ${name}`);
  const synth = tree.create(id, def, action, readTarget(tree, args, action, 'Node'), hideReplaced);
  forms.noteSynth(synth as Synth);
  tree.announce('/n_go', synth);
  return synth;
}

/** A new synth leaves the others alone, unless it replaces one, or will steer nodes or write buffers. */
function reach({ defs, forms }: Engine, args: OscReader): readonly number[] | undefined {
  const def = defs.get(args.string() ?? '');
  args.skip();
  if (!def || args.int() === AddAction.replace) return undefined;
  const footprint = forms.compiledOf(def.body)?.footprint;
  return !footprint || footprint.steersNodes || writesBuffers(footprint) ? undefined : [];
}

function hideSynths({ tree }: Engine, args: OscReader): void {
  while (args.more) {
    const node = readOptionalNode(tree, args);
    if (node?.def) tree.hide(node);
  }
}

function unitCommand({ tree }: Engine, args: OscReader): void {
  const { def, queue } = readSynth(tree, args);
  const index = args.int();
  if (queue && index === def.body.outline.eventUnit) {
    const command = readString(args, "a command's name");
    post(queue, { frame: tree.eventFrame, command, text: readString(args, "the command's text") });
    return;
  }
  const { ugens } = def.body.code.graph;
  if (!ugens[index]) throw new CommandError(`index out of range: the synth has ${ugens.length} units`);
  throw new CommandError(`${ugens[index].name} has no command '${args.string() ?? ''}'`);
}

export const synthCommands: readonly Command[] = [
  {
    name: '/s_new',
    number: 9,
    run: (engine, args) => applyPairs(engine, createSynth(engine, args, true), args),
    reach,
  },
  {
    name: '/s_newargs',
    number: 59,
    run: (engine, args) => applyRuns(engine, createSynth(engine, args, false), args),
    reach,
  },
  { name: '/s_noid', number: 49, run: hideSynths },
  { name: '/u_cmd', number: 20, run: unitCommand },
];
