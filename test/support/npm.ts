import { existsSync } from 'node:fs';
import path from 'node:path';

/**
 * A program and its arguments, for `execFile`. On Windows npm and npx are batch files, which only a shell can start, and
 * a shell would take the arguments apart. So there Node runs the script that they would. Windows ignores a `#!` line,
 * so Node runs our own command too.
 */
export function portable(program: string, args: readonly string[]): [string, readonly string[]] {
  if (process.platform !== 'win32') return [program, args];
  if (path.basename(program) === 'tssynth') return [process.execPath, [program, ...args]];
  if (!['npm', 'npx'].includes(program)) return [program, args];
  const script = [path.dirname(process.execPath), ...(process.env.PATH ?? '').split(path.delimiter)]
    .map((folder) => path.join(folder, 'node_modules/npm/bin', `${program}-cli.js`))
    .find(existsSync);
  if (!script) throw new Error(`${program} is not installed beside Node, or on the PATH`);
  return [process.execPath, [script, ...args]];
}
