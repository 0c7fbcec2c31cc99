// As scsynth, we print all to stdout: some clients take any text on stderr for a failure. Subcommands use both.
import type { Writable } from 'node:stream';
import { messageOf } from '../../../core/engine/errors.ts';
import { escapeControls } from '../../../core/engine/log.ts';

let output: Writable | undefined;
let remarks: Writable | undefined;

export function redirectOutput(stream: Writable): Writable {
  // A client that closes our stdout does not mean us to stop.
  output = stream.on('error', () => {});
  return output;
}

/** Bytes that are written, and that nobody has read yet. */
export function unreadOutput(): number {
  return output?.writableLength ?? 0;
}

export function write(text: string): void {
  (output ?? redirectOutput(process.stdout)).write(text);
}

export function print(line: string): void {
  write(`${line}\n`);
}

export function printError(error: unknown): void {
  print(`ERROR: ${escapeControls(messageOf(error))}`);
}

export function redirectRemarks(stream: Writable): Writable {
  remarks = stream.on('error', () => {});
  return remarks;
}

/** To stderr, where a subcommand puts all that is not its result. */
export function writeRemark(text: string): void {
  (remarks ?? redirectRemarks(process.stderr)).write(text);
}

/** A subcommand's error. One in a source text has several lines, which are safe to print already. */
export function printFailure(error: unknown): void {
  const isOfSource = error instanceof Error && error.name === 'SourceError';
  writeRemark(isOfSource ? `${error.message}\n` : `ERROR: ${escapeControls(messageOf(error))}\n`);
}

/** Calls `stop` on the first request to end. A second one ends the process at once. */
export function onStopSignal(stop: (signal: NodeJS.Signals) => void): void {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const listener = (signal: NodeJS.Signals): void => {
    for (const each of signals) process.off(each, listener);
    stop(signal);
  };
  for (const signal of signals) process.on(signal, listener);
}
