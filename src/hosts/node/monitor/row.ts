import { add, setText } from '../../views/dom.ts';

/** In pixels, as in styles/rows.css. */
export const ROW_HEIGHT = 24;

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

const ITEM_ROLES: Readonly<Record<string, string | undefined>> = { tree: 'treeitem', listbox: 'option' };

export class RowElement {
  readonly element = document.createElement('button');
  private readonly cells: Record<'lead' | 'name' | 'note' | 'share' | 'value', HTMLElement>;

  constructor(listRole: string | null) {
    Object.assign(this.element, { className: 'row', role: listRole && ITEM_ROLES[listRole] });
    const cell = (kind: string): HTMLElement => add(this.element, 'span', kind);
    this.cells = {
      lead: cell('lead'),
      name: cell('name'),
      note: cell('note'),
      share: cell('share'),
      value: cell('value'),
    };
  }

  fill(row: Row, index: number, isTabStop: boolean): void {
    const { element, cells } = this;
    for (const kind of ['lead', 'name', 'note', 'value'] as const) setText(cells[kind], row[kind] ?? '');
    element.title = row.name;
    element.disabled = !row.choose;
    element.tabIndex = isTabStop ? 0 : -1;
    element.classList.toggle('dim', row.isDim === true);
    element.ariaExpanded = row.isOpen === undefined ? null : String(row.isOpen);
    element.ariaSelected = row.isChosen === undefined ? null : String(row.isChosen);
    element.ariaLevel = row.depth === undefined ? null : String(row.depth + 1);
    element.style.top = `${index * ROW_HEIGHT}px`;
    element.style.setProperty('--depth', String(row.depth ?? 0));
    cells.share.hidden = !Number.isFinite(row.share);
    cells.share.style.setProperty('--share', String(row.share));
  }
}
