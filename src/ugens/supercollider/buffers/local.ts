'use dsp';

// Buffers that belong to a synth, and filling a buffer as a synth starts.
import {
  controls,
  f64,
  firstSample,
  floats,
  givesOwnBuffer,
  i32,
  ints,
  min,
  server,
  sharedInDef,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { BUFFER_DESCRIPTOR_SIZE, BufferField } from '../../../core/memory/layout.ts';
import { bufferAt, descriptors, localBufferCount, localBuffers } from '../../parts/buffers.ts';
import { warn } from '../../parts/services.ts';

const WORDS = BUFFER_DESCRIPTOR_SIZE / 4;
/** More than any memory holds, and few enough for an i32. */
const TOO_MANY_SAMPLES = 2 ** 30;

/** Gives the synth a descriptor for each LocalBuf of its def. Returns their numbers, last first. */
function reserveDescriptors(): number[] {
  const units = unit.def.ugens.filter(({ name }) => name === 'LocalBuf');
  localBuffers.value = ints(units.length * WORDS).address;
  localBufferCount.value = units.length;
  return units.map((_, index) => index).reverse();
}

/** A buffer of zeros that lasts as long as the synth. If there is no room for it, it stays unallocated. */
export const LocalBuf = ugen({
  rates: ['ir'],
  inputs: { numChannels: 1, numFrames: 1 },
  setup({ numChannels, numFrames }) {
    const slot = sharedInDef(localBuffers, reserveDescriptors).pop() as number;
    const [channels, frames] = [i32(numChannels), i32(numFrames)];
    const data = floats(channels > 0 && frames > 0 ? i32(min(f64(channels) * frames, TOO_MANY_SAMPLES)) : 0);
    const address = localBuffers.value + slot * BUFFER_DESCRIPTOR_SIZE;
    const words = descriptors.ints(address, WORDS);
    if (data.length > 0) {
      words[BufferField.data / 4] = data.address;
      words[BufferField.frames / 4] = frames;
      words[BufferField.channels / 4] = channels;
      words[BufferField.samples / 4] = data.length;
    }
    descriptors.doubles(address, WORDS / 2)[BufferField.sampleRate / 8] = server.sampleRate;
    givesOwnBuffer();
    firstSample(server.config.buffers + slot);
  },
});

/** Declares how many LocalBufs follow. They are counted when the def is compiled, so it has nothing left to do. */
export const MaxLocalBufs = ugen({
  rates: ['ir'],
  inputs: { count: 0 },
  setup: () => () => 0,
});

export const SetBuf = ugen({
  rates: ['ir'],
  inputs: { buf: 0, offset: 0, count: 0, values: controls },
  setup({ buf, offset, count, values }) {
    const { data } = bufferAt(buf);
    if (data.length === 0) warn('SetBuf: the buffer is not allocated');
    if (values.length === 0) return;
    const [start, length] = [i32(offset), min(i32(count), values.length)];
    for (let index: i32 = 0; index < length; index++) data[start + index] = values[index];
  },
});

export const ClearBuf = ugen({
  rates: ['ir'],
  inputs: { buf: 0 },
  setup({ buf }) {
    const { data } = bufferAt(buf);
    if (data.length === 0) warn('ClearBuf: the buffer is not allocated');
    for (let index: i32 = 0; index < data.length; index++) data[index] = 0;
  },
});
