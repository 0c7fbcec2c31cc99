// Calls from compiled code to plain TypeScript, for what is rare or needs the engine.

import { type Resource, SYNTH, type Type } from '../compiler/ir.ts';
import type { Param } from '../compiler/program.ts';
import type { Heap } from '../memory/heap.ts';
import type { WorldConfig, WorldLayout } from '../memory/layout.ts';
import type { Memory } from '../memory/memory.ts';
import type { Area, Floats } from './arrays.ts';
import type { UnitServices } from './services.ts';
import type { NumberArray } from './staging/memory-array.ts';
import { HOST, HOST_TIMINGS } from './staging/sharing.ts';
import { builder } from './staging/trace.ts';
import { assignable, read } from './staging/values.ts';

export interface Host {
  readonly config: WorldConfig;
  readonly layout: WorldLayout;
  readonly memory: Memory;
  readonly heap: Heap;
  readonly services: UnitServices;
}

type Args<Params extends readonly Param[], Array> = {
  [At in keyof Params]: Params[At] extends 'floats' ? Array : number;
};

/** What an engine needs to serve the calls. A module imports it by its name, which a plug-in has to offer. */
export interface HostFunction {
  readonly importName: string;
  readonly params: readonly Param[];
  readonly body: (host: Host, synth: number, ...args: never[]) => unknown;
}

/**
 * Declare one in a file without 'use dsp'. The body gets the running synth's address, and a view for each array.
 * `touches` lists the shared memory that it reads or writes by itself.
 * `timing` is `later` if the call may wait until the synth's block is done, and `now` if not. With `unordered` it may also
 * change places with those of other synths in that block, as a warning may. These promise that it
 * frees and pauses no other node. With `behind` it may do that to the nodes before its synth, and to its group.
 */
export function hostFunction<const Params extends readonly Param[], Result extends 'i32' | 'f32' | 'f64' | 'void'>(
  name: string,
  params: Params,
  result: Result,
  body: (host: Host, synth: number, ...args: Args<Params, Float32Array>) => Result extends 'void' ? void : number,
  touches: readonly Area[] = [],
  timing: keyof typeof HOST_TIMINGS = 'steering',
): HostFunction & ((...args: Args<Params, Floats>) => Result extends 'void' ? undefined : number) {
  const traceCall = (...values: Args<Params, Floats>): never => {
    const touched = new Set<Resource>([HOST, HOST_TIMINGS[timing], ...touches.map(({ region }) => region)]);
    const args = params.flatMap((param, index) => {
      if (param !== 'floats') return [assignable(param, values[index])];
      const array = read(values[index]) as NumberArray;
      touched.add(array.region);
      return [array.address, assignable('i32', array.length)];
    });
    const types: Type[] = ['i32', ...args.map(({ type }) => type)];
    const callee = { target: { from: 'host', name } as const, params: types, result, reads: touched, writes: touched };
    const call = builder.call(callee, [SYNTH, ...args]);
    return (result === 'void' ? undefined : call) as never;
  };
  return Object.assign(traceCall, { importName: name, params, body: body as unknown as HostFunction['body'] });
}

/** The host functions among what these modules export, by name. */
export function hostFunctionsIn(...modules: readonly object[]): Record<string, HostFunction> {
  const found = modules.flatMap(Object.values).filter((value) => typeof value === 'function' && 'importName' in value);
  return Object.fromEntries(found.map((hostFunction) => [hostFunction.importName, hostFunction]));
}
