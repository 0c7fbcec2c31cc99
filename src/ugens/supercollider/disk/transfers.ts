// What the disk UGens ask of the engine. It only starts the work, so none of these waits for the disk.
import { type Host, hostFunction } from '../../../core/dsp/index.ts';
import { BUFFER_DESCRIPTOR_SIZE } from '../../../core/memory/layout.ts';
import { bufferData, descriptors } from '../../parts/buffers.ts';

const TOUCHED = [descriptors, bufferData];

/** A LocalBuf has no number among the server's buffers, and never has a file. */
function withNumber({ layout, config }: Host, descriptor: number, use: (buffer: number) => void): void {
  const buffer = ((descriptor >>> 0) - layout.buffers) / BUFFER_DESCRIPTOR_SIZE;
  if (buffer < config.buffers) use(buffer);
}

export const refillHalf = hostFunction(
  'refillHalf',
  ['i32', 'i32', 'i32'],
  'void',
  (host, _synth, descriptor, half, loop) =>
    withNumber(host, descriptor, (buffer) => host.services.streams.refillHalf(buffer, half, loop !== 0)),
  TOUCHED,
  'now',
);

export const saveHalf = hostFunction(
  'saveHalf',
  ['i32', 'i32'],
  'void',
  (host, _synth, descriptor, half) =>
    withNumber(host, descriptor, (buffer) => host.services.streams.saveHalf(buffer, half)),
  TOUCHED,
  'now',
);

export const saveRest = hostFunction(
  'saveRest',
  ['i32'],
  'void',
  (host, _synth, descriptor) => withNumber(host, descriptor, (buffer) => host.services.streams.saveRest(buffer)),
  TOUCHED,
  'now',
);

export const reportPosition = hostFunction(
  'reportPosition',
  ['i32', 'f32'],
  'void',
  ({ services }, synth, id, frame) => services.sendReply(synth >>> 0, '/diskin', id, Float32Array.of(frame)),
  [],
  'later',
);
