/**
 * A worker's `execArgv`. By default it has the process's flags, but with --input-type, as in a library user's
 * `node --input-type=module --eval`, Node refuses to start it from a file.
 */
export function inheritedFlags(): string[] | undefined {
  return process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
}
