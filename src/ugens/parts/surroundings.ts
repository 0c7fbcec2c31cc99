// What a user's UGen may know of its unit, the server and buffers: the core's own views, less addresses and scheduling.
import { type f32, server as wholeServer, ugen as wholeUGen, unit as wholeUnit } from '../../core/dsp/index.ts';
import type { Declaration, UGen } from '../../core/dsp/ugen.ts';
import { type Buffer as WholeBuffer, bufferAt as wholeBufferAt } from './buffers.ts';

function only<Whole extends object, Key extends keyof Whole>(whole: Whole, keys: readonly Key[]): Pick<Whole, Key> {
  const fields = keys.map((key) => [key, { get: () => whole[key], enumerable: true }]);
  return Object.defineProperties({}, Object.fromEntries(fields)) as Pick<Whole, Key>;
}

/** The unit that is being compiled. Its rates are its own: at control rate, one sample is one block. */
export const unit = only(wholeUnit, [
  'isAudio',
  'sampleRate',
  'sampleDur',
  'radiansPerSample',
  'blockSize',
  'slopeFactor',
  'sampleIndex',
  'isStarting',
  'inputs',
  'outputs',
]);

/** The def's audio rate and block size, whatever the unit's own. */
export const server = only(wholeServer, ['sampleRate', 'blockSize', 'follows']);

/** A buffer as it is in this block. It may be freed before the next, so look it up in each. */
export type Buffer = Omit<WholeBuffer, 'descriptor'>;

/** As in scsynth, a number that is out of range means buffer 0. */
export const bufferAt: (number: f32) => Buffer = wholeBufferAt;

export const DECLARED = ['inputs', 'outputs', 'rates', 'first', 'check', 'approximation', 'setup'] as const;

/** Declares a UGen. Its name is the one that it is exported by. */
export const ugen: <const Inputs extends Declaration['inputs']>(
  declaration: Pick<Declaration<Inputs>, (typeof DECLARED)[number]>,
) => UGen<Inputs> = wholeUGen;
