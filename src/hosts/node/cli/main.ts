import { createProgram } from './program.ts';
import { dropInheritedRealTime } from './scheduling.ts';
import { printError } from './terminal.ts';

dropInheritedRealTime()
  .then(() => createProgram().parseAsync())
  .catch((error: unknown) => {
    printError(error);
    process.exitCode = 1;
  });
