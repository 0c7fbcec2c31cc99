// What a unit can promise about the buses and buffers that it uses, so that its synth may run beside others.
// Without a promise the compiler assumes the worst, and the sound is the same.
import { journalEntrySize } from '../memory/layout.ts';
import { currentUnit } from './graph/unit-trace.ts';
import { Input } from './graph/wires.ts';
import type { Signal } from './numbers.ts';
import { asInput, server } from './unit.ts';

/** The unit uses no buses but those that its controls are mapped to. */
export function readsMappings(): void {
  currentUnit().sharing.readsMappings = true;
}

/** The unit uses no buses but so many from the one that the input names. */
export function usesOnlyBuses(input: Signal, channels: number): void {
  const first: unknown = input;
  if (first instanceof Input) currentUnit().sharing.buses = { first, channels };
}

/** The offset of a new entry in the synth's journal. A destructor runs in its turn, and needs none. */
export function journalEntry(): number {
  const owner = currentUnit();
  if (!owner.latched) return 0;
  owner.sharing.journalEntries++;
  return owner.graph.journalEntries++ * journalEntrySize(server.blockSize);
}

/** The unit's output is the number of a buffer that only its synth can reach, and it uses no other. */
export function givesOwnBuffer(): void {
  currentUnit().sharing.gives = 'own buffer';
  currentUnit().sharing.isConfined = true;
}

const givenBy = (input: Signal): string | undefined => asInput(input).source?.unit.sharing.gives;

/** The unit uses no buffer but the one that the input names. */
export function usesOnlyBuffer(input: Signal): void {
  currentUnit().sharing.isConfined = givenBy(input) === 'own buffer';
}

/** The unit uses no buffers but those of these chains. */
export function usesOnlyChains(...inputs: readonly Signal[]): void {
  currentUnit().sharing.isConfined = inputs.every((input) => givenBy(input) !== undefined);
}

/** The same, and its output passes one of them on. */
export function passesChains(...inputs: readonly Signal[]): void {
  usesOnlyChains(...inputs);
  const { sharing } = currentUnit();
  if (sharing.isConfined) sharing.gives = 'own chain';
}
