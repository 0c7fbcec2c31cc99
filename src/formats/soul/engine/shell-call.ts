import { Area, hostFunction } from '../../../dsp/index.ts';
import type { UnitServices } from '../../../dsp/services.ts';

export interface PatchServices extends UnitServices {
  /** `inputs` and `outputs` are the addresses of a block for each channel. */
  renderPatch(synth: number, inputs: number, outputs: number): void;
}

export const patchSound = new Area("a patch's sound", 0);

export const renderPatch = hostFunction(
  'renderPatch',
  ['i32', 'i32'],
  'void',
  ({ services }, synth, inputs, outputs) => (services as PatchServices).renderPatch(synth, inputs >>> 0, outputs >>> 0),
  [patchSound],
  'now',
);
