import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { LAYOUT, LOWEST_HERTZ, Plot } from '../../../../src/hosts/node/render/plot/index.ts';
import { Spectrogram } from '../../../../src/hosts/node/render/plot/spectrogram.ts';

const RATE = 48000;

function sound(frames: number, channels: number, sample: (time: number, channel: number) => number) {
  return Float32Array.from({ length: frames * channels }, (_, at) =>
    sample(Math.floor(at / channels) / RATE, at % channels),
  );
}

function draw(samples: Float32Array, channels: number, chunk = 1000 * channels) {
  const plot = new Plot({ channels, sampleRate: RATE }, samples.length / channels);
  for (let at = 0; at < samples.length; at += chunk) plot.add(samples.subarray(at, at + chunk));
  const { data, width } = PNG.sync.read(Buffer.from(plot.toPng()));
  /** The colours down a column of the plot, at a share of its width. */
  const column = (share: number, top: number, height: number) =>
    Array.from({ length: height }, (_, y) => {
      const at = 4 * ((top + y) * width + LAYOUT.left + Math.floor(share * LAYOUT.columns));
      return [...data.subarray(at, at + 3)];
    });
  const topOf = (lane: number) => LAYOUT.top + lane * (LAYOUT.lane + LAYOUT.gap);
  return {
    data,
    lane: (channel: number, share: number) => column(share, topOf(channel), LAYOUT.lane),
    spectrum: (share: number) => column(share, topOf(channels), LAYOUT.spectrum),
  };
}

test('a sine has its level at its frequency, though the channels are in opposite phase', () => {
  const spectrogram = new Spectrogram({ frames: RATE, sampleRate: RATE, channels: 2, columns: 10 });
  spectrogram.add(
    sound(RATE, 2, (time, channel) => (channel ? 0.1 : -0.1) * Math.sin(2 * Math.PI * 3000 * time)),
    2,
  );
  spectrogram.finish();
  for (const column of [1, 8]) expect(spectrogram.level(column, 2900, 3100)).toBeCloseTo(-20, 1);
  expect(spectrogram.level(5, 6000, 7000)).toBeLessThan(-100);
});

test('tones are drawn at their times and heights, however the sound is cut up', () => {
  const samples = sound(4 * RATE, 1, (time) => 0.5 * Math.sin(2 * Math.PI * (time < 2 ? 440 : 7000) * time));
  const plot = draw(samples, 1);
  for (const [share, hertz] of [
    [0.48, 440],
    [0.52, 7000],
  ]) {
    const lightness = plot.spectrum(share).map(([red, green, blue]) => red + green + blue);
    const row = (LAYOUT.spectrum * Math.log(RATE / 2 / hertz)) / Math.log(RATE / 2 / LOWEST_HERTZ);
    expect(Math.abs(lightness.indexOf(Math.max(...lightness)) + 0.5 - row)).toBeLessThan(2);
  }
  expect(draw(samples, 1, 77777).data.equals(plot.data)).toBe(true);
});

test('each channel has its height, and only what is over full scale is red', () => {
  const plot = draw(
    sound(12 * RATE, 2, (time, channel) => (channel ? 2 : 0.5) * Math.sin(2 * Math.PI * 1000 * time)),
    2,
  );
  const shares = (channel: number) =>
    [([, , blue]) => blue > 200, ([red]) => red === 255].map(
      (is) => plot.lane(channel, 0.5).filter(is).length / LAYOUT.lane,
    );
  expect(shares(0)).toEqual([expect.closeTo(0.25, 1), 0]);
  expect(shares(1)).toEqual([expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]);
});

test.each([1, 3, 1199])('a sound of %i frames spans the plot', (frames) => {
  const plot = draw(new Float32Array(frames).fill(0.5), 1);
  for (const share of [0, 0.5, 0.9999]) expect(plot.lane(0, share)[0][2]).toBeGreaterThan(200);
});
