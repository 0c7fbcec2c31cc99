/** For work whose failure only costs time or a nicety, such as reading a cache or raising a priority. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
