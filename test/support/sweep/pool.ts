// Checks shares of the sweep in processes of their own. They run a bundle, in which our compiler is quicker than it is
// under Vitest's loader, and they are kept, since V8 takes seconds to warm up to it.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { bundleScript } from '../../../tools/bundle-script.ts';
import type { Result, Share } from './shares.ts';

export async function startPool() {
  const script = await bundleScript(path.join(import.meta.dirname, 'checker.ts'));
  const started: ChildProcess[] = [];
  const idle: ChildProcess[] = [];

  function start(): ChildProcess {
    const checker = fork(script);
    started.push(checker);
    return checker;
  }

  /** There are as many processes as there are calls at once. One that dies fails only its own share. */
  function check(share: Share): Promise<Result> {
    const checker = idle.pop() ?? start();
    return new Promise((resolve, reject) => {
      const died = (code: number, signal: string) => reject(new Error(`the checker ended with ${signal ?? code}`));
      checker.once('exit', died).once('message', (result: Result) => {
        idle.push(checker.off('exit', died));
        resolve(result);
      });
      checker.send(share);
    });
  }

  async function stop(): Promise<void> {
    await Promise.all(started.map((checker) => checker.kill() && once(checker, 'exit')));
  }

  return { check, stop };
}
