import { expect } from 'vitest';
import { readSynthScript } from '../../../src/languages/synthscript/index.ts';
import { midiFile } from '../../support/midi.ts';
import { filesOf, hear } from '../../support/pieces.ts';

/** A block is two milliseconds. */
export const RATE = 8000;
const ENGINE = { sampleRate: RATE, blockSize: 16 };

/** The net `s` is heard on the left, at its own level. */
export const LEFT = 'AudioNet s(); out2sumUG speaker(in=s, [bearing=-45]);';

/** The speaker comes last, so that it is not a tick late. */
export const algorithm = (body: string, header = '', name = 'A', program = 1) =>
  `Algorithm ${name}([Program=${program}${header && `, ${header}`}]) { ${body} ${LEFT} }`;

/** `midi` is one track of `[millisecond, ...bytes]`. */
export function compile(text: string | Uint8Array, { files = {}, midi, ...request }: Record<string, unknown> = {}) {
  const all = { 'a.dla': text, ...(files as object), ...(midi ? { 'a.mid': midiFile([midi as number[][]]) } : {}) };
  return readSynthScript('a.dla', { files: filesOf(all), midiPath: midi ? 'a.mid' : undefined, ...ENGINE, ...request });
}

export async function perform(text: string | Uint8Array, request: Record<string, unknown> = {}) {
  const piece = await compile(text, { seconds: 0.2, ...request });
  const { channels, log } = await hear(piece, { ...ENGINE, ...request });
  return { piece, left: channels[0], right: channels[1], log };
}

/** The left channel of a script that has nothing to report. */
export async function play(text: string | Uint8Array, request = {}) {
  const { piece, left, log } = await perform(text, request);
  expect([...piece.warnings, ...log]).toEqual([]);
  return left;
}

/** The events that reach the net `e`, as a trace shows them. */
export async function eventsOf(body: string, request = {}, after = '') {
  const { log } = await perform(algorithm(`${body} EventNet e(); mergerNF spy(in1=e, [trace=1]);`) + after, request);
  return log.map((line) => line.replace('A: spy.in1: ', ''));
}

export async function errorsOf(text: string | Uint8Array, request = {}): Promise<string[]> {
  const error = await compile(text, request).then(
    () => expect.unreachable('it was accepted'),
    (error) => error,
  );
  return error.problems ?? [error.message];
}

/** The amplitude of one frequency, under a Hann window. */
export function amplitudeOf(samples: Float32Array, hertz: number, from = 0, to = samples.length / RATE, rate = RATE) {
  const part = samples.subarray(Math.round(from * rate), Math.round(to * rate));
  let [real, imaginary] = [0, 0];
  for (const [n, sample] of part.entries()) {
    const weighted = sample * (1 - Math.cos((2 * Math.PI * n) / part.length));
    real += weighted * Math.cos((2 * Math.PI * hertz * n) / rate);
    imaginary += weighted * Math.sin((2 * Math.PI * hertz * n) / rate);
  }
  return (2 * Math.hypot(real, imaginary)) / part.length;
}

/** These sines, by frequency, and nothing else. */
export function expectTones(
  samples: Float32Array,
  tones: Record<number, number>,
  from = 0,
  to = samples.length / RATE,
) {
  for (const [hertz, level] of Object.entries(tones)) {
    expect(amplitudeOf(samples, Number(hertz), from, to), `${hertz} Hz`).toBeCloseTo(level, 2);
  }
  const part = samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
  const power = part.reduce((sum, sample) => sum + sample * sample, 0) / part.length;
  const expected = Object.values(tones).reduce((sum, level) => sum + (level * level) / 2, 0);
  expect(Math.abs(power - expected)).toBeLessThanOrEqual(0.03 * expected);
}

export function expectSamples(samples: Float32Array, valueAt: (n: number) => number, most = 1e-4) {
  expect(samples.length).toBeGreaterThan(0);
  expect(samples.reduce((worst, sample, n) => Math.max(worst, Math.abs(sample - valueAt(n))), 0)).toBeLessThan(most);
}

export const hertzOf = (key: number) => 440 * 2 ** ((key - 69) / 12);
