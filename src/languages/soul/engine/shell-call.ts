import { Area } from '../../../core/dsp/arrays.ts';
import { type Host, hostFunction } from '../../../core/dsp/host.ts';
import type { Player } from './player.ts';

export const patchMemory = new Area("a patch's state and sound", 0);

const playerOf = ({ services }: Host, synth: number): Player => services.queueOf?.(synth)?.reader as Player;

/** Takes the addresses of the synth's `ShortCut`, and of a block for each input and each output. */
export const renderPatch = hostFunction(
  'renderPatch',
  ['i32', 'i32', 'i32'],
  'void',
  (host, synth, shortCut, inputs, outputs) => playerOf(host, synth).render(shortCut >>> 0, inputs >>> 0, outputs >>> 0),
  [patchMemory],
  'now',
);

/** After a short cut in which the patch has said something. */
export const reportPatch = hostFunction(
  'reportPatch',
  [],
  'void',
  (host, synth) => playerOf(host, synth).endBlock(),
  [patchMemory],
  'now',
);
