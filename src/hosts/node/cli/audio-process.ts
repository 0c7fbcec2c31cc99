// What a process that makes live sound needs, whether it serves or plays.
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { setHeapFlags, setUsualFlags } from '../sound-flags.ts';
import { printError } from './terminal.ts';

/** How long the last lines have to leave, before the process ends whatever the audio library still holds. */
const EXIT_MS = 100;

/** With less room for new objects, the main thread compiles more slowly. */
const YOUNG_HEAP_BYTES = 8 << 20;
const HEAP_CHECK_MS = 500;

/** This thread's limit cannot be set any more, and V8 resets this flag whenever a thread starts. */
function keepYoungHeapSmall(): void {
  setInterval(() => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (young && young.space_size >= YOUNG_HEAP_BYTES) setFlagsFromString('--semi-space-growth-factor=1');
  }, HEAP_CHECK_MS).unref();
}

export async function asAudioProcess<Result>(run: () => Promise<Result>): Promise<Result> {
  setHeapFlags();
  keepYoungHeapSmall();
  // The command's bytecode is saved at the exit, and only serves under the flags that it starts with.
  process.prependOnceListener('exit', setUsualFlags);
  // A fault in a job or a socket must not end a performance.
  process.on('uncaughtException', printError);
  try {
    return await run();
  } finally {
    setTimeout(() => process.exit(), EXIT_MS).unref();
  }
}
