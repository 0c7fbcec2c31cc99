'use dsp';

import {
  constantOf,
  constants,
  controls,
  firstSample,
  floats,
  i32,
  times,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { CONSTANT, type SynthDef, type UGenSpec } from '../../../core/synthdef/types.ts';
import { allocate, exchange, runBlock } from './host.ts';

function check({ inputs }: UGenSpec, def: SynthDef): string | undefined {
  // It writes to the controls that it reads.
  if (def.parameters.length !== inputs.length - 1) return "needs all of the def's controls but the last as its inputs";
  const sizes = inputs.slice(0, 2).map(({ ugen, index }) => (ugen === CONSTANT ? def.constants[index] : -1));
  const fits =
    sizes.every((size) => Number.isInteger(size) && size >= 0) && sizes[0] + sizes[1] <= def.constants.length;
  if (!fits) return "needs two constant sizes that fit in the def's constants";
  return def.ugens.filter(({ name }) => name === 'DlaEvents').length > 1 ? 'may only be in a def once' : undefined;
}

/**
 * The event nets of a SynthScript algorithm. The def's constants end with its template: the text, then the samples.
 * Its outputs steer the unit generators, and it points the synth's own buffers at their tables.
 */
export const DlaEvents = ugen({
  rates: ['kr'],
  inputs: { textSize: 0, sampleCount: 0, exported: controls },
  outputs: 'any',
  takesEvents: true,
  check,
  setup({ textSize, sampleCount, exported }) {
    const size = (constantOf(textSize) ?? 0) + (constantOf(sampleCount) ?? 0);
    const stored = constants(unit.def.constants.slice(unit.def.constants.length - size));
    const count = exported.length + unit.outputs;
    const ports = exchange.floats(floats(count).address, count);
    const write = (): void =>
      exported.forEach((value, index) => {
        ports[index] = value;
      });
    const read = (): number[] => times(unit.outputs, (index) => ports[exported.length + index]);
    write();
    allocate(stored.address, i32(textSize), i32(sampleCount), ports.address, exported.length, unit.outputs);
    firstSample(...read());
    return () => {
      write();
      runBlock();
      return read();
    };
  },
});
