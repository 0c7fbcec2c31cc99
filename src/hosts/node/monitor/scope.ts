import { add, byId } from './dom.ts';
import type { Link } from './link.ts';
import { ScopeSettings } from './scope-settings.ts';
import type { Status } from './status.ts';

/** All that one query gives. */
const MOST_SAMPLES = 1 << 16;
const SMALLEST_RANGE = 1 / 64;
/** The range follows a falling level by this factor for each picture. */
const RELEASE = 0.97;
const MARGIN = 12;
const COLUMNS = 10;

interface Trace {
  /** Interleaved. */
  readonly samples: readonly number[];
  readonly bus: number;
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

function showLegend(bus: number, channels: number): void {
  const legend = byId('legend');
  legend.replaceChildren();
  for (let channel = 0; channel < channels; channel++) {
    add(legend, 'li', '', `${bus + channel}`).style.setProperty('--trace', `var(--trace-${channel})`);
  }
}

export class ScopeView {
  private readonly canvas = byId<HTMLCanvasElement>('scope');
  private readonly settings = new ScopeSettings();
  private trace: Trace = { samples: [], bus: 0, channels: 0, first: 0, frames: 0 };
  private peak = 0;

  constructor() {
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.draw());
  }

  async refresh(link: Link, status: Status): Promise<void> {
    const { bus, channels, milliseconds } = this.settings.read(status);
    const wanted = Math.ceil((milliseconds * status.sampleRate) / 1000);
    const frames = Math.min(wanted, Math.floor(MOST_SAMPLES / channels / 2));
    // Twice as many, to leave room for the trigger.
    const samples = await link.list('/tssynth/scope', [bus, channels, 2 * frames], (reply) => reply.float());
    const finite = samples.filter(Number.isFinite);
    this.peak = finite.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), Math.min(1, this.peak * RELEASE));
    if (bus !== this.trace.bus || channels !== this.trace.channels) showLegend(bus, channels);
    this.trace = { samples, bus, channels, frames, first: trigger(samples, channels, frames) };
    this.draw();
  }

  private draw(): void {
    const { canvas } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const style = getComputedStyle(canvas);
    const range = 2 ** Math.ceil(Math.log2(Math.max(SMALLEST_RANGE, this.peak)));
    const yOf = (sample: number): number => height / 2 - (sample / range) * (height / 2 - MARGIN);

    pen.fillStyle = style.getPropertyValue('--grid');
    for (const level of [-1, -0.5, 0, 0.5, 1]) pen.fillRect(0, Math.round(yOf(level * range)), width, 1);
    for (let column = 1; column < COLUMNS; column++) pen.fillRect(Math.round((column * width) / COLUMNS), 0, 1, height);

    const { samples, channels, first, frames } = this.trace;
    pen.lineWidth = 1.5;
    pen.lineJoin = 'round';
    for (let channel = channels - 1; channel >= 0; channel--) {
      pen.strokeStyle = style.getPropertyValue(`--trace-${channel}`);
      pen.beginPath();
      for (let frame = 0; frame < frames; frame++) {
        pen.lineTo((frame * width) / (frames - 1), yOf(samples[(first + frame) * channels + channel]));
      }
      pen.stroke();
    }

    pen.font = `11px ${style.fontFamily}`;
    pen.fillStyle = style.getPropertyValue('--faint');
    pen.fillText(`±${Number(range.toPrecision(3))}`, 8, MARGIN + 14);
  }
}
