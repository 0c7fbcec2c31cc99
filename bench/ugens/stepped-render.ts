// A render that is let run as far as a mark that it prints, and tells the CPU time between its marks. It needs Linux.
import { Program } from '../processes.ts';
import { isInstalled, ROOMY, SAMPLE_RATE, type Server } from '../servers.ts';
import { MARK } from './scores.ts';

/** Servers that run at the same time on one core are slowed alike by whatever else the machine does. */
const ON_ONE_CORE = isInstalled('taskset') ? ['taskset', '-c', '0'] : [];

export class SteppedRender {
  private readonly server: Server;
  private readonly program: Program;
  /** The CPU time at each mark so far. */
  private readonly seconds: number[] = [0];
  private readUpTo = 0;
  private goal = { mark: 0, reach: (): void => {} };

  constructor(server: Server, score: string) {
    const job = ['-N', score, '_', '/dev/null', `${SAMPLE_RATE}`, 'RAW', 'float'];
    this.server = server;
    this.program = new Program([...ON_ONE_CORE, ...server.command, ...ROOMY, ...job], server.env);
    this.program.onOutput = () => this.noteMarks();
  }

  /** Leaves the server stopped, at the mark or a little past it. */
  async runTo(mark: number): Promise<void> {
    if (this.seconds.length > mark) return;
    this.program.signal('SIGCONT');
    await Promise.race([new Promise<void>((reach) => (this.goal = { mark, reach })), this.program.ended]);
    if (this.seconds.length <= mark) throw new Error(`${this.server.name} ended: ${this.program.output.slice(-200)}`);
  }

  secondsBetween(first: number, last: number): number {
    return this.seconds[last] - this.seconds[first];
  }

  async stop(): Promise<void> {
    this.program.signal('SIGKILL');
    await this.program.ended;
  }

  /** Marks that arrive together share the time since the one before. */
  private noteMarks(): void {
    const { program, seconds, goal } = this;
    const end = program.output.lastIndexOf('\n') + 1;
    const count = program.output.slice(this.readUpTo, end).split(MARK).length - 1;
    this.readUpTo = end;
    const [before, now] = [seconds[seconds.length - 1], program.mainThreadSeconds()];
    for (let mark = 1; mark <= count; mark++) seconds.push(before + ((now - before) * mark) / count);
    if (goal.mark === 0 || seconds.length <= goal.mark) return;
    program.signal('SIGSTOP');
    goal.reach();
  }
}
