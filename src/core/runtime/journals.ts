'use dsp';

import { audioStamps, blockCount, busToWrite } from '../dsp/buses.ts';
import { chunks, eachChunk, type f32x4, type i32, server, setVector, vectorAt } from '../dsp/index.ts';
import { JournalField, journalEntrySize } from '../memory/layout.ts';
import { nodes, read } from './fields.ts';
import { StepField } from './parallel/board.ts';

const entryOf = (journal: i32, index: i32): i32 => journal + index * journalEntrySize(server.blockSize);

/** Does to the buses what the synths would have done in their turns. Several have to be `alike`. */
export function commitJournals(journals: readonly i32[], entries: i32): void {
  const { blockSize, layout } = server;
  for (let index: i32 = 0; index < entries; index++) {
    const first = entryOf(journals[0], index);
    const bus = read(first, JournalField.bus);
    const target = busToWrite(bus);
    const adds = read(first, JournalField.replaces) === 0 && audioStamps()[bus] === blockCount();
    audioStamps()[bus] = blockCount();
    const sounds = journals.map((journal) => entryOf(journal, index) + JournalField.samples);
    const arrays = [target.address, adds ? target.address : layout.neutralBus, ...sounds];
    eachChunk(
      arrays.map((address) => chunks(nodes.floats(address, blockSize), 16)),
      ([sum, ...terms]) => {
        for (const at of [0, 4, 8, 12]) {
          const total = terms.map((term) => vectorAt(term, at)).reduce((a: f32x4, b: f32x4) => a + b);
          setVector(sum, at, total);
        }
      },
    );
  }
}

/** Whether the journals all add to the same run of buses, so that their sound can be summed in one pass. */
function areAlike(journals: readonly i32[], entries: i32): boolean {
  const firstBus = read(journals[0], JournalField.bus);
  for (let index: i32 = 0; index < entries; index++) {
    const faults = journals
      .map((journal) => entryOf(journal, index))
      .map((entry) => (read(entry, JournalField.bus) ^ (firstBus + index)) | read(entry, JournalField.replaces));
    if (faults.reduce((a: i32, b: i32) => a | b) !== 0) return false;
  }
  return true;
}

/** Commits the journals of steps that follow each other in one pass, if they allow that. */
export function commitsTogether(steps: readonly i32[]): boolean {
  const journals = steps.map((step) => read(step, StepField.journal));
  const entries = read(steps[0], StepField.entries);
  const areEven = steps.reduce((all: boolean, step) => all && read(step, StepField.entries) === entries, true);
  if (!(areEven && areAlike(journals, entries))) return false;
  commitJournals(journals, entries);
  return true;
}
