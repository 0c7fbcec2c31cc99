'use dsp';

// Facts about a buffer.
import { server, type UGen, ugen } from '../../../core/dsp/index.ts';
import { type Buffer, bufferAt } from '../../parts/buffers.ts';

function fact(value: (buffer: Buffer) => number): UGen {
  return ugen({
    rates: ['kr', 'ir'],
    inputs: { bufnum: 0 },
    setup:
      ({ bufnum }) =>
      () =>
        value(bufferAt(bufnum)),
  });
}

export const BufFrames = fact(({ frames }) => frames);
export const BufChannels = fact(({ channels }) => channels);
export const BufSamples = fact(({ data }) => data.length);
export const BufSampleRate = fact(({ sampleRate }) => sampleRate);
/** The playback rate that gives the original pitch. */
export const BufRateScale = fact(({ sampleRate }) => sampleRate * (1 / server.sampleRate));
export const BufDur = fact(({ frames, sampleRate }) => (frames === 0 ? 0 : frames * (1 / sampleRate)));
