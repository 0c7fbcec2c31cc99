// Starts programs, and reads what they use. CPU time and memory come from Linux's /proc, and are NaN elsewhere.
import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const TICKS_PER_SECOND = 100;

const folder = mkdtempSync(path.join(tmpdir(), 'tssynth-bench-'));
const children = new Set<ChildProcess>();

process.on('exit', () => {
  for (const child of children) {
    child.kill();
    // One that is stopped would never see that.
    if (process.platform === 'linux') child.kill('SIGCONT');
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** A path that is removed when the benchmark ends. */
export const scratch = (name: string): string => path.join(folder, name);

/** A running program. It does not outlive the benchmark. */
export class Program {
  /** All that it has printed. */
  output = '';
  onOutput = (): void => {};
  /** Its exit code, or null after a signal. */
  readonly ended: Promise<number | null>;
  private readonly child: ChildProcess;

  constructor([program, ...args]: readonly string[], env: NodeJS.ProcessEnv = {}) {
    const child = spawn(program, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
    this.child = child;
    children.add(child);
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        this.output += text;
        this.onOutput();
      });
    }
    this.ended = new Promise((resolve, reject) => child.on('error', reject).on('close', resolve));
    child.on('exit', () => children.delete(child));
  }

  get isRunning(): boolean {
    return children.has(this.child);
  }

  /** Resident now, the shared part of that, or resident at the peak so far. */
  megabytes(field: 'VmRSS' | 'RssShmem' | 'VmHWM'): number {
    return (Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readProc(this.child.pid, 'status'))?.[1]) * 1024) / 1e6;
  }

  cpuSeconds(): number {
    return secondsAt(this.child.pid, 11);
  }

  /** Finer than `cpuSeconds`. */
  mainThreadSeconds(): number {
    return Number.parseInt(readProc(this.child.pid, 'schedstat'), 10) / 1e9;
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name);
  }

  async stop(): Promise<void> {
    this.child.kill();
    // An overloaded server may never get to the signal.
    const timer = setTimeout(() => this.child.kill('SIGKILL'), 3000);
    await this.ended;
    clearTimeout(timer);
  }
}

/** The CPU time of all programs that have ended. */
export const endedCpuSeconds = (): number => secondsAt(process.pid, 13);

/** The CPU time of the whole machine, less that of the benchmark and of its programs that have ended. */
export function othersCpuSeconds(): number {
  const [user, nice, system] = readProc('.', 'stat').split(/\s+/).slice(1).map(Number);
  return (user + nice + system) / TICKS_PER_SECOND - secondsAt(process.pid, 11) - endedCpuSeconds();
}

function readProc(pid: number | '.' | undefined, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** User and system time, which are neighbours among the fields after the program's name. */
function secondsAt(pid: number | undefined, field: number): number {
  const fields = readProc(pid, 'stat')
    .replace(/^.*\) /, '')
    .split(' ');
  return (Number(fields[field]) + Number(fields[field + 1])) / TICKS_PER_SECOND;
}
