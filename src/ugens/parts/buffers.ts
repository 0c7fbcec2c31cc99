'use dsp';

import { Area, type Floats, type f32, type f64, i32, isBelow, server, synthField } from '../../core/dsp/index.ts';
import { BUFFER_DESCRIPTOR_SIZE, BufferField, Shared, SynthField } from '../../core/memory/layout.ts';

export const descriptors = new Area('buffer descriptors', Shared.buffers);
export const bufferData = new Area('buffer samples', Shared.buffers);

/** The address and number of the synth's own descriptors. Their buffer numbers follow the server's. */
export const localBuffers = synthField(i32, SynthField.localBuffers);
export const localBufferCount = synthField(i32, SynthField.localBufferCount);

/** A buffer as it is in this block. It may be freed before the next, so look it up in each. */
export interface Buffer {
  readonly descriptor: i32;
  /** Interleaved, and empty if the buffer is not allocated. */
  readonly data: Floats;
  readonly frames: i32;
  readonly channels: i32;
  readonly sampleRate: f64;
}

/** Whether the server or the synth has a buffer of that number, allocated or not. */
export const isBufferNumber = (number: f32): boolean =>
  isBelow(i32(number), server.config.buffers + localBufferCount.value);

/** As in scsynth, a number that is out of range means buffer 0. */
export function bufferAt(number: f32): Buffer {
  const { buffers } = server.config;
  const index = i32(number);
  const local = index - buffers;
  const shared = server.layout.buffers + (isBelow(index, buffers) ? index : 0) * BUFFER_DESCRIPTOR_SIZE;
  const descriptor = isBelow(local, localBufferCount.value)
    ? localBuffers.value + local * BUFFER_DESCRIPTOR_SIZE
    : shared;
  const word = (offset: number): i32 => descriptors.ints(descriptor, BUFFER_DESCRIPTOR_SIZE / 4)[offset / 4];
  return {
    descriptor,
    data: bufferData.floats(word(BufferField.data), word(BufferField.samples)),
    frames: word(BufferField.frames),
    channels: word(BufferField.channels),
    sampleRate: descriptors.doubles(descriptor, BUFFER_DESCRIPTOR_SIZE / 8)[BufferField.sampleRate / 8],
  };
}
