// What a process that makes live sound needs, whether it serves or plays.
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { printError } from './terminal.ts';

/** How long the last lines have to leave, before the process ends whatever the audio library still holds. */
const EXIT_MS = 100;

/** With less room for new objects, the main thread compiles more slowly. */
const YOUNG_HEAP_BYTES = 8 << 20;
const HEAP_CHECK_MS = 500;

/** V8's switches that a live process turns off. */
const SWITCHED_OFF = [
  // Some seconds after a thread falls quiet, V8 would stop it to compact its heap. On an audio thread that is a click.
  'memory-reducer',
  'compact',
  // It would compile a def's functions at their first call, and again those of a command that has not come for a while.
  'wasm-lazy-compilation',
  'flush-bytecode',
  // An audio thread must not wait for V8's helpers, which may have no core.
  'parallel-scavenge',
  'concurrent-array-buffer-sweeping',
];

/** The command's bytecode is saved at the exit, and only serves under the flags that it starts with. */
const USUAL_FLAGS = `${SWITCHED_OFF.map((name) => `--${name}`).join(' ')}
  --heap-growing-percent=0 --max-semi-space-size=0 --semi-space-growth-factor=2`;

/** Over a long set, V8 would let garbage take a hundred megabytes. */
function keepHeapsSmall(): void {
  setFlagsFromString('--heap-growing-percent=30');
  // This only binds the threads that start from now on. With less, every other new def would wait for a collection.
  setFlagsFromString('--max-semi-space-size=4');
  // V8 resets this flag whenever a thread starts.
  setInterval(() => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (young && young.space_size >= YOUNG_HEAP_BYTES) setFlagsFromString('--semi-space-growth-factor=1');
  }, HEAP_CHECK_MS).unref();
}

export async function asAudioProcess<Result>(run: () => Promise<Result>): Promise<Result> {
  setFlagsFromString(SWITCHED_OFF.map((name) => `--no-${name}`).join(' '));
  keepHeapsSmall();
  process.prependOnceListener('exit', () => setFlagsFromString(USUAL_FLAGS));
  // A fault in a job or a socket must not end a performance.
  process.on('uncaughtException', printError);
  try {
    return await run();
  } finally {
    setTimeout(() => process.exit(), EXIT_MS).unref();
  }
}
