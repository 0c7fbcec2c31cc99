// The globals that Node and a web page both have, and that the language itself lacks.

interface Globals {
  setTimeout(action: () => void, milliseconds: number): unknown;
  clearTimeout(timer: unknown): void;
  queueMicrotask(action: () => void): void;
  readonly console: { error(line: string): void };
}

const globals = globalThis as unknown as Globals;

/** A timer that is set for longer than this allows would fire at once. */
export function millisecondsOf(seconds: number): number {
  return Math.min(seconds * 1000, 2 ** 31 - 1);
}

/** Gives a function that cancels it. */
export function after(seconds: number, action: () => void): () => void {
  const timer = globals.setTimeout(action, millisecondsOf(seconds));
  return () => globals.clearTimeout(timer);
}

export const sleep = (seconds: number): Promise<void> => new Promise((wake) => after(seconds, wake));

/** Once the code that is running has ended. */
export const soon = (action: () => void): void => globals.queueMicrotask(action);

export const logToConsole = (line: string): void => globals.console.error(line);
