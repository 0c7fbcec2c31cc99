'use dsp';

// Streams that read and write the first channel of a buffer's frames.
import {
  type Floats,
  type f32,
  i32,
  pull,
  reset,
  type Signal,
  type Stream,
  setDone,
  ugen,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { confine, isAtEnd } from '../buffers/position.ts';
import { END, hasEnded, started } from './parts.ts';

type Inputs = Readonly<Record<'bufnum' | 'phase' | 'loop', Signal>>;

/** `use` gets the buffer's data and the index of a frame's first sample. */
function bufferStream(
  { bufnum, phase, loop }: Inputs,
  others: readonly Signal[],
  use: (data: Floats, index: i32) => f32,
): Stream {
  return started({
    next(): f32 {
      const isLoop = i32(pull(loop)) !== 0;
      const number = pull(bufnum);
      if (hasEnded(number)) return END;
      const buffer = bufferAt(number);
      if (buffer.frames === 0) {
        setDone();
        return 0;
      }
      const position = pull(phase);
      if (hasEnded(position)) return END;
      if (isAtEnd(position, buffer, isLoop)) setDone();
      return use(buffer.data, i32(confine(position, buffer, isLoop)) * buffer.channels);
    },
    reset(): void {
      for (const input of [loop, bufnum, phase, ...others]) reset(input);
    },
  });
}

export const Dbufrd = ugen({
  rates: ['dr'],
  inputs: { bufnum: 0, phase: 0, loop: 1 },
  setup: (inputs) => bufferStream(inputs, [], (data, index) => data[index]),
});

export const Dbufwr = ugen({
  rates: ['dr'],
  inputs: { bufnum: 0, phase: 0, input: 0, loop: 1 },
  setup: (inputs) =>
    bufferStream(inputs, [inputs.input], (data, index) => {
      const value = pull(inputs.input);
      if (!hasEnded(value)) data[index] = flushDenormal(value);
      return value;
    }),
});
