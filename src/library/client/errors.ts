import type { Reply } from '../../core/pieces/messages.ts';

/** The server answered a command with `/fail`. */
export class CommandError extends Error {
  override readonly name = 'CommandError';
  /** Such as `/s_new`. It is empty if the server refused the packet as a whole. */
  readonly command: string;
  /** The server's own words. */
  readonly reason: string;

  constructor({ args }: Reply) {
    const [command, reason] = [String(args[0] ?? ''), String(args[1] ?? '').trim()];
    super(`${command || 'the command'} failed: ${reason}`);
    this.command = command;
    this.reason = reason;
  }
}

/** What was waited for did not come in time. The server may still perform the command. */
export class TimeoutError extends Error {
  override readonly name = 'TimeoutError';
}
