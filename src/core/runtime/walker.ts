'use dsp';

// Runs nodes from inside WebAssembly: a call from JavaScript for each synth would cost more than a simple synth.
import { blockCount } from '../dsp/buses.ts';
import { type i32, scratchAddress, server, variableLike } from '../dsp/index.ts';
import { hasJournals, NodeField, NodeStatus, ScratchField } from '../memory/layout.ts';
import { columnsAt, fourFrom, gangOf, isPlain, leadsFour, mayInterleave } from './columns.ts';
import { read, write } from './fields.ts';
import { commitJournals, commitsTogether } from './journals.ts';
import { StepField } from './parallel/board.ts';
import { screenOutputs } from './screen.ts';
import { blame, callSynth, reap, replayCalls } from './walker-calls.ts';

/** The node that comes after this one and all its descendants, or 0. */
function successor(node: i32): i32 {
  let ancestor: i32 = node;
  while (ancestor !== 0) {
    const next = read(ancestor, NodeField.next);
    if (next !== 0) return next;
    ancestor = read(ancestor, NodeField.parent);
  }
  return 0;
}

export function visit(node: i32): void {
  const status = read(node, NodeField.status);
  if (hasJournals(server.blockSize) && commitsRow(node)) return;
  if (status === NodeStatus.ending) {
    reap(node);
  } else if (read(node, NodeField.render) !== 0) {
    const start = read(node, NodeField.start);
    if (start !== 0) {
      write(node, NodeField.start, 0);
      callSynth(start, node);
      // As in scsynth, a done action in a constructor does not stick.
      write(node, NodeField.status, status);
    }
    if (status === NodeStatus.running) callSynth(read(node, NodeField.render), node);
  }
}

/** Whether a node belongs to this gang, and its visit would do nothing but render it. */
export const isReadyFor = (gang: i32, node: i32): boolean => read(node, NodeField.gang) === gang && isPlain(node);

export function renderGang(gang: i32, synths: readonly i32[], journalOf: (lane: number) => i32): void {
  synths.forEach((synth, lane) => {
    write(scratchAddress, ScratchField.members + 4 * lane, synth);
    write(scratchAddress, ScratchField.memberJournals + 4 * lane, journalOf(lane));
  });
  callSynth(gang, synths[0]);
}

/** Gives a node and the three after it, and notes the node that comes after them. */
function takeFour(node: i32): i32[] {
  const four = fourFrom(node);
  write(scratchAddress, ScratchField.current, node);
  write(scratchAddress, ScratchField.next, successor(four[3]));
  return four;
}

/** Renders a gang, if one starts at this node. */
function walksGang(node: i32): boolean {
  const gang = read(node, NodeField.gang);
  if (gang === 0 || !leadsFour(node, (member) => isReadyFor(gang, member)) || !mayInterleave(fourFrom(node)))
    return false;
  renderGang(gang, takeFour(node), () => 0);
  return true;
}

/** Renders four groups by columns, if they allow that. */
function walksColumns(group: i32): boolean {
  if (columnsAt(group) === 0) return false;
  const cursors = takeFour(group).map((node) => variableLike(read(node, NodeField.head)));
  while (cursors[0].value !== 0) {
    const synths = cursors.map(({ value }) => value);
    const gang = gangOf(synths);
    write(scratchAddress, ScratchField.current, synths[0]);
    if (gang !== 0) renderGang(gang, synths, () => 0);
    for (const [lane, synth] of synths.entries()) {
      write(scratchAddress, ScratchField.current, synth);
      if (gang === 0) callSynth(read(synth, NodeField.render), synth);
      cursors[lane].value = read(synth, NodeField.next);
    }
  }
  return true;
}

function isAmidSpan(node: i32): boolean {
  const step = read(node, NodeField.step);
  return step !== 0 && read(step, StepField.until) - blockCount() > 1;
}

/** Commits this block of four synths at once, if they have been rendered ahead. */
function commitsRows(node: i32): boolean {
  if (!leadsFour(node, isAmidSpan)) return false;
  const steps = takeFour(node).map((synth) => read(synth, NodeField.step));
  if (!commitsTogether(steps)) return false;
  steps.forEach(toNextRow);
  return true;
}

/** The usual case, with the fewest checks. Returns the first node that needs more, or the last of its group. */
function walkPlainSynths(first: i32): i32 {
  let node: i32 = first;
  while (true) {
    const [next, render] = [read(node, NodeField.next), read(node, NodeField.render)];
    if (next === 0 || render === 0 || read(node, NodeField.gang) !== 0 || !isPlain(node)) return node;
    write(scratchAddress, ScratchField.current, node);
    write(scratchAddress, ScratchField.next, next);
    callSynth(render, node);
    node = next;
  }
}

/** Without `afterNode`, it takes four synths at a time where it can. */
function walk(first: i32, onlyOne: boolean, afterNode?: (node: i32) => void): void {
  let node: i32 = first;
  while (node !== 0) {
    if (!afterNode && !onlyOne) node = walkPlainSynths(node);
    const head = read(node, NodeField.head);
    const takesFours = !afterNode && !onlyOne && hasJournals(server.blockSize);
    if (head !== 0 && read(node, NodeField.status) === NodeStatus.running) {
      node = takesFours && walksColumns(node) ? read(scratchAddress, ScratchField.next) : head;
      continue;
    }
    if (takesFours && (commitsRows(node) || walksGang(node))) {
      node = read(scratchAddress, ScratchField.next);
      continue;
    }
    // A synth can free the children of its siblings, but never its successor.
    const next = successor(node);
    write(scratchAddress, ScratchField.current, node);
    write(scratchAddress, ScratchField.next, next);
    visit(node);
    afterNode?.(node);
    if (onlyOne) return;
    node = next;
  }
}

/** Runs the tree from a node on, or only up to the end of the first node that has no running children. */
export function walkFrom(first: i32, onlyOne: boolean): void {
  walk(first, onlyOne);
}

/** The same, but what a synth leaves in the outputs is screened before the next one runs. */
export function walkScreened(first: i32, onlyOne: boolean, outputs: i32, clean: i32): void {
  walk(first, onlyOne, (node) => {
    if (screenOutputs(outputs, clean)) blame(node);
  });
}

function toNextRow(step: i32): void {
  write(step, StepField.journal, read(step, StepField.journal) + read(step, StepField.rowSize));
}

/** Commits this block of a synth, if it has been rendered ahead in a span. */
function commitsRow(node: i32): boolean {
  const step = read(node, NodeField.step);
  if (step === 0) return false;
  const blocksLeft = read(step, StepField.until) - blockCount();
  if (blocksLeft <= 1) write(node, NodeField.step, 0);
  if (blocksLeft === 0) return false;
  commitJournals([read(step, StepField.journal)], read(step, StepField.entries));
  toNextRow(step);
  if (blocksLeft === 1 && read(step, StepField.hasCalls) !== 0) replayCalls(step);
  return true;
}
