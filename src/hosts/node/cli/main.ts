import { createProgram } from './program.ts';
import { printError } from './terminal.ts';

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    printError(error);
    process.exitCode = 1;
  });
