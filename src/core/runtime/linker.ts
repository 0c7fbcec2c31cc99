import type { Program } from '../compiler/program.ts';
import type { Host, HostFunction } from '../dsp/host.ts';
import { Views } from '../dsp/host-arguments.ts';
import { type HostCall, type HostImport, Instances, type Link } from './link.ts';
import type { Runner } from './parallel/runner.ts';
import { CORE_HOST_FUNCTIONS } from './walker-calls.ts';

export interface Linked {
  readonly exports: WebAssembly.Exports;
  /** Its `constants` is a heap block, or 0. */
  readonly link: Link;
}

/** Gives a plug-in's host function, if it is loaded. */
export type FindHostFunction = (name: string) => HostFunction | undefined;

type Body = (host: Host, synth: number, ...args: unknown[]) => unknown;

/** Instantiates programs in one memory, with the tables, kernels and host functions that they need. */
export class Linker {
  private readonly host: Host;
  private readonly runner: Runner;
  private readonly find: FindHostFunction;
  private readonly instances: Instances;
  private readonly views: Views;
  /** Tables and the constants of kernels, by id. They stay as long as the engine does. */
  private readonly addresses = new Map<string, number>();
  private readonly kernels = new WeakMap<Program, Link>();
  /** By number. */
  private readonly hostFunctions: HostFunction[] = [];

  constructor(host: Host, functions: WebAssembly.Table, runner: Runner, find: FindHostFunction) {
    this.host = host;
    this.runner = runner;
    this.find = find;
    this.views = new Views(host.memory.wasm);
    this.instances = new Instances(host.memory.wasm, functions, (call) => this.bind(call));
  }

  /** `placed` is where the caller has put the program's constants, if it has. */
  link(program: Program, placed?: number): Linked {
    const link = this.settle(program, () => placed ?? this.place(program.constants));
    return { exports: this.instances.create(link), link };
  }

  /** Makes a call that was put off, with numbers and arrays. */
  call(number: number, synth: number, args: readonly unknown[]): void {
    (this.hostFunctions[number].body as Body)(this.host, synth, ...args);
  }

  /** The constants are placed last, so that they are not lost if something else is refused. */
  private settle({ id, module, ...needs }: Program, placeConstants: () => number): Link {
    const tables = Object.fromEntries(needs.tables.map(({ id, bytes }) => [id, this.placeOnce(id, bytes) | 0]));
    const kernels = needs.kernels.map((kernel) => this.settleKernel(kernel));
    const hostCalls = needs.hostFunctions.map((name) => this.numbered(name));
    const key = [id, ...hostCalls.map(({ number }) => number), ...kernels.map(({ key }) => key)].join();
    return { id, key, module, tables, kernels, hostCalls, constants: placeConstants() };
  }

  private settleKernel(kernel: Program): Link {
    const link = this.kernels.get(kernel) ?? this.settle(kernel, () => this.placeOnce(kernel.id, kernel.constants));
    this.kernels.set(kernel, link);
    return link;
  }

  private numbered(name: string): HostCall {
    const found = CORE_HOST_FUNCTIONS[name] ?? this.find(name);
    if (!found) throw new Error(`no plug-in offers the host function '${name}'`);
    if (!this.hostFunctions.includes(found)) this.hostFunctions.push(found);
    return { name, number: this.hostFunctions.indexOf(found), params: found.params };
  }

  private bind(call: HostCall): HostImport {
    const { host, runner } = this;
    const { number, params } = call;
    const body = this.hostFunctions[number].body as Body;
    const direct: HostImport = params.includes('floats') ? this.withViews(body, params) : body.bind(undefined, host);
    const later: HostImport = (synth, ...words) => runner.putOff(call, synth, words);
    // V8 makes no array for arguments that are only handed on.
    return (...args) => (runner.isRunning ? later : direct)(...args);
  }

  private withViews(body: Body, params: HostCall['params']): HostImport {
    const { host, views } = this;
    const args: unknown[] = [host, 0, ...params.map(() => 0)];
    return (...words) => {
      args[1] = words[0];
      for (let index = 0, at = 1; index < params.length; index++) {
        args[2 + index] = params[index] === 'floats' ? views.get(words[at++], words[at++]) : words[at++];
      }
      return Reflect.apply(body, undefined, args);
    };
  }

  private placeOnce(id: string, values: ArrayBufferView): number {
    const address = this.addresses.get(id) ?? this.place(values);
    this.addresses.set(id, address);
    return address;
  }

  private place({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    if (byteLength === 0) return 0;
    const address = this.host.heap.allocateUnzeroed(byteLength);
    if (address === 0)
      throw new RangeError(`out of memory for the def's constants: ${this.host.heap.shortage(byteLength)}`);
    this.host.memory.u8.set(new Uint8Array(buffer, byteOffset, byteLength), address);
    return address;
  }
}
