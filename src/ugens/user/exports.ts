export type Exports = Record<string, unknown>;

/** As in an ES module, a name that is not exported is a mistake, and not undefined. */
export function strictly(exported: Exports, specifier: string): Exports {
  return new Proxy(exported, {
    get(_, name): unknown {
      if (typeof name === 'symbol' || name === '__esModule' || name in exported) return exported[name as string];
      throw new ReferenceError(`'${specifier}' does not export ${name}; check the import`);
    },
  });
}
