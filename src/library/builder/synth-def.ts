import { checkUGens } from '../../core/dsp/graph/check.ts';
import { MAX_OVERSAMPLE } from '../../core/synthdef/clock.ts';
import { GraphBuilder, type Wire } from '../../core/synthdef/graph.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { utf8Length } from '../../core/text/utf8.ts';
import { checkSharing, copyForkedChains, declareLocalBuffers } from './buffers.ts';
import { ControlTable } from './controls.ts';
import { collect, isWire, type Unit } from './draft.ts';
import { hasEffect } from './effects.ts';
import { checkSettings, naming } from './errors.ts';
import { runningOrder } from './order.ts';
import type { Signal } from './signal.ts';
import { isSignal } from './signal-methods.ts';
import type { Control, SynthDefOptions } from './synth-def-types.ts';
import { BUILDER_UGENS } from './ugen-table.ts';
import { describeUndeclared, markUndeclared, notingUndeclared } from './undeclared.ts';

const MAX_NAME_BYTES = 255;
/** The largest that SCgf can hold. The server may have room for less. */
const MAX_BLOCK_SIZE = 2 ** 30;

function checkName(name: string): string {
  const bytes = typeof name === 'string' ? utf8Length(name) : 0;
  if (bytes > 0 && bytes <= MAX_NAME_BYTES && !name.includes('\0')) return name;
  throw new RangeError(`a name is a string of 1 to ${MAX_NAME_BYTES} bytes`);
}

/** sclang's `{ SinOsc.ar }.play` adds an Out, so it is easy to forget one. */
function checkResult(returned: unknown, units: readonly Unit[]): void {
  if (returned instanceof Promise) throw new TypeError('its function cannot be async');
  if (isSignal(returned) && !units.some(hasEffect)) {
    throw new Error('its function returns a signal, which nothing plays; pass that to ar.Out({ channels })');
  }
}

function numbered(name: string, units: readonly Unit[]): SynthDef {
  const graph = new GraphBuilder();
  const outputs = new Map<Unit, Wire[]>();
  for (const unit of units) {
    const inputs = unit.inputs.map((input) =>
      isWire(input) ? (outputs.get(input.unit) as Wire[])[input.index] : input,
    );
    outputs.set(unit, graph.add(unit.name, unit.rate, inputs, unit));
  }
  return graph.build(name);
}

/**
 * Builds a def. `controls` gives each control's name and default, and `build` gets them as signals and makes the UGens.
 * A mistake throws an error that names the def, the UGen and the input.
 */
export function synthDef<Name extends string>(
  name: string,
  controls: { readonly [Key in Name]: Control },
  build: (controls: { readonly [Key in Name]: Signal }) => unknown,
  options: SynthDefOptions<NoInfer<Name>> = {},
): SynthDef<Name> {
  return naming(`synthdef '${name}'`, () => {
    checkName(name);
    if (typeof build !== 'function') throw new TypeError('it takes a name, an object of controls, and a function');
    checkSettings('its last argument', options, 'variants, blockSize, oversample');
    const table = new ControlTable();
    const undeclared = new Set<string>();
    let returned: unknown;
    const units = collect(() => {
      const signals = Object.entries<Control>(controls).map(([key, control]) =>
        naming(`control '${key}'`, () => [key, table.declare(checkName(key), control)]),
      );
      try {
        returned = build(notingUndeclared(Object.fromEntries(signals), undeclared));
      } catch (error) {
        if (error instanceof Error && undeclared.size > 0) error.message += ` (${describeUndeclared(undeclared)})`;
        throw error;
      }
    });
    checkResult(returned, units);
    checkSharing(units);
    const variants = Object.entries(options.variants ?? {}).map(([key, changes]) =>
      naming(`variant '${key}'`, () => table.variant(checkName(`${name}.${key}`), changes)),
    );
    const { parameters, parameterNames } = table;
    const graph = numbered(name, declareLocalBuffers(runningOrder(copyForkedChains(units))));
    const { blockSize, oversample } = options;
    const clock = {
      ...(blockSize !== undefined && {
        blockSize: naming('blockSize', () => table.setting(blockSize, MAX_BLOCK_SIZE)),
      }),
      ...(oversample !== undefined && {
        oversample: naming('oversample', () => table.setting(oversample, MAX_OVERSAMPLE)),
      }),
    };
    const def: SynthDef = { ...graph, parameters, parameterNames, variants, ...clock };
    checkUGens(def, BUILDER_UGENS);
    if (undeclared.size > 0) markUndeclared(def, undeclared);
    return def as SynthDef<Name>;
  });
}
