/** The functions that compiled code calls by number. Entry 0 stays empty: in a node's header it means none. */
export class FunctionTable {
  readonly wasm = new WebAssembly.Table({ element: 'anyfunc', initial: 1 });
  private readonly free: number[] = [];

  add(code: WebAssembly.ExportValue): number {
    if (this.free.length === 0) {
      const count = this.wasm.length + 15;
      const first = this.wasm.grow(count);
      for (let entry = first + count - 1; entry >= first; entry--) this.free.push(entry);
    }
    const entry = this.free.pop() as number;
    this.wasm.set(entry, code);
    return entry;
  }

  remove(entry: number): void {
    this.wasm.set(entry, null);
    this.free.push(entry);
  }
}
