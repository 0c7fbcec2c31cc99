'use dsp';

// Impulse responses that come from buffers.
import { clearOutputs, onBlock, type Signal, setDone } from '../../../core/dsp/index.ts';
import { type Buffer, bufferAt, isBufferNumber } from '../../parts/buffers.ts';
import { warn } from '../../parts/services.ts';

export interface Responses {
  /** Looks a buffer up. If it is missing, the unit is done and stays silent. */
  find(number: Signal): Buffer;
  isMissing(): boolean;
  /** Runs `block` in each block, unless a buffer was missing. */
  whileFound(block: () => void): void;
}

/** Make it in `setup`. */
export function responses(name: string): Responses {
  let isMissing = false;
  return {
    find(number) {
      const buffer = bufferAt(number);
      if (!isMissing && !(isBufferNumber(number) && buffer.data.length > 0)) {
        warn(`${name}: its buffer is not allocated`);
        isMissing = true;
        setDone();
      }
      return buffer;
    },
    isMissing: () => isMissing,
    whileFound: (block) =>
      onBlock(() => {
        if (isMissing) clearOutputs();
        else block();
      }),
  };
}
