import type { OscReader } from '../../../core/osc/reader.ts';
import { byId, setText } from './dom.ts';
import { type Link, textOf, textOrNumberOf, Unanswered } from './link.ts';
import { type Row, RowList } from './row-list.ts';

/** A def's name, or a synth's id. */
export type Subject = string | number;

interface Control {
  readonly name: string;
  readonly value: string | number;
  readonly annotations: ReadonlyMap<string, string | number>;
}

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

function rowsOf(controls: readonly Control[]): Row[] {
  let first = 0;
  const rows = controls.map((control, index): Row => {
    const { name, value, annotations } = control;
    if (name !== controls[first].name) first = index;
    const isElement = name === '' || index > first || controls[index + 1]?.name === name;
    const [min, max] = [Number(annotations.get('min')), Number(annotations.get('max'))];
    return {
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
  subject: Subject | undefined;
  private readonly view = byId('controls');
  private readonly list = new RowList<Row>(this.view, (row) => row);

  choose(subject: Subject, title: string): void {
    this.subject = subject;
    setText(byId('subject'), title);
    this.show([], '');
  }

  async refresh(link: Link): Promise<void> {
    const { subject } = this;
    if (subject === undefined) return;
    try {
      const controls = await link.list('/tssynth/controls', [subject], readControl, 1);
      if (subject === this.subject) this.show(rowsOf(controls), 'It has no controls.');
    } catch (error) {
      if (!(error instanceof Unanswered && error.message.endsWith('not found'))) throw error;
      if (subject === this.subject) this.show([], typeof subject === 'number' ? 'It has ended.' : 'It has been freed.');
    }
  }

  private show(rows: readonly Row[], ifEmpty: string): void {
    this.view.dataset.empty = ifEmpty;
    this.list.show(rows);
  }
}
