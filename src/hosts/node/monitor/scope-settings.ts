import { byId, setText } from '../../views/dom.ts';
import type { Status } from './status.ts';

const MOST_CHANNELS = 8;

/** The scope's fields. One that is out of range is corrected, with a word on why. */
export class ScopeSettings {
  private readonly bus = byId<HTMLInputElement>('scope-bus');
  private readonly channels = byId<HTMLInputElement>('scope-channels');
  private readonly note = byId('scope-note');
  private audioBuses: number | undefined;

  constructor() {
    for (const field of [this.bus, this.channels]) {
      field.oninput = () => {
        setText(this.note, '');
        this.correct();
      };
      field.onblur = () => this.correct(field);
    }
  }

  read({ audioBuses }: Status): { bus: number; channels: number; milliseconds: number } {
    this.audioBuses = audioBuses;
    return { ...this.correct(), milliseconds: Number(byId<HTMLSelectElement>('scope-span').value) };
  }

  /** A field may be empty while it is typed in, until it is `left`. */
  private correct(left?: HTMLInputElement): { bus: number; channels: number } {
    const { audioBuses = Infinity } = this;
    const within = (field: HTMLInputElement, max: number, why: string): number => {
      if (max < Infinity) field.max = `${max}`;
      field.style.setProperty('--digits', `${field.max.length}`);
      const value = Math.max(Number(field.min), Math.min(max, Math.trunc(Number(field.value))));
      if (field.value === '' ? field === left : Number(field.value) !== value) {
        field.value = `${value}`;
        setText(this.note, why);
      }
      return value;
    };
    const bus = within(this.bus, audioBuses - 1, `Buses go from 0 to ${audioBuses - 1}.`);
    const room = audioBuses - bus;
    const why =
      room < MOST_CHANNELS ? `The last bus is ${audioBuses - 1}.` : `It shows 1 to ${MOST_CHANNELS} channels.`;
    return { bus, channels: within(this.channels, Math.min(MOST_CHANNELS, room), why) };
  }
}
