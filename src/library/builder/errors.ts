/** Puts `place` before the message of whatever `action` throws. */
export function naming<Result>(place: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    // It stays the same error, so that its stack still leads to the user's line.
    const { message, stack } = error;
    error.message = `${place}: ${message}`;
    error.stack = stack?.replace(`: ${message}`, () => `: ${error.message}`);
    throw error;
  }
}

/** Plain JavaScript has no compiler to catch a misspelt name. `known` is a list of words. */
export function checkSettings(owner: string, settings: object, known: string): void {
  if (typeof settings !== 'object' || settings === null) throw new TypeError(`${owner} takes an object of ${known}`);
  const unknown = Object.keys(settings).find((name) => !known.split(', ').includes(name));
  if (unknown !== undefined) throw new Error(`${owner} has no setting '${unknown}' (its settings: ${known})`);
}
