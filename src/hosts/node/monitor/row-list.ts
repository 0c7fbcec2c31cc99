import { add, setText } from './dom.ts';

/** In pixels, as in style.css. */
const ROW_HEIGHT = 24;

export interface Row {
  /** An id or a mark, before the name. */
  readonly lead?: string;
  readonly name: string;
  readonly note?: string;
  readonly value: string;
  /** The length of its bar, from 0 to 1. Without a finite one it has none. */
  readonly share?: number;
  readonly depth?: number;
  readonly isDim?: boolean;
  readonly isChosen?: boolean;
  /** Only in a row that can be folded. */
  readonly isOpen?: boolean;
  choose?(): void;
}

/** A list that has elements only for the rows in view, so that thousands cost no more than a few. */
export class RowList<Item> {
  private readonly view: HTMLElement;
  private readonly sheet: HTMLElement;
  private readonly describe: (item: Item) => Row;
  private readonly slots: Slot[] = [];
  private items: readonly Item[] = [];

  constructor(view: HTMLElement, describe: (item: Item) => Row) {
    this.view = view;
    this.sheet = add(view, 'div', 'sheet');
    this.describe = describe;
    view.addEventListener('scroll', () => this.draw());
    new ResizeObserver(() => this.draw()).observe(view);
  }

  show(items: readonly Item[]): void {
    this.items = items;
    this.draw();
  }

  draw(): void {
    const { view, sheet, slots, items } = this;
    view.classList.toggle('empty', items.length === 0);
    sheet.style.height = `${items.length * ROW_HEIGHT}px`;
    // A row more at each end lets the Tab key move on past the edge.
    const count = Math.min(items.length, Math.ceil(view.clientHeight / ROW_HEIGHT) + 3);
    const first = Math.max(0, Math.min(items.length - count, Math.floor(view.scrollTop / ROW_HEIGHT) - 1));
    sheet.style.paddingTop = `${first * ROW_HEIGHT}px`;
    while (slots.length < count) slots.push(new Slot(sheet));
    for (const slot of slots.splice(count)) slot.element.remove();
    for (const [index, slot] of slots.entries()) slot.fill(this.describe(items[first + index]));
  }
}

class Slot {
  readonly element: HTMLButtonElement;
  private readonly cells: Record<'lead' | 'name' | 'note' | 'share' | 'value', HTMLElement>;

  constructor(parent: HTMLElement) {
    this.element = add(parent, 'button', 'row');
    const cell = (kind: string): HTMLElement => add(this.element, 'span', kind);
    this.cells = {
      lead: cell('lead'),
      name: cell('name'),
      note: cell('note'),
      share: cell('share'),
      value: cell('value'),
    };
  }

  fill(row: Row): void {
    const { element, cells } = this;
    for (const kind of ['lead', 'name', 'note', 'value'] as const) setText(cells[kind], row[kind] ?? '');
    element.title = row.name;
    element.disabled = !row.choose;
    element.onclick = row.choose ?? null;
    element.classList.toggle('dim', row.isDim === true);
    element.ariaExpanded = row.isOpen === undefined ? null : String(row.isOpen);
    element.ariaCurrent = row.isChosen ? 'true' : null;
    element.style.setProperty('--depth', String(row.depth ?? 0));
    cells.share.hidden = !Number.isFinite(row.share);
    cells.share.style.setProperty('--share', String(row.share));
  }
}
