// The build turns each `import()` in the code of the workers and the worklet into a call of `importPart`.
// `page/parts.ts` tells why.

let load: (name: string) => Promise<unknown>;

export function loadPartsWith(loader: typeof load): void {
  load = loader;
}

export const importPart = (name: string): Promise<unknown> => load(name);
