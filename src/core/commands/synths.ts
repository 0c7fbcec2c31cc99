import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import { post } from '../engine/events.ts';
import type { Synth } from '../engine/node.ts';
import { AddAction } from '../engine/tree.ts';
import type { OscReader } from '../osc/reader.ts';
import { writesBuffers } from '../runtime/census.ts';
import { takesClockFromControls } from '../synthdef/clock.ts';
import { readOptionalNode, readString, readSynth, readTarget } from './arguments.ts';
import { applyPairs, applyRuns } from './controls.ts';

function createSynth(engine: Engine, args: OscReader, hideReplaced: boolean, setControls: typeof applyPairs): void {
  const { tree, defs, forms } = engine;
  const name = readString(args, "a synthdef's name");
  const id = args.int();
  const action = args.int();
  const def = defs.get(name);
  if (!def) throw new CommandError(`SynthDef not found: ${name}`);
  const synth = tree.create(id, def, action, readTarget(tree, args, action, 'Node'), hideReplaced) as Synth;
  const choosesClock = takesClockFromControls(def.body.outline);
  if (!choosesClock) forms.noteSynth(synth, def.body.code);
  tree.announce('/n_go', synth);
  try {
    setControls(engine, synth, args);
  } finally {
    // A synth outlives a fault in its arguments.
    if (choosesClock) forms.chooseClock(synth);
  }
}

/** A new synth leaves the others alone, unless it replaces one, or will steer nodes or write buffers. */
function reach({ defs, forms }: Engine, args: OscReader): readonly number[] | undefined {
  const def = defs.get(args.string() ?? '');
  args.skip();
  if (!def || args.int() === AddAction.replace) return undefined;
  const footprint = forms.compiledOf(def.body.code)?.footprint;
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
    run: (engine, args) => createSynth(engine, args, true, applyPairs),
    reach,
  },
  {
    name: '/s_newargs',
    number: 59,
    run: (engine, args) => createSynth(engine, args, false, applyRuns),
    reach,
  },
  { name: '/s_noid', number: 49, run: hideSynths },
  { name: '/u_cmd', number: 20, run: unitCommand },
];
