'use dsp';

// A disk UGen goes round a buffer. Each time it leaves one half, that half is refilled from the file, or saved to it.
import {
  clearOutputs,
  type Floats,
  type Ints,
  type i32,
  onBlock,
  type Signal,
  server,
  unit,
} from '../../../core/dsp/index.ts';
import { BufferField } from '../../../core/memory/layout.ts';
import { type Buffer, bufferAt, descriptors } from '../../parts/buffers.ts';
import { warn } from '../../parts/services.ts';

/** One word: see `BufferField.stream`. */
export const endMark = (buffer: Buffer): Ints => descriptors.ints(buffer.descriptor + BufferField.stream, 1);

export function hasEnded(buffer: Buffer, position: number): boolean {
  const mark = endMark(buffer)[0];
  return mark > 0 && position >= mark - 1;
}

/** The samples of a frame that may lie less than once round the buffer outside it. */
export function frameAt({ data, frames }: Buffer, frame: i32, channels: number): Floats {
  const wrapped = frame < 0 ? frame + frames : frame >= frames ? frame - frames : frame;
  return data.part(wrapped * channels, channels);
}

/** Make it in `setup`. It passes a condition through, and logs `text` the first time that it holds. */
export function complaint(text: string): (isWrong: boolean) => boolean {
  let hasWarned: i32 = 0;
  return (isWrong: boolean): boolean => {
    if (isWrong && hasWarned === 0) {
      hasWarned = 1;
      warn(text);
    }
    return isWrong;
  };
}

/** Make it in `setup`. It tells whether a buffer can stream, and says why not, where scsynth is just silent. */
export function suitability(name: string, channels: number): (buffer: Buffer) => boolean {
  const step = 2 * server.blockSize;
  // Clients always ask for a power of two, which no other block size divides.
  const multiple = (step & (step - 1)) === 0 ? step : 1;
  const complain = complaint(`${name} needs a buffer of ${channels} channels and a multiple of ${step} frames`);
  return (buffer: Buffer): boolean => {
    const fits = buffer.channels === channels && buffer.frames >= step && buffer.frames % multiple === 0;
    return !complain(buffer.frames > 0 && !fits) && fits;
  };
}

/** Moves on by a block, and calls `leave` with the half, 0 or 1, that this leaves. */
export function advance(position: i32, { frames }: Buffer, leave: (half: i32) => void): i32 {
  const next = position + unit.blockSize;
  const wraps = next >= frames;
  if (wraps || (position < frames >> 1 && next >= frames >> 1)) leave(wraps ? 1 : 0);
  return wraps ? next - frames : next;
}

/** Calls `block` whenever the buffer suits. It gets the frame at which the block starts, and returns the next. */
export function goRound(
  name: string,
  bufnum: Signal,
  channels: number,
  block: (buffer: Buffer, position: i32) => i32,
): void {
  const suits = suitability(name, channels);
  let position: i32 = 0;
  onBlock(() => {
    const buffer = bufferAt(bufnum);
    if (position >= buffer.frames) position = 0;
    if (suits(buffer)) position = block(buffer, position);
    else clearOutputs();
  });
}
