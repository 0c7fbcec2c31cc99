import { CHANNELS, rule, SAMPLE_RATE } from './checks.ts';

/** Samples in memory. Full scale is 1. */
export interface Sound {
  readonly sampleRate: number;
  /** An array for each channel, all of one length. */
  readonly channelData: readonly Float32Array[];
}

export const SOUND = rule('a whole sampleRate and channelData, a list of Float32Arrays of one length', (value) => {
  const { sampleRate, channelData } = (value ?? {}) as Sound;
  return (
    SAMPLE_RATE.accepts(sampleRate) &&
    Array.isArray(channelData) &&
    CHANNELS.accepts(channelData.length) &&
    channelData.every((data) => data instanceof Float32Array && data.length === channelData[0].length)
  );
});
