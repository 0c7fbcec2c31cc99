'use dsp';

import { eachSample, onBlock, server, signals, times, ugen, unit, workspace } from '../../../dsp/index.ts';
import { patchSound, renderPatch } from '../engine/shell-call.ts';

/** Stands for the patch in its def, between In and Out. It is in no registry: without a patch it means nothing. */
export const Shell = ugen({
  rates: ['ar'],
  inputs: { channels: signals },
  outputs: 'any',
  first: 'none',
  setup({ channels }): void {
    const { blockSize } = server;
    const space = workspace((channels.length + unit.outputs) * blockSize);
    onBlock(() => {
      const start = (block: number): number => space.address + 4 * blockSize * block;
      const inputs = times(channels.length, (channel) => patchSound.floats(start(channel), blockSize));
      const outputs = times(unit.outputs, (channel) => patchSound.floats(start(channels.length + channel), blockSize));
      eachSample(() => {
        inputs.forEach((block, channel) => {
          block[unit.sampleIndex] = channels[channel];
        });
      });
      renderPatch(start(0), start(channels.length));
      eachSample(() => outputs.map((block) => block[unit.sampleIndex]));
    });
  },
});
