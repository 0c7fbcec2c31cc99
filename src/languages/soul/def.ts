// The synthdef around a patch: its controls, and its way to and from the buses.

import type { WorldConfig } from '../../core/memory/layout.ts';
import { GraphBuilder } from '../../core/synthdef/graph.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import type { Parameter, Width } from './engine/code.ts';
import type { Patch } from './patch.ts';

export interface PatchDef {
  readonly def: SynthDef;
  /** By control index. */
  readonly parameters: readonly (Parameter | undefined)[];
  readonly width: Width;
}

/** A def that takes the place of another has its name, and at least its channels. */
export function defOf(
  { manifest, code, controls }: Patch,
  { outputs: firstInputBus }: Pick<WorldConfig, 'outputs'>,
  replaced?: { readonly name: string; readonly width: Width },
): PatchDef {
  const inputs = Math.max(code.inputs.length, replaced?.width.inputs ?? 0);
  const outputs = Math.max(code.outputs.length, replaced?.width.outputs ?? 0);
  const graph = new GraphBuilder();
  const out = graph.control('out', 0);
  const sources = inputs > 0 ? graph.add('In', 'ar', [graph.control('in', firstInputBus)], { outputs: inputs }) : [];
  graph.add('Out', 'ar', [out, ...graph.add('SOUL', 'ar', sources, { outputs })], { outputs: 0 });
  const shell = graph.build(replaced?.name ?? manifest.name);

  // No UGen reads the patch's own controls: the engine sends them to it as events.
  const values = [...shell.parameters];
  const parameterNames = [...shell.parameterNames];
  const parameters: (Parameter | undefined)[] = values.map(() => undefined);
  for (const control of controls) {
    parameterNames.push({ name: control.name, index: values.length, annotations: control.annotations });
    values.push(control.initial);
    parameters.push(control);
  }
  return { def: { ...shell, parameters: values, parameterNames }, parameters, width: { inputs, outputs } };
}
