// How an instance of a patch begins. The engine does this, or the host for it.
import { StateField } from '../layout.ts';
import type { Entries, Inlet, Parameter, Processor } from './code.ts';
import { type Views, writeSlot } from './slots.ts';

export interface Start {
  /** The address of its state, which is all zeros. */
  readonly state: number;
  readonly session: number;
  readonly fuel: number;
  readonly greetings: Processor['greetings'];
}

/** A start in the engine's memory, which goes as far as the first frame. */
export interface StartAside extends Start {
  readonly memory: WebAssembly.Memory;
  readonly module: WebAssembly.Module;
  readonly constants: number;
  readonly stateBytes: number;
}

/** An input with no annotations has no initial value, so it hears nothing until it is set. */
export function firstValues(
  parameters: readonly (Parameter | undefined)[],
  set: ReadonlyMap<string, number>,
): Map<Parameter, number> {
  const values = new Map<Parameter, number>();
  for (const parameter of parameters) {
    const value = parameter && (set.get(parameter.name) ?? (parameter.range && parameter.initial));
    if (parameter && value !== undefined) values.set(parameter, value);
  }
  return values;
}

export function greetingsWith(
  { greetings }: Pick<Processor, 'greetings'>,
  values: Map<Parameter, number>,
): Start['greetings'] {
  return [...greetings, ...[...values].map(([{ inlet }, value]) => ({ inlet, values: [value] }))];
}

/** It throws if the patch's code traps, and so does `begin`. */
export function send(memory: Views, entries: Entries, state: number, inlet: Inlet, values: readonly number[]): void {
  const { slots, handler } = inlet;
  for (let at = 0; at < slots.length; at++) writeSlot(memory, state, slots[at], values[at]);
  if (handler !== undefined) entries[handler](state, 0, 0);
}

export function begin(memory: Views, entries: Entries, { state, session, fuel, greetings }: Start): void {
  memory.i32[(state + StateField.fuel) >>> 2] = fuel;
  memory.i32[(state + StateField.session) >>> 2] = session;
  entries.init(state);
  for (const { inlet, values } of greetings) send(memory, entries, state, inlet, values);
}
