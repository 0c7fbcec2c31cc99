// Makes an instance of a program that the engine has linked, on the engine's thread or on a helper's.

import { entriesOf, type Param } from '../compiler/program.ts';
import { mathsLibrary } from '../maths/library.ts';

/** A host function, under the number that the engine's linker has given it. */
export interface HostCall {
  readonly name: string;
  readonly number: number;
  readonly params: readonly Param[];
}

/** A program with all that it imports settled. It is plain data. */
export interface Link {
  readonly id: string;
  /** Equal for links whose instances would do the same. */
  readonly key: string;
  readonly module: WebAssembly.Module;
  readonly constants: number;
  /** Their addresses, by id. */
  readonly tables: Readonly<Record<string, number>>;
  readonly kernels: readonly Link[];
  readonly hostCalls: readonly HostCall[];
}

export type HostImport = (synth: number, ...words: number[]) => unknown;

/** One thread's instances. It keeps one of each kernel. */
export class Instances {
  private readonly memory: WebAssembly.Memory;
  private readonly functions: WebAssembly.Table;
  private readonly bind: (call: HostCall) => HostImport;
  private readonly kernelEntries = new Map<string, WebAssembly.ModuleImports>();
  private readonly hostImports: HostImport[] = [];

  constructor(memory: WebAssembly.Memory, functions: WebAssembly.Table, bind: Instances['bind']) {
    this.memory = memory;
    this.functions = functions;
    this.bind = bind;
  }

  create({ module, constants, tables, kernels, hostCalls }: Link): WebAssembly.Exports {
    const host: WebAssembly.ModuleImports = {};
    for (const call of hostCalls) {
      this.hostImports[call.number] ??= this.bind(call);
      host[call.name] = this.hostImports[call.number];
    }
    return new WebAssembly.Instance(module, {
      env: { memory: this.memory, constants: constants | 0, functions: this.functions },
      math: mathsLibrary(),
      table: tables,
      kernel: Object.assign({}, ...kernels.map((kernel) => this.entriesOf(kernel))),
      host,
    }).exports;
  }

  private entriesOf(kernel: Link): WebAssembly.ModuleImports {
    const entries = this.kernelEntries.get(kernel.key) ?? entriesOf(kernel.id, this.create(kernel));
    this.kernelEntries.set(kernel.key, entries);
    return entries;
  }
}
