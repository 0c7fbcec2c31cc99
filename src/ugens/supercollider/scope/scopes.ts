'use dsp';

import { floats, i32, max, min, onFree, perBlock, signals, ugen, unit } from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { closeScope, openScope, publishScope } from './host.ts';

/** Records round and round a buffer that has as many channels as it has inputs. */
export const ScopeOut = ugen({
  inputs: { bufnum: 0, channels: signals },
  outputs: 0,
  first: 'none',
  setup({ bufnum, channels }) {
    const buffer = perBlock(() => bufferAt(bufnum));
    let frame: i32 = 0;
    return () => {
      if (frame >= buffer.frames) frame = 0;
      if (buffer.channels === channels.length) {
        channels.forEach((x, channel) => {
          buffer.data[frame * channels.length + channel] = x;
        });
      }
      frame++;
    };
  },
});

/** Hands each `scopeFrames` frames of its inputs to a scope in the memory that is shared with sclang. */
export const ScopeOut2 = ugen({
  inputs: { scopeNum: 0, maxFrames: 4096, scopeFrames: 4096, channels: signals },
  outputs: 0,
  first: 'none',
  setup({ scopeNum, maxFrames, scopeFrames, channels }) {
    const scope = i32(scopeNum);
    const capacity = i32(maxFrames);
    const isOpen = openScope(scope, channels.length, capacity) !== 0;
    const samples = floats(isOpen ? channels.length * capacity : 0);
    const length = perBlock(() => min(capacity, max(unit.blockSize, i32(scopeFrames))));
    let frame: i32 = 0;
    onFree(() => {
      if (isOpen) closeScope(scope);
    });
    return () => {
      channels.forEach((x, channel) => {
        samples[channel * capacity + frame] = x;
      });
      frame++;
      if (frame >= length) {
        if (isOpen) publishScope(scope, samples, length);
        frame = 0;
      }
    };
  },
});
