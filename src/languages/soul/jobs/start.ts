// Patches fill tables as they start, for much longer than the sound can wait. So that is done on this thread.

import type { JobHandler } from '../../../core/jobs/context.ts';
import { mathsLibrary } from '../../../core/maths/library.ts';
import { alignUp, type WorldConfig } from '../../../core/memory/layout.ts';
import { Memory } from '../../../core/memory/memory.ts';
import type { Entries, Parameter, Processor } from '../engine/code.ts';
import { PATIENT_FUEL } from '../engine/fuel.ts';
import { begin, firstValues, greetingsWith } from '../engine/start.ts';
import { StateField } from '../layout.ts';

function entriesIn(memory: WebAssembly.Memory, module: WebAssembly.Module, constants: number): Entries {
  const imports = { env: { memory, constants: constants | 0 }, math: mathsLibrary() };
  return new WebAssembly.Instance(module, imports).exports as unknown as Entries;
}

/** Tries the first block in a memory of its own, and tells what that took. It is 0 if the block does not end. */
export function fuelToStart(
  code: Processor,
  parameters: readonly (Parameter | undefined)[],
  { blockSize }: WorldConfig,
): number {
  const { program, stateBytes } = code;
  const constants = 16;
  const state = constants + alignUp(program.constants.byteLength, 16);
  const memory = new Memory(state + stateBytes, state + stateBytes);
  memory.f32.set(program.constants, constants >>> 2);
  const entries = entriesIn(memory.wasm, program.module, constants);
  const greetings = greetingsWith(code, firstValues(parameters, new Map()));
  try {
    begin(memory, entries, { state, session: 0, fuel: PATIENT_FUEL, greetings });
    entries.render(state, 0, blockSize);
  } catch {
    return 0;
  }
  return PATIENT_FUEL - memory.i32[(state + StateField.fuel) >>> 2];
}

export const startPatch: JobHandler<'startPatch'> = (start) => {
  const { memory, module, constants, state, stateBytes } = start;
  const { buffer } = memory;
  const entries = entriesIn(memory, module, constants);
  const views = { i32: new Int32Array(buffer), f32: new Float32Array(buffer), f64: new Float64Array(buffer) };
  views.i32.fill(0, state >>> 2, (state + stateBytes + 3) >>> 2);
  begin(views, entries, start);
  entries.render(state, 0, 1);
  return undefined;
};
