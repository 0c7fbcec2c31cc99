'use dsp';

// Pattern languages play each event as a group: a source, its effects, and a synth that frees the group. Four such groups
// that use different buses may take their turns column by column: first all their first synths, and so on. Synths that
// stand in one column can then be a gang.
import { i32, times, variableLike } from '../dsp/index.ts';
import { GANG_SIZE, NodeField, NodeStatus, SynthField, Uses } from '../memory/layout.ts';
import { read } from './fields.ts';

const union = (words: readonly i32[]): i32 => words.reduce((a: i32, b: i32) => a | b);

/** Whether a node's visit would do nothing but render it, or enter it. */
export const isPlain = (node: i32): boolean =>
  (read(node, NodeField.status) | read(node, NodeField.start) | read(node, NodeField.step)) === NodeStatus.running;

/** The bits of Uses in a field. Until a synth has read its changed controls, it may use any bus instead of those it has. */
function usesOf(synth: i32, field: number): i32 {
  const bits = read(synth, field);
  return read(synth, SynthField.controlsChanged) !== 0 && (bits & Uses.buses) !== 0 ? bits | Uses.buses : bits;
}

/** Whether none of four reads what another writes. */
function areApart(reads: readonly i32[], writes: readonly i32[]): boolean {
  return union(reads.map((bits, lane) => bits & union(writes.filter((_, other) => other !== lane)))) === 0;
}

/** Whether four synths that have started would sound the same as a gang. */
export function mayInterleave(synths: readonly i32[]): boolean {
  const usesIn = (field: number): i32[] => synths.map((synth) => usesOf(synth, field));
  if (union(synths.map((synth) => read(synth, SynthField.reads))) === 0) return true;
  return areApart(usesIn(SynthField.reads), usesIn(SynthField.writes));
}

/** The gang that they all belong to, or 0. */
export function gangOf([first, ...others]: readonly i32[]): i32 {
  const gang = read(first, NodeField.gang);
  return union(others.map((synth) => read(synth, NodeField.gang) ^ gang)) === 0 ? gang : 0;
}

/** A node and the three siblings after it. */
export function fourFrom(node: i32): i32[] {
  const four = [node];
  for (const index of [0, 1, 2]) four.push(read(four[index], NodeField.next));
  return four;
}

/** Whether the node has three more siblings after it, and all four pass. */
export function leadsFour(node: i32, passes: (node: i32) => boolean): boolean {
  let next: i32 = node;
  for (let count: i32 = 0; count < GANG_SIZE; count++) {
    if (next === 0 || !passes(next)) return false;
    next = read(next, NodeField.next);
  }
  return true;
}

function hasGangMember(group: i32): boolean {
  for (let child: i32 = read(group, NodeField.head); child !== 0; child = read(child, NodeField.next)) {
    if (read(child, NodeField.gang) !== 0) return true;
  }
  return false;
}

/** How many synths each of four groups has, from this one on, if they may go by columns and that makes a gang; otherwise 0. */
export function columnsAt(group: i32): i32 {
  if (!hasGangMember(group) || !leadsFour(group, (node) => read(node, NodeField.head) !== 0 && isPlain(node))) return 0;
  const cursors = fourFrom(group).map((node) => variableLike(read(node, NodeField.head)));
  const [reads, writes] = times(2, () => times(GANG_SIZE, () => variableLike(i32(0))));
  let count: i32 = 0;
  let gangs: i32 = 0;
  let inOneColumn: i32 = 0;
  let inTwoColumns: i32 = 0;
  for (; union(cursors.map(({ value }) => value)) !== 0; count++) {
    const synths = cursors.map(({ value }) => value);
    const isReady = (synth: i32): boolean => synth !== 0 && read(synth, NodeField.render) !== 0 && isPlain(synth);
    if (!synths.reduce((all: boolean, synth) => all && isReady(synth), true)) return 0;
    const written = synths.map((synth) => usesOf(synth, SynthField.writes));
    gangs |= gangOf(synths);
    inTwoColumns |= inOneColumn & union(written);
    inOneColumn |= union(written);
    synths.forEach((synth, lane) => {
      reads[lane].value |= usesOf(synth, SynthField.reads);
      writes[lane].value |= written[lane];
      cursors[lane].value = read(synth, NodeField.next);
    });
  }
  // Within a column, the groups keep their order. So several may write to something, if only one column does.
  const [readBits, writtenBits] = [reads, writes].map((words) => words.map(({ value }) => value));
  const keepsOrder = areApart(
    writtenBits.map((bits) => bits & inTwoColumns),
    writtenBits,
  );
  return gangs !== 0 && keepsOrder && areApart(readBits, writtenBits) ? count : 0;
}
