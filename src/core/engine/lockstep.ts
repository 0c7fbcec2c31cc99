import { CommandError } from './errors.ts';
import { type JobRequest, job, type Task } from './jobs.ts';

/** Runs tasks side by side, with one job for the next step of them all. They may only wait for buffer jobs. */
export function* inLockstep(tasks: readonly Task[]): Task {
  let steps = tasks.map((task) => ({ task, step: task.next() }));
  for (;;) {
    const waiting = steps.filter(({ step }) => !step.done);
    if (waiting.length === 0) return;
    const results = yield* job(
      'severalBufferJobs',
      waiting.map(({ step }) => step.value as JobRequest),
    );
    steps = results.map((result, index) => {
      const { task } = waiting[index];
      return { task, step: 'error' in result ? task.throw(new CommandError(result.error)) : task.next(result.output) };
    });
  }
}
