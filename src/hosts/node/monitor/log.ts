import { add, byId } from './dom.ts';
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

  /** The server may be another one after a new connection. */
  clear(): void {
    this.next = 0;
    this.view.replaceChildren();
  }

  refresh(link: Link): Promise<void> {
    return link.ask('/tssynth/log', [this.next], (reply) => {
      const { view } = this;
      const [total, first] = [reply.int(), reply.int()];
      const follows = view.scrollTop + view.clientHeight > view.scrollHeight - NEAR_END;
      if (first > this.next) this.addLine('', `${first - this.next} lines are not shown`, 'dim');
      while (reply.more) {
        const [time, text] = [new Date(1000 * reply.number()), textOf(reply)];
        this.addLine(time.toTimeString().slice(0, 8), text, kindOf(text));
      }
      while (view.childElementCount > KEPT_LINES) view.firstElementChild?.remove();
      if (follows && total > this.next) view.scrollTop = view.scrollHeight;
      this.next = total;
      return true;
    });
  }

  private addLine(time: string, text: string, kind: string): void {
    const line = add(this.view, 'div', 'line');
    add(line, 'time', '', time);
    add(line, 'span', kind, text);
  }
}
