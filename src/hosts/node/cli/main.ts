import { commandLine } from '../files/byte-paths.ts';
import { dropInheritedRealTime } from '../threads/priority.ts';
import { createProgram } from './program.ts';
import { printError } from './terminal.ts';

dropInheritedRealTime();
createProgram()
  .parseAsync(commandLine())
  .catch((error: unknown) => {
    printError(error);
    process.exitCode = 1;
  });
