'use dsp';

import { callEntry } from '../../../core/dsp/functions.ts';
import {
  eachSample,
  i32,
  ints,
  onBlock,
  server,
  signals,
  synthField,
  times,
  type UGen,
  ugen,
  unit,
  workspace,
} from '../../../core/dsp/index.ts';
import { SynthField } from '../../../core/memory/layout.ts';
import type { Processor } from '../engine/code.ts';
import { patchMemory, renderPatch, reportPatch } from '../engine/shell-call.ts';
import type { Slot } from '../engine/slots.ts';
import { ShortCut, StateField } from '../layout.ts';

/** A block of a channel in the patch's state. The player takes no short cut if one holds anything but floats. */
const channelIn = (state: i32, { offset, type }: Slot): { [frame: number]: number } =>
  type === 'float64'
    ? patchMemory.doubles(state + offset, server.blockSize)
    : patchMemory.floats(state + offset, server.blockSize);

/**
 * Stands for the patch in its def, between In and Out. It calls the patch's code itself, unless the block has events,
 * a ramp or a fade: those are the player's work.
 */
export const shellFor = (patch: Pick<Processor, 'inputs' | 'outputs'>): UGen =>
  ugen({
    rates: ['ar'],
    inputs: { channels: signals },
    outputs: 'any',
    first: 'none',
    setup({ channels }): void {
      const { blockSize } = server;
      const space = workspace((channels.length + unit.outputs) * blockSize);
      const shortCut = patchMemory.ints(ints(ShortCut.words).address, ShortCut.words);
      const mapped = synthField(i32, SynthField.mapped);
      onBlock(() => {
        const start = (block: number): number => space.address + 4 * blockSize * block;
        const inputs = times(channels.length, (channel) => patchMemory.floats(start(channel), blockSize));
        const outputs = times(unit.outputs, (channel) =>
          patchMemory.floats(start(channels.length + channel), blockSize),
        );
        eachSample(() => {
          inputs.forEach((block, channel) => {
            block[unit.sampleIndex] = channels[channel];
          });
        });
        const state: i32 = shortCut[ShortCut.state];
        if (state === 0 || mapped.value !== 0) {
          renderPatch(shortCut.address, start(0), start(channels.length));
        } else {
          const fields = patchMemory.ints(state, StateField.end / 4);
          for (let frame: i32 = 0; frame < blockSize; frame++) {
            patch.inputs.forEach((slot, channel) => {
              channelIn(state, slot)[frame] = inputs[channel][frame];
            });
          }
          fields[StateField.fuel / 4] = shortCut[ShortCut.fuel];
          callEntry(shortCut[ShortCut.entry], state, blockSize);
          for (let frame: i32 = 0; frame < blockSize; frame++) {
            outputs.forEach((block, channel) => {
              block[frame] = channel < patch.outputs.length ? channelIn(state, patch.outputs[channel])[frame] : 0;
            });
          }
          if ((fields[StateField.outboxUsed / 4] | fields[StateField.lostEvents / 4]) !== 0) reportPatch();
        }
        eachSample(() => outputs.map((block) => block[unit.sampleIndex]));
      });
    },
  }) as UGen;
