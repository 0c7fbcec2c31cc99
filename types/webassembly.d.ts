// The part of WebAssembly that portable code uses. TypeScript only has it together with the DOM's types.
declare namespace WebAssembly {
  // biome-ignore lint/complexity/noBannedTypes: compiled functions have no type, as in the DOM's declaration.
  type ExportValue = Function | Global | Memory | Table;
  type Exports = Record<string, ExportValue>;
  type ModuleImports = Record<string, ExportValue | number>;
  type Imports = Record<string, ModuleImports>;

  class Module {
    constructor(bytes: Uint8Array<ArrayBuffer>);
  }

  class Instance {
    constructor(module: Module, imports?: Imports);
    readonly exports: Exports;
  }

  class Global {
    constructor(descriptor: { value: 'i32'; mutable?: boolean }, value?: number);
    value: number;
  }

  class Memory {
    constructor(descriptor: { initial: number; maximum?: number; shared?: boolean });
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }

  class Table {
    constructor(descriptor: { element: 'anyfunc'; initial: number });
    readonly length: number;
    grow(count: number): number;
    set(index: number, value: ExportValue | null): void;
  }

  class CompileError extends Error {}
  class RuntimeError extends Error {}
}
