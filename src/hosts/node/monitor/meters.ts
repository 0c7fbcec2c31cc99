import { add, byId } from '../../views/dom.ts';
import type { Link } from './link.ts';
import type { Status } from './status.ts';

export const METER_SECONDS = 0.1;
const FLOOR_DB = -60;
const MARKS_DB = [0, -12, -24, -36, -48, -60];
const HOLD_MS = 1500;
/** All that one query gives. */
const MOST_METERS = 64;

const decibels = (amplitude: number): number => Math.max(FLOOR_DB, 20 * Math.log10(amplitude || 0));
const heightOf = (db: number): string => String(Math.min(1, 1 - db / FLOOR_DB));

class Meter {
  private readonly bar: HTMLElement;
  private held = 0;
  private heldAt = 0;

  constructor(parent: HTMLElement, kind: string, bus: number) {
    const column = add(parent, 'div', 'meter');
    this.bar = add(column, 'div', 'bar');
    Object.assign(this.bar, { role: 'meter', ariaLabel: `${kind} ${bus}`, ariaValueMin: FLOOR_DB, ariaValueMax: 0 });
    for (const part of ['peak', 'rms', 'held']) add(this.bar, 'div', part);
    add(column, 'span', '', `${bus}`);
  }

  show(peak: number, rms: number): void {
    const { bar } = this;
    const now = performance.now();
    if (peak >= this.held || now - this.heldAt > HOLD_MS) [this.held, this.heldAt] = [peak || 0, now];
    for (const [name, level] of Object.entries({ peak, rms, held: this.held })) {
      bar.style.setProperty(`--${name}`, heightOf(decibels(level)));
    }
    const isSilent = decibels(this.held) === FLOOR_DB;
    bar.classList.toggle('clipped', this.held > 1);
    bar.classList.toggle('silent', isSilent);
    bar.ariaValueNow = decibels(peak).toFixed(1);
    bar.title = isSilent ? '' : `${decibels(this.held).toFixed(1)} dBFS`;
  }
}

/** The levels of the outputs, and of the inputs, whose buses follow them. */
export class MetersView {
  private readonly view = byId('meters');
  private meters: Meter[] = [];
  private layout = '';

  async refresh(link: Link, { outputs, inputs }: Status): Promise<void> {
    const count = Math.min(outputs + inputs, MOST_METERS);
    if (this.layout !== `${outputs} ${inputs}`) this.build(Math.min(outputs, count), count);
    this.layout = `${outputs} ${inputs}`;
    const args = [0, count, METER_SECONDS];
    const rows = await link.list('/tssynth/levels', args, (reply) => [reply.int(), reply.float(), reply.float()]);
    for (const [bus, peak, rms] of rows) this.meters[bus].show(peak, rms);
  }

  private build(outputs: number, count: number): void {
    this.view.replaceChildren();
    this.meters = [];
    const scale = add(this.view, 'div', 'scale');
    for (const db of MARKS_DB) add(scale, 'span', '', `${db}`.replace('-', '−'));
    this.addBank('Output', outputs);
    this.addBank('Input', count - outputs);
  }

  private addBank(kind: string, count: number): void {
    if (count === 0) return;
    const bank = add(this.view, 'div', 'bank');
    bank.style.setProperty('--count', `${count}`);
    for (let index = 0; index < count; index++) this.meters.push(new Meter(bank, kind, this.meters.length));
    add(bank, 'h3', '', `${kind}s`);
  }
}
