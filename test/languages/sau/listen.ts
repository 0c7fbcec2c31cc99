import { expect } from 'vitest';
import { readSau } from '../../../src/languages/sau/index.ts';
import { filesOf, hear } from '../../support/pieces.ts';

/** At this rate, a frame is a millisecond. */
export const SLOW = { sampleRate: 1000, blockSize: 16 };

/** An R generator that stands still at +1, so that it shows its amplitude. */
export const ONE = 'Rsah mf f0';

/** Undoes the halving and the division by voices, for the left channel. */
export const PLAIN = 'S a1 cL';

export const compile = (text: string | Uint8Array, request = {}) =>
  readSau('a.sau', { files: filesOf({ 'a.sau': text }), ...SLOW, ...request });

export async function stereo(text: string, request = {}): Promise<number[][]> {
  const { channels, log } = await hear(compile(text, request), { ...SLOW, ...request });
  expect(log).toEqual([]);
  return channels.map((samples) => Array.from(samples, (sample) => sample + 0));
}

export const plain = async (text: string, request = {}): Promise<number[]> =>
  (await stereo(`${PLAIN} ${text}`, request))[0];

/** Each stretch of equal samples, as its value and its length. */
export function runsOf(samples: readonly number[]): number[][] {
  const runs: number[][] = [];
  for (const sample of samples) {
    const value = Number(sample.toFixed(4)) + 0;
    if (runs.at(-1)?.[0] === value) runs[runs.length - 1][1]++;
    else runs.push([value, 1]);
  }
  return runs;
}

export function expectNear(samples: readonly number[], valueAt: (n: number) => number, most: number, from = 0): void {
  expect(samples.length).toBeGreaterThan(from);
  const errors = samples.map((sample, n) => (n < from ? 0 : Math.abs(sample - valueAt(n))));
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(most);
}

/** What a Wsin gives from its second sample on: the mean of a sine between two phases, in cycles. */
export const sineBetween = (from: number, to: number): number =>
  (Math.cos(2 * Math.PI * from) - Math.cos(2 * Math.PI * to)) / (2 * Math.PI * (to - from));
