import { commandLine } from '../files/byte-paths.ts';
import { createProgram } from './program.ts';
import { dropInheritedRealTime } from './scheduling.ts';
import { printError } from './terminal.ts';

dropInheritedRealTime()
  .then(() => createProgram().parseAsync(commandLine()))
  .catch((error: unknown) => {
    printError(error);
    process.exitCode = 1;
  });
