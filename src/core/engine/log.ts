import type { EnginePlatform } from '../platform.ts';
import type { EngineOptions } from './host.ts';
import { LIMITS } from './limits.ts';

/** The least -V at which each kind of line is printed. */
export const Verbosity = { always: Number.NEGATIVE_INFINITY, warning: -1, information: 0 } as const;

/** Keeps a client's text from breaking a line or steering a terminal, and shows its bytes that are not UTF-8. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\udc80-\udcff]/gu,
    (char) => `\\x${(char.charCodeAt(0) & 0xff).toString(16).padStart(2, '0')}`,
  );
}

/** Whether a line of the log is about a command, a synth or a stream that failed. */
export function isFailure(line: string): boolean {
  return /^(FAILURE IN SERVER|ERROR: (synth|buffer) -?\d)/.test(line);
}

/** The engine's log. Live, it lets only so many entries through each second. */
export class Log {
  private readonly platform: EnginePlatform;
  private readonly options: EngineOptions;
  private framesThisSecond = 0;
  private entriesThisSecond = 0;

  constructor(options: EngineOptions, platform: EnginePlatform) {
    this.options = options;
    this.platform = platform;
  }

  line(line: string, verbosity: number = Verbosity.always): void {
    if (this.options.verbosity >= verbosity && this.admit()) this.platform.log(escapeControls(line));
  }

  /** A message of several lines. All but the first are indented, so that none can pass for an entry. */
  lines(text: string, verbosity: number = Verbosity.always): void {
    if (this.options.verbosity >= verbosity) this.listing(text.replaceAll('\n', '\n  ').split('\n'));
  }

  /** Lines that count as one entry, so that a listing is never cut. `lines` is only read if it is printed. */
  listing(lines: Iterable<string>): void {
    if (this.admit()) for (const line of lines) this.platform.log(escapeControls(line));
  }

  endBlock(): void {
    this.framesThisSecond += this.options.blockSize;
    if (this.framesThisSecond < this.options.sampleRate) return;
    const dropped = this.entriesThisSecond - LIMITS.logEntriesPerSecond;
    if (dropped > 0)
      this.platform.log(`${dropped} log entries were dropped (the limit is ${LIMITS.logEntriesPerSecond} a second)`);
    this.framesThisSecond = this.entriesThisSecond = 0;
  }

  private admit(): boolean {
    return !this.options.realTime || ++this.entriesThisSecond <= LIMITS.logEntriesPerSecond;
  }
}
