import type { OscReader } from '../../../core/osc/reader.ts';
import { byId, setText } from '../../views/dom.ts';
import { type Link, textOf, textOrNumberOf, Unanswered } from './link.ts';
import type { Row } from './row.ts';
import { RowList } from './row-list.ts';

/** A synth's id may go to another, so its serial number is what tells it. */
export type Subject = { readonly def: string } | { readonly id: number; readonly serial: number };

type ControlRow = Row & { readonly key: number };

interface Control {
  readonly name: string;
  readonly value: string | number;
  readonly annotations: ReadonlyMap<string, string | number>;
}

/** By the page's state, for a choice whose controls cannot be read yet. */
const WAITING: Readonly<Record<string, string | undefined>> = {
  paused: 'The page is paused. Resume to see its controls.',
  lost: 'Its controls cannot be read, as the server does not answer.',
};

function readControl(reply: OscReader): Control {
  const [name, value] = [textOf(reply), textOrNumberOf(reply)];
  const pairs = Array.from({ length: reply.int() }, () => [textOf(reply), textOrNumberOf(reply)] as const);
  return { name, value, annotations: new Map(pairs) };
}

function formatValue({ value, annotations }: Control): string {
  if (typeof value === 'string') return `${value[0] === 'a' ? 'audio' : 'control'} bus ${value.slice(1)}`;
  const plain = `${Number(value.toPrecision(6))} ${annotations.get('unit') ?? ''}`;
  return String(annotations.get('formatted') ?? plain).trim();
}

function rowsOf(controls: readonly Control[]): ControlRow[] {
  let first = 0;
  const rows = controls.map((control, index): ControlRow => {
    const { name, value, annotations } = control;
    if (name !== controls[first].name) first = index;
    const isElement = name === '' || index > first || controls[index + 1]?.name === name;
    const [min, max] = [Number(annotations.get('min')), Number(annotations.get('max'))];
    return {
      key: index,
      name: isElement ? `${name}[${index - first}]` : name,
      note: [annotations.get('group'), annotations.get('name')].filter((part) => part && part !== name).join(' · '),
      value: formatValue(control),
      share: (Number(value) - min) / (max - min),
    };
  });
  return rows.filter((_, index) => !controls[index].annotations.get('hidden'));
}

/** The controls of the synth or def that was last chosen. */
export class ControlsView {
  private subject: Subject | undefined;
  private readonly view = byId('controls');
  private readonly list = new RowList<ControlRow>(this.view, (row) => row);
  private readonly onChoice: (() => void)[] = [];

  /** The chosen def's name, or the chosen synth's serial number. */
  get chosen(): string | number | undefined {
    const { subject } = this;
    return subject && ('def' in subject ? subject.def : subject.serial);
  }

  listen(listener: () => void): void {
    this.onChoice.push(listener);
  }

  choose(subject: Subject, title: string): void {
    this.subject = subject;
    setText(byId('subject'), title);
    this.show([], WAITING[document.body.dataset.state as string] ?? 'Reading…');
    for (const listener of this.onChoice) listener();
    byId('controls-panel').scrollIntoView({ block: 'nearest' });
  }

  /** The server may be another one after a new connection. */
  reset(): void {
    if (typeof this.chosen === 'number') this.forget('The connection was lost. Choose a synth again.');
  }

  /** `listSerials` is called once the values have come. A synth that is still there then is the one that they are of. */
  async refresh(link: Link, listSerials: () => Promise<ReadonlySet<number>>): Promise<void> {
    const { subject } = this;
    const controls = subject && (await this.read(link, 'def' in subject ? subject.def : subject.id));
    const serials = await listSerials();
    if (!subject || subject !== this.subject) return;
    if ('id' in subject && !serials.has(subject.serial)) this.forget('It has ended.');
    else if (controls) this.show(rowsOf(controls), 'It has no controls.');
    else this.show([], 'def' in subject ? 'It has been freed.' : 'It has ended.');
  }

  private async read(link: Link, nameOrId: string | number): Promise<Control[] | undefined> {
    try {
      return await link.list('/tssynth/controls', [nameOrId], readControl, 1);
    } catch (error) {
      if (error instanceof Unanswered && error.message.endsWith('not found')) return undefined;
      throw error;
    }
  }

  private forget(why: string): void {
    this.subject = undefined;
    this.show([], why);
  }

  private show(rows: readonly ControlRow[], ifEmpty: string): void {
    this.view.dataset.empty = ifEmpty;
    this.list.show(rows);
  }
}
