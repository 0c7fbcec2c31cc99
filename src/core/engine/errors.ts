/** A command's refusal. The client gets `/fail command message`, followed by `value` if there is one. */
export class CommandError extends Error {
  readonly value: number | undefined;

  constructor(message: string, value?: number) {
    super(message);
    this.value = value;
  }
}

/** A refusal of source text. Its message has several lines, which the log keeps apart. */
export class TextError extends CommandError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
