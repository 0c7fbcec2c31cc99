import { add, byId, clockOf } from './dom.ts';
import { type Link, textOf } from './link.ts';

const KEPT_LINES = 1000;
/** Within so many pixels of the end, the log follows new lines. */
const NEAR_END = 24;

function kindOf(text: string): string {
  if (/^(FAILURE|ERROR)/.test(text)) return 'bad';
  return /^(WARNING|late |Audio dropouts)/.test(text) ? 'warning' : '';
}

export class LogView {
  private readonly view = byId('log');
  /** The number of the next line. */
  private next = 0;
  private follows = true;
  private lastTop = 0;

  constructor() {
    this.view.addEventListener('scroll', () => this.noteScroll());
    new ResizeObserver(() => this.follow()).observe(this.view);
  }

  /** The server may be another one after a new connection. */
  reset(): void {
    this.follows = true;
    this.next = 0;
    this.view.replaceChildren();
  }

  refresh(link: Link): Promise<void> {
    return link.ask('/tssynth/log', [this.next], (reply) => {
      const { view } = this;
      const [total, first] = [reply.int(), reply.int()];
      this.noteScroll();
      if (first > this.next) this.addLine('', `${first - this.next} lines are not shown`, 'dim');
      while (reply.more) {
        const [time, text] = [new Date(1000 * reply.number()), textOf(reply)];
        this.addLine(clockOf(time), text, kindOf(text));
      }
      while (view.childElementCount > KEPT_LINES) view.firstElementChild?.remove();
      if (total > this.next) this.follow();
      this.next = total;
      return true;
    });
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

  private addLine(time: string, text: string, kind: string): void {
    const line = add(this.view, 'div', 'line');
    add(line, 'time', '', time);
    add(line, 'span', kind, text);
  }
}
