// The example groove, recorded live and rendered.
import { setTimeout as sleep } from 'node:timers/promises';
import { render, Score, startServer } from 'tssynth';
import { expect, test } from 'vitest';
import groove from '../../examples/groove.ts';
import { readSound, scratchPaths } from '../support/sounds.ts';

const scratch = scratchPaths();
const [RATE, BEATS] = [48_000, 8];
const FRAMES_IN_BEAT = (RATE * 60) / 125;
/** A drum on each half beat, and a stab after three sixteenths of each two beats. */
const ONSETS = [0, 0.5, 0.75, 1, 1.5].flatMap((beat) => [0, 2, 4, 6].map((bar) => (bar + beat) * FRAMES_IN_BEAT));
const [WINDOW, REACH] = [1000, 100];

async function rendered(change = (_score: Score) => {}) {
  const score = new Score({ duration: (BEATS * FRAMES_IN_BEAT) / RATE });
  await groove(score);
  change(score);
  return (await render(score)).channelData[0];
}

/** For each note, the shift at which the start of it fits best, and the share of its energy that then differs. */
function fitsOf(expected: Float32Array, actual: Float32Array) {
  const firstSound = (samples) => samples.findIndex((sample) => sample !== 0);
  const start = firstSound(actual) - firstSound(expected);
  const fits = ONSETS.map((onset) => {
    const note = expected.subarray(onset, onset + WINDOW);
    const energy = (shift?: number) =>
      note.reduce(
        (sum, x, at) => sum + (x - (shift === undefined ? 0 : (actual[start + onset + shift + at] ?? 0))) ** 2,
        0,
      );
    const shifts = Array.from({ length: 2 * REACH + 1 }, (_, index) => index - REACH);
    return shifts.map((shift) => ({ shift, error: energy(shift) / energy() })).sort((a, b) => a.error - b.error)[0];
  });
  const shifts = fits.map(({ shift }) => shift);
  return { spread: Math.max(...shifts) - Math.min(...shifts), error: Math.max(...fits.map(({ error }) => error)) };
}

test('the comparison notices notes that drift, and one that is missing', async () => {
  const expected = await rendered();
  expect(fitsOf(expected, await rendered((score) => score.setTempo(125.005))).spread).toBeGreaterThan(2);
  expect(fitsOf(expected, await rendered((score) => score.loop('stabs', [], { at: 1 }))).error).toBeGreaterThan(0.1);
});

// A machine that stalls the server for a tenth of a second moves all later notes.
test('its recording has the notes of its render, spaced alike to within two samples', { retry: 2 }, async () => {
  const server = await startServer({ device: null, sampleRate: RATE });
  try {
    const take = await server.record(scratch('live.wav'), { channels: 1, format: 'float' });
    await groove(server);
    while (server.beat < BEATS) await sleep(50);
    await take.stop();
  } finally {
    await server.close();
  }
  const { spread, error } = fitsOf(await rendered(), (await readSound(scratch('live.wav'))).samples);
  console.log(`the notes' shifts spread over ${spread} samples, and the worst differs by ${(100 * error).toFixed(2)}%`);
  expect(spread).toBeLessThanOrEqual(2);
  expect(error).toBeLessThan(0.02);
});
