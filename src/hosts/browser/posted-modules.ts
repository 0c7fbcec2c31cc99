// For a browser that cannot post a WebAssembly.Module to a worklet. Each module has its bytes beside it.

interface Code {
  readonly module: WebAssembly.Module | null;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** A copy of the plain objects and the lists in `value`, with another module in each piece of code. */
function withEach<Value>(value: Value, moduleOf: (code: Code) => Code['module']): Value {
  if (Array.isArray(value)) return value.map((item) => withEach(item, moduleOf)) as Value;
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withEach(item, moduleOf)]));
  if ('module' in copy && copy.bytes instanceof Uint8Array) copy.module = moduleOf(copy as unknown as Code);
  return copy as Value;
}

export const withoutModules = <Value>(value: Value): Value => withEach(value, () => null);

export const withModules = <Value>(value: Value): Value =>
  withEach(value, ({ bytes }) => new WebAssembly.Module(bytes));
