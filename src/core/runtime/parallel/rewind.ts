'use dsp';

// Lets a synth that may draw a random number run ahead. It gets a decoy for a generator, and a block that touches that
// is undone, to be rendered in its turn.
import { chunks, eachChunk, type i32, scratchAddress, setVector, vectorAt } from '../../dsp/index.ts';
import { ScratchField, Snapshot, SynthField } from '../../memory/layout.ts';
import { nodes, read, write } from '../fields.ts';
import { StepField } from './board.ts';
import { Calm } from './calm.ts';

/** A draw changes each word of a generator that holds this. */
const UNTOUCHED = 0x12345678;
const WORDS = [0, 4, 8].map((offset) => ScratchField.decoy + offset);

function copy(from: i32, to: i32, bytes: i32): void {
  eachChunk(
    [from, to].map((address) => chunks(nodes.floats(address, bytes >> 2), 16)),
    ([source, target]) => {
      for (const at of [0, 4, 8, 12]) setVector(target, at, vectorAt(source, at));
    },
  );
}

/** `renderBlocks` renders a step from the span's start. It stops early, and gives that block, if `hasDrawn`. */
export function renderUntilDraw(step: i32, renderBlocks: (hasDrawn: () => boolean) => i32): void {
  const [synth, bytes] = [read(step, StepField.node), read(step, StepField.snapshotBytes)];
  const [state, snapshot] = [synth + Snapshot.from, scratchAddress - Snapshot.bytes];
  const generator = read(synth, SynthField.random);
  const hasDrawn = (): boolean =>
    WORDS.reduce((any: boolean, word) => any || read(scratchAddress, word) !== UNTOUCHED, false);
  copy(state, snapshot, bytes);
  write(synth, SynthField.random, scratchAddress + ScratchField.decoy);
  while (true) {
    for (const word of WORDS) write(scratchAddress, word, UNTOUCHED);
    const block = renderBlocks(hasDrawn);
    if (!hasDrawn()) break;
    copy(snapshot, state, bytes);
    write(step, StepField.until, block);
    write(step, StepField.hasCalls, 0);
    write(synth, SynthField.calm, read(synth, SynthField.calm) + Calm.draw);
  }
  write(synth, SynthField.random, generator);
}
