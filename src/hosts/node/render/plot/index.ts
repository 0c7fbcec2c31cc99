// Draws a sound's waveforms above its spectrogram. It takes the sound as it streams by, in memory of a fixed size.
import type { SoundShape } from '../../../../soundfile/types.ts';
import { Canvas, type Colour, TEXT_HEIGHT } from './canvas.ts';
import { Spectrogram } from './spectrogram.ts';
import { Waveform } from './waveform.ts';

export const LAYOUT = { left: 84, right: 96, top: 16, bottom: 40, gap: 12, columns: 1200, lane: 121, spectrum: 420 };
const MOST_LANES = 8;
export const LOWEST_HERTZ = 20;
const DECIBEL_RANGE = 100;
const TICK = 5;

const PAPER: Colour = [16, 18, 24];
const PANEL: Colour = [28, 31, 40];
const GRID: Colour = [58, 63, 78];
const INK: Colour = [200, 205, 216];
const PEAKS: Colour = [62, 132, 204];
const POWER: Colour = [150, 205, 255];
const OVER: Colour = [255, 64, 64];
/** From silence to full scale. Each is lighter than the last, so the order holds without colour too. */
const HEAT: readonly Colour[] = [
  [0, 0, 4],
  [30, 16, 76],
  [118, 28, 116],
  [204, 62, 80],
  [250, 150, 30],
  [255, 250, 190],
];

function heatOf(decibels: number): Colour {
  const place = Math.min(Math.max(1 + decibels / DECIBEL_RANGE, 0), 1) * (HEAT.length - 1) || 0;
  const [from, to] = [HEAT[Math.floor(place)], HEAT[Math.ceil(place)]];
  const mix = (part: number): number => Math.round(from[part] + (to[part] - from[part]) * (place % 1));
  return [mix(0), mix(1), mix(2)];
}

/** The least of 1, 2 and 5 times a power of ten that is not below `value`. */
function roundedUp(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  // A float32 of 0.1 is a little above it.
  return [1, 2, 5, 10]
    .map((digit) => Number(`${digit}e${exponent}`))
    .find((step) => step * 1.000001 >= value) as number;
}

const shortly = (value: number): string => String(Number(value.toPrecision(6)));

export class Plot {
  private readonly sound: SoundShape;
  private readonly seconds: number;
  private readonly waveforms: Waveform[];
  private readonly spectrogram: Spectrogram;

  constructor(sound: SoundShape, frames: number) {
    const { columns } = LAYOUT;
    const channels = Math.min(sound.channels, MOST_LANES);
    this.sound = sound;
    this.seconds = Math.max(frames, 1) / sound.sampleRate;
    this.waveforms = Array.from({ length: channels }, () => new Waveform(columns, frames));
    this.spectrogram = new Spectrogram({ frames, sampleRate: sound.sampleRate, channels, columns });
  }

  /** Takes the next interleaved frames. */
  add(samples: Float32Array): void {
    for (const [channel, waveform] of this.waveforms.entries()) waveform.add(samples, channel, this.sound.channels);
    this.spectrogram.add(samples, this.sound.channels);
  }

  toPng(): Uint8Array {
    const { left, right, top, bottom, gap, columns, lane, spectrum } = LAYOUT;
    const spectrumTop = top + this.waveforms.length * (lane + gap);
    const canvas = new Canvas(left + columns + right, spectrumTop + spectrum + bottom, PAPER);
    const limit = roundedUp(Math.max(0.001, ...this.waveforms.map(({ peak }) => peak)));
    for (const channel of this.waveforms.keys())
      this.drawWaveform(canvas, channel, top + channel * (lane + gap), limit);
    this.drawSpectrogram(canvas, spectrumTop);
    drawLegend(canvas, spectrumTop);
    this.drawTimes(canvas, spectrumTop + spectrum);
    return canvas.toPng();
  }

  private drawWaveform(canvas: Canvas, channel: number, top: number, limit: number): void {
    const { left, columns, lane } = LAYOUT;
    const { lows, highs } = this.waveforms[channel];
    const yOf = (level: number): number => top + Math.round(((1 - level / limit) * (lane - 1)) / 2);
    const bar = (x: number, low: number, high: number, colour: Colour): void => {
      if (low <= high) canvas.fill(left + x, yOf(high), 1, yOf(low) - yOf(high) + 1, colour);
    };
    canvas.fill(left, top, columns, lane, PANEL);
    for (const level of [-limit / 2, 0, limit / 2]) canvas.fill(left, yOf(level), columns, 1, GRID);
    for (let x = 0; x < columns; x++) {
      const rms = this.waveforms[channel].rms(x);
      // Each column reaches to the one before, so that a slow wave is a line and not dots.
      bar(x, Math.min(lows[x], highs[x - 1] ?? lows[x]), Math.max(highs[x], lows[x - 1] ?? highs[x]), PEAKS);
      bar(x, Math.max(lows[x], -rms), Math.min(highs[x], rms), POWER);
      if (highs[x] > 1) bar(x, Math.max(1, lows[x]), highs[x], OVER);
      if (lows[x] < -1) bar(x, lows[x], Math.min(-1, highs[x]), OVER);
    }
    const label = limit < 10_000 ? shortly(limit) : limit.toExponential().replace('+', '');
    canvas.text(label, left - 2 * TICK, top + TEXT_HEIGHT / 2, 'right', INK);
    canvas.text('0', left - 2 * TICK, yOf(0), 'right', INK);
    canvas.text(`-${label}`, left - 2 * TICK, top + lane - TEXT_HEIGHT / 2, 'right', INK);
    const all = this.sound.channels > MOST_LANES ? `/${this.sound.channels}` : '';
    canvas.text(`ch ${channel + 1}${all}`, left + columns + TICK * 2, yOf(0), 'left', INK);
  }

  /** Frequencies go by their logarithms, up to half the sample rate. */
  private drawSpectrogram(canvas: Canvas, top: number): void {
    const { left, columns, spectrum: rows } = LAYOUT;
    const highest = this.sound.sampleRate / 2;
    const lowest = Math.min(LOWEST_HERTZ, highest / 100);
    const hertzAt = (y: number): number => highest * (lowest / highest) ** (y / rows);
    this.spectrogram.finish();
    for (let y = 0; y < rows; y++) {
      const [low, high] = [hertzAt(y + 1), hertzAt(y)];
      for (let x = 0; x < columns; x++)
        canvas.fill(left + x, top + y, 1, 1, heatOf(this.spectrogram.level(x, low, high)));
    }
    for (let hertz = roundedUp(lowest); hertz <= highest; hertz = roundedUp(hertz * 1.5)) {
      const y = top + Math.min(rows - 1, Math.floor((rows * Math.log(hertz / highest)) / Math.log(lowest / highest)));
      canvas.fill(left - TICK, y, TICK, 1, INK);
      canvas.text(hertz < 1000 ? `${hertz}Hz` : `${hertz / 1000}kHz`, left - 2 * TICK, y, 'right', INK);
    }
  }

  private drawTimes(canvas: Canvas, top: number): void {
    const { left, columns } = LAYOUT;
    const step = roundedUp(this.seconds / 12);
    for (let tick = 0; tick * step <= this.seconds * 1.000001; tick++) {
      const x = left + Math.min(columns - 1, Math.round((tick * step * columns) / this.seconds));
      canvas.fill(x, top, 1, TICK, INK);
      canvas.text(`${shortly(tick * step)}s`, x, top + TICK + TEXT_HEIGHT, 'centre', INK);
    }
  }
}

function drawLegend(canvas: Canvas, top: number): void {
  const { left, columns, spectrum: rows } = LAYOUT;
  const [x, width] = [left + columns + 2 * TICK, 12];
  for (let y = 0; y < rows; y++) canvas.fill(x, top + y, width, 1, heatOf((-DECIBEL_RANGE * y) / rows));
  for (let drop = 0; drop < DECIBEL_RANGE; drop += 20) {
    canvas.text(`${-drop}dB`, x + width + TICK, top + (rows * drop) / DECIBEL_RANGE, 'left', INK);
  }
}
