import { add } from './dom.ts';

const KEPT_LINES = 1000;
/** Within so many pixels of the end, the log follows new lines. */
const NEAR_END = 24;

export interface LogLine {
  readonly time: string;
  readonly text: string;
  /** A class of theme.css. Without it, the text tells. */
  readonly kind?: string;
}

function kindOf(text: string): string {
  if (/^(FAILURE|ERROR)/.test(text)) return 'bad';
  return /^(WARNING|late |Audio dropouts)/.test(text) ? 'warning' : '';
}

export class LogLines {
  private readonly view: HTMLElement;
  private follows = true;
  private lastTop = 0;

  constructor(view: HTMLElement) {
    this.view = view;
    view.addEventListener('scroll', () => this.noteScroll());
    new ResizeObserver(() => this.follow()).observe(view);
  }

  clear(): void {
    this.follows = true;
    this.view.replaceChildren();
  }

  append(lines: readonly LogLine[]): void {
    const { view } = this;
    this.noteScroll();
    for (const { time, text, kind = kindOf(text) } of lines.slice(-KEPT_LINES)) {
      const line = add(view, 'div', 'line');
      add(line, 'time', '', time);
      add(line, 'span', kind, text);
    }
    while (view.childElementCount > KEPT_LINES) view.firstElementChild?.remove();
    if (lines.length > 0) this.follow();
  }

  /** Only scrolling up ends the following. A change of size can take the end out of view too. */
  private noteScroll(): void {
    const { scrollTop, clientHeight, scrollHeight } = this.view;
    this.follows = scrollTop + clientHeight > scrollHeight - NEAR_END || (this.follows && scrollTop >= this.lastTop);
    this.lastTop = scrollTop;
  }

  private follow(): void {
    if (this.follows) this.view.scrollTop = this.view.scrollHeight;
    this.lastTop = this.view.scrollTop;
  }
}
