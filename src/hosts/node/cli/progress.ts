import { isatty } from 'node:tty';
import { escapeControls, isFailure } from '../../../core/engine/log.ts';
import { print, writeRemark } from './terminal.ts';
import { clockTime, counted } from './wording.ts';

const BAR_WIDTH = 30;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';
/** In a narrow terminal, a bar that wrapped would leave a line behind at each redraw. */
const unwrapped = (text: string): string => `\x1b[?7l${text}\x1b[?7h`;

/** One slip can fail every note of a long piece. */
const MOST_FAILURES_SHOWN = 20;

/** What the user sees while a piece is performed: the engine's log, and a progress bar if stderr is a terminal. */
export class Progress {
  failures = 0;
  private readonly hasBar: boolean;
  private bar = '';
  private drawnAt = Number.NEGATIVE_INFINITY;

  constructor(quiet: boolean) {
    this.hasBar = !quiet && isatty(2) && process.env.TERM !== 'dumb';
  }

  /** Takes the engine's lines. What the piece prints itself, with Poll say, goes to stdout. */
  readonly log = (line: string): void => {
    if (isFailure(line) && ++this.failures > MOST_FAILURES_SHOWN) return;
    if (isFailure(line) || /^warning/i.test(line)) this.remark(line);
    else this.aboveBar(() => print(line));
  };

  /** Takes a stage's warnings and errors. An error that the user can still mend does not fail the piece. */
  logOfStage(line: string, canBeMended = false): void {
    if (line.startsWith('ERROR') && !canBeMended) this.failures++;
    this.remark(escapeControls(line));
  }

  warn(text: string): void {
    this.remark(`WARNING: ${text}`);
  }

  /** Both are seconds of the piece. `total` may be infinite. */
  show(done: number, total: number): void {
    if (!this.hasBar || performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    const share = Math.min(1, done / total);
    const bar = '#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    const percent = String(Math.floor(100 * share)).padStart(3);
    this.bar = Number.isFinite(total)
      ? `[${bar}] ${percent}%  ${clockTime(done)} of ${clockTime(total)}`
      : `${clockTime(done)}  (Ctrl-C stops)`;
    writeRemark(ERASE_LINE + unwrapped(this.bar));
  }

  hide(): void {
    if (this.bar) writeRemark(ERASE_LINE);
    this.bar = '';
  }

  /** Says how many failures there were, if any, and tells whether there were none. */
  conclude(): boolean {
    const shown = this.failures > MOST_FAILURES_SHOWN ? `; the first ${MOST_FAILURES_SHOWN} are shown` : '';
    if (this.failures > 0) this.remark(`ERROR: the piece had ${counted(this.failures, 'failure')}${shown}`);
    return this.failures === 0;
  }

  private remark(line: string): void {
    this.aboveBar(() => writeRemark(`${line}\n`));
  }

  /** The next `show` draws the bar again. */
  private aboveBar(write: () => void): void {
    this.hide();
    write();
  }
}
