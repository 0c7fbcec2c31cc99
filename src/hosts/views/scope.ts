import { plot, type Sheet } from './plot.ts';

const SMALLEST_RANGE = 1 / 64;
/** The range follows a falling level by this factor for each picture. */
const RELEASE = 0.97;
const MARGIN = 12;
const COLUMNS = 10;

interface Trace {
  /** Interleaved. */
  readonly samples: readonly number[];
  readonly channels: number;
  /** The frames to show. */
  readonly first: number;
  readonly frames: number;
}

/** The first channel's steepest rise through zero, so that a steady tone stands still. */
function trigger(samples: readonly number[], channels: number, frames: number): number {
  let [best, steepest] = [0, 0];
  for (let frame = 1; frame < frames; frame++) {
    const [before, after] = [samples[(frame - 1) * channels], samples[frame * channels]];
    if (before <= 0 && after > 0 && after - before > steepest) [best, steepest] = [frame, after - before];
  }
  return best;
}

export class Scope {
  private readonly redraw: () => void;
  private trace: Trace = { samples: [], channels: 0, first: 0, frames: 0 };
  private peak = 0;

  constructor(canvas: HTMLCanvasElement) {
    this.redraw = plot(canvas, (sheet) => this.draw(sheet));
  }

  /** The samples are interleaved, and twice as many as the frames to show, to leave room for the trigger. */
  show(samples: readonly number[], channels: number, frames: number): void {
    const finite = samples.filter(Number.isFinite);
    this.peak = finite.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), Math.min(1, this.peak * RELEASE));
    this.trace = { samples, channels, frames, first: trigger(samples, channels, frames) };
    this.redraw();
  }

  private draw({ pen, width, height, colour }: Sheet): void {
    const range = 2 ** Math.ceil(Math.log2(Math.max(SMALLEST_RANGE, this.peak)));
    const yOf = (sample: number): number => height / 2 - (sample / range) * (height / 2 - MARGIN);

    pen.fillStyle = colour('grid');
    for (const level of [-1, -0.5, 0, 0.5, 1]) pen.fillRect(0, Math.round(yOf(level * range)), width, 1);
    for (let column = 1; column < COLUMNS; column++) pen.fillRect(Math.round((column * width) / COLUMNS), 0, 1, height);

    const { samples, channels, first, frames } = this.trace;
    for (let channel = channels - 1; channel >= 0; channel--) {
      pen.strokeStyle = colour(`trace-${channel}`);
      pen.beginPath();
      for (let frame = 0; frame < frames; frame++) {
        pen.lineTo((frame * width) / (frames - 1), yOf(samples[(first + frame) * channels + channel]));
      }
      pen.stroke();
    }

    pen.fillStyle = colour('faint');
    pen.fillText(`±${Number(range.toPrecision(3))}`, 8, MARGIN + 14);
  }
}
