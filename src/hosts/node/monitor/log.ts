import { byId, clockOf } from '../../views/dom.ts';
import { type LogLine, LogLines } from '../../views/log-lines.ts';
import { type Link, textOf } from './link.ts';

export class LogView {
  private readonly view = new LogLines(byId('log'));
  /** The number of the next line. */
  private next = 0;

  /** The server may be another one after a new connection. */
  reset(): void {
    this.next = 0;
    this.view.clear();
  }

  refresh(link: Link): Promise<void> {
    return link.ask('/tssynth/log', [this.next], (reply) => {
      const [total, first] = [reply.int(), reply.int()];
      const lines: LogLine[] = [];
      if (first > this.next) lines.push({ time: '', text: `${first - this.next} lines are not shown`, kind: 'dim' });
      while (reply.more) lines.push({ time: clockOf(new Date(1000 * reply.number())), text: textOf(reply) });
      this.view.append(lines);
      this.next = total;
      return true;
    });
  }
}
