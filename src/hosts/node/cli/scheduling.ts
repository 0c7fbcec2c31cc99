import { readFileSync } from 'node:fs';
import { attempt } from '../cache-folder.ts';

/** In /proc/self/stat, counted from the field after the program's name. */
const POLICY_FIELD = 38;
/** SCHED_FIFO and SCHED_RR. */
const REAL_TIME_POLICIES = ['1', '2'];

/**
 * sclang starts a server from a real-time thread, and on Linux every thread of ours would inherit that. Compiling and
 * rendering would then stop the rest of the machine, sclang included. The threads that make live sound ask for it anew.
 */
export async function dropInheritedRealTime(): Promise<void> {
  if (process.platform !== 'linux') return;
  const status = attempt(() => readFileSync('/proc/self/stat', 'utf8')) ?? '';
  const policy = status.slice(status.lastIndexOf(')') + 2).split(' ')[POLICY_FIELD];
  if (!REAL_TIME_POLICIES.includes(policy)) return;
  const { spawnSync } = await import('node:child_process');
  spawnSync('chrt', ['--all-tasks', '--other', '--pid', '0', `${process.pid}`], { stdio: 'ignore' });
}
