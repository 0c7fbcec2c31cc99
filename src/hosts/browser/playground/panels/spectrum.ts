import { plot, type Sheet } from '../../../views/plot.ts';

const [LOWEST_HERTZ, HIGHEST_HERTZ] = [20, 20_000];
export const FLOOR_DB = -96;
const MARKS_DB = [-24, -48, -72];
const MARKS_HERTZ = new Map(
  [100, 1000, 10_000].map((hertz) => [hertz, hertz < 1000 ? `${hertz} Hz` : `${hertz / 1000} k`]),
);
/** An analyser shows a sine of full scale so much lower: by its Blackman window, and by the negative frequencies. */
const LOSS_DB = 20 * Math.log10(0.42 / 2);

export class Spectrum {
  private readonly redraw: () => void;
  /** In decibels. */
  private bins: Float32Array = new Float32Array();
  private hertzPerBin = 1;

  constructor(canvas: HTMLCanvasElement) {
    this.redraw = plot(canvas, (sheet) => this.draw(sheet));
  }

  /** The frequency of the highest bin, from the parabola through it and its neighbours. */
  get strongest(): number | undefined {
    const { bins } = this;
    let top = 1;
    for (let bin = 2; bin < bins.length - 1; bin++) if (bins[bin] > bins[top]) top = bin;
    const [before, level, after] = [bins[top - 1], bins[top], bins[top + 1]];
    const bin = top + (before - after) / (2 * (before - 2 * level + after));
    return level - LOSS_DB > FLOOR_DB && before < level && Number.isFinite(bin) ? bin * this.hertzPerBin : undefined;
  }

  show(bins: Float32Array, hertzPerBin: number): void {
    [this.bins, this.hertzPerBin] = [bins, hertzPerBin];
    this.redraw();
  }

  private draw({ pen, width, height, colour }: Sheet): void {
    const xOf = (hertz: number): number =>
      (width * Math.log(hertz / LOWEST_HERTZ)) / Math.log(HIGHEST_HERTZ / LOWEST_HERTZ);
    const yOf = (db: number): number => Math.min(height + 2, (height * db) / FLOOR_DB);

    pen.fillStyle = colour('grid');
    for (const db of MARKS_DB) pen.fillRect(0, Math.round(yOf(db)), width, 1);
    for (const decade of [10, ...MARKS_HERTZ.keys()]) {
      for (const step of [1, 2, 5]) pen.fillRect(Math.round(xOf(decade * step)), 0, 1, height);
    }

    // Where several bins share a pixel, the highest counts.
    let [lastX, highest] = [-Infinity, -Infinity];
    pen.moveTo(-width, height + 2);
    for (let bin = 1; bin < this.bins.length; bin++) {
      const x = xOf(bin * this.hertzPerBin);
      highest = Math.max(highest, this.bins[bin] - LOSS_DB);
      if (x - lastX < 1) continue;
      pen.lineTo(x, yOf(highest));
      [lastX, highest] = [x, -Infinity];
    }
    pen.lineTo(lastX, height + 2);
    pen.fillStyle = pen.strokeStyle = colour('trace-0');
    pen.stroke();
    pen.globalAlpha = 0.15;
    pen.fill();

    pen.globalAlpha = 1;
    pen.fillStyle = colour('faint');
    for (const db of MARKS_DB) pen.fillText(`−${-db}`, 8, yOf(db) - 4);
    for (const [hertz, label] of MARKS_HERTZ) pen.fillText(label, xOf(hertz) + 4, 14);
  }
}
