import { add } from '../../views/dom.ts';
import { ROW_HEIGHT, type Row, RowElement } from './row.ts';

/** It stays with one thing for as long as that lasts, wherever its row moves. */
type Key = string | number;

/**
 * A list or a tree that has elements only for the rows in view, so that thousands cost no more than a few. It is one
 * stop for the Tab key, and the arrow keys move within it.
 */
export class RowList<Item extends { readonly key: Key }> {
  private readonly view: HTMLElement;
  private readonly sheet: HTMLElement;
  private readonly describe: (item: Item) => Row;
  private elements = new Map<Key, RowElement>();
  private items: readonly Item[] = [];
  /** The index of the row that has the focus, or last had it. It keeps its element when it is out of view. */
  private active = -1;
  private pressed: Key | undefined;

  constructor(view: HTMLElement, describe: (item: Item) => Row) {
    this.view = view;
    this.sheet = add(view, 'div', 'sheet');
    this.describe = describe;
    view.addEventListener('scroll', () => this.draw());
    view.addEventListener('keydown', (event) => this.obey(event));
    view.addEventListener('focusin', ({ target }) => {
      this.active = this.indexOf(this.keyAt(target));
      this.draw();
    });
    view.addEventListener('pointerdown', ({ target }) => {
      this.pressed = this.keyAt(target);
    });
    // Rows may move between the press and the release. A click by a key has no press.
    view.addEventListener('click', ({ target, detail }) => {
      const index = this.indexOf(detail > 0 ? this.pressed : this.keyAt(target));
      if (index < 0) return;
      this.focus(index);
      this.describe(this.items[index]).choose?.();
    });
    new ResizeObserver(() => this.draw()).observe(view);
  }

  show(items: readonly Item[]): void {
    const { view, active } = this;
    const hasFocus = this.keyAt(document.activeElement) !== undefined;
    const wasInView =
      (active + 1) * ROW_HEIGHT > view.scrollTop && active * ROW_HEIGHT < view.scrollTop + view.clientHeight;
    const key = this.items[active]?.key;
    this.items = items;
    this.sheet.style.height = `${items.length * ROW_HEIGHT}px`;
    this.active = this.indexOf(key);
    const hasGone = hasFocus && this.active < 0;
    if (hasGone) this.active = Math.min(active, items.length - 1);
    if (hasFocus && wasInView && this.active !== active) this.scrollToActive();
    this.draw();
    if (hasGone) this.focus(this.active);
  }

  draw(): void {
    const { view, sheet, items, active } = this;
    view.classList.toggle('empty', items.length === 0);
    const top = Math.floor(view.scrollTop / ROW_HEIGHT);
    const end = Math.min(items.length, top + Math.ceil(view.clientHeight / ROW_HEIGHT) + 2);
    const first = Math.max(0, top - 1);
    const indices = Array.from({ length: end - first }, (_, at) => first + at);
    if (active >= 0 && active < first) indices.unshift(active);
    else if (active >= end) indices.push(active);

    const before = this.elements;
    this.elements = new Map();
    for (const index of indices) {
      const { key } = items[index];
      const row = before.get(key) ?? new RowElement(view.role);
      before.delete(key);
      this.elements.set(key, row);
      row.fill(this.describe(items[index]), index, index === (active < 0 ? top : active));
    }
    for (const { element } of before.values()) element.remove();
    // An element that is moved loses the focus, so the others make way for that one.
    let next = sheet.firstElementChild;
    for (const { element } of this.elements.values()) {
      if (element === next || element === document.activeElement) next = element.nextElementSibling;
      else sheet.insertBefore(element, next);
    }
  }

  private indexOf(key: Key | undefined): number {
    return key === undefined ? -1 : this.items.findIndex((item) => item.key === key);
  }

  private keyAt(target: EventTarget | null): Key | undefined {
    return [...this.elements].find(([, { element }]) => element.contains(target as Node))?.[0];
  }

  private scrollToActive(): void {
    const { view } = this;
    const top = this.active * ROW_HEIGHT;
    view.scrollTop = Math.min(top, Math.max(view.scrollTop, top + ROW_HEIGHT - view.clientHeight));
  }

  private focus(index: number): HTMLElement | undefined {
    this.active = index;
    this.draw();
    const element = this.elements.get(this.items[index]?.key)?.element;
    element?.focus({ preventScroll: true });
    return element;
  }

  private obey(event: KeyboardEvent): void {
    const { items, active } = this;
    if (active < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    const { isOpen, depth = 0, choose } = this.describe(items[active]);
    const depthAt = (index: number): number => (items[index] ? (this.describe(items[index]).depth ?? 0) : -1);
    const page = Math.floor(this.view.clientHeight / ROW_HEIGHT);
    const moves: Record<string, (() => number) | undefined> = {
      ArrowDown: () => active + 1,
      ArrowUp: () => active - 1,
      PageDown: () => active + page,
      PageUp: () => active - page,
      Home: () => 0,
      End: () => items.length,
      ArrowRight: () => (depthAt(active + 1) > depth ? active + 1 : active),
      ArrowLeft: () =>
        depth > 0 ? items.findLastIndex((_, index) => index < active && depthAt(index) < depth) : active,
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    const folds = isOpen !== undefined && event.key === (isOpen ? 'ArrowLeft' : 'ArrowRight');
    if (folds) choose?.();
    this.focus(folds ? active : Math.max(0, Math.min(move(), items.length - 1)))?.scrollIntoView({ block: 'nearest' });
  }
}
