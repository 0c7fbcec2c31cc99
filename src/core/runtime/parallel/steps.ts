'use dsp';

// What threads do with a range of steps, inside WebAssembly.
import { blockCount } from '../../dsp/buses.ts';
import { type i32, scratchAddress, times } from '../../dsp/index.ts';
import { GANG_SIZE, NodeField, ScratchField } from '../../memory/layout.ts';
import { mayInterleave } from '../columns.ts';
import { read, write } from '../fields.ts';
import { commitJournals, commitsTogether } from '../journals.ts';
import { isReadyFor, renderGang, visit } from '../walker.ts';
import { callSynth, replayCalls } from '../walker-calls.ts';
import { FOLLOWS, STEP_SIZE, StepField } from './board.ts';
import { renderUntilDraw } from './rewind.ts';

/** Whether a step is rendered ahead of its turn. */
const isJournaled = (step: i32, wasHelped: boolean): boolean =>
  (wasHelped && read(step, StepField.journal) !== 0) || read(step, StepField.isLink) !== 0;

/** Renders this step and the next three in their turn, if they are a gang. */
function takesGang(step: i32, end: i32, wasHelped: boolean): boolean {
  const gang = read(read(step, StepField.node), NodeField.gang);
  if (gang === 0 || end - step < GANG_SIZE * STEP_SIZE) return false;
  const steps = times(GANG_SIZE, (lane) => step + lane * STEP_SIZE);
  const members = steps.map((one) => read(one, StepField.node));
  const isReady = (lane: number): boolean => isReadyFor(gang, members[lane]) && !isJournaled(steps[lane], wasHelped);
  if (!(members.reduce((all: boolean, _, lane) => all && isReady(lane), true) && mayInterleave(members))) return false;
  renderGang(gang, members, () => 0);
  return true;
}

/** Takes steps of a plan in their turn. If a helper has run ahead through them, it commits what that left. */
export function takeSteps(first: i32, end: i32, wasHelped: boolean): void {
  for (let step: i32 = first; step !== end; step += STEP_SIZE) {
    write(scratchAddress, ScratchField.current, step);
    if (isJournaled(step, wasHelped)) {
      commitJournals([read(step, StepField.journal)], read(step, StepField.entries));
      if (read(step, StepField.hasCalls) !== 0) replayCalls(step);
    } else if (takesGang(step, end, wasHelped)) {
      step += (GANG_SIZE - 1) * STEP_SIZE;
    } else {
      visit(read(step, StepField.node));
    }
  }
}

/** The engine waits while a helper commits, so that takes this many steps at once where it can. */
const SEVERAL = 4;

function commitsSeveral(first: i32, end: i32): boolean {
  if (end - first < SEVERAL * STEP_SIZE) return false;
  return commitsTogether(times(SEVERAL, (index) => first + index * STEP_SIZE));
}

/** Commits steps that have all been run ahead. Their calls are left to the engine. */
export function commitSteps(first: i32, end: i32): void {
  for (let step: i32 = first; step !== end; step += STEP_SIZE) {
    if (commitsSeveral(step, end)) step += (SEVERAL - 1) * STEP_SIZE;
    else commitJournals([read(step, StepField.journal)], read(step, StepField.entries));
  }
}

function renderAhead(step: i32, rowOffset: i32): void {
  write(scratchAddress, ScratchField.journal, read(step, StepField.journal) + rowOffset);
  callSynth(read(step, StepField.render), read(step, StepField.node));
}

function renderGangAhead(leader: i32, rowOffset: i32): void {
  const partnerOf = (step: i32): i32 => read(step, StepField.partner);
  const steps = [leader, partnerOf(leader), partnerOf(partnerOf(leader)), partnerOf(partnerOf(partnerOf(leader)))];
  const synths = steps.map((step) => read(step, StepField.node));
  renderGang(read(leader, StepField.gang), synths, (lane) => read(steps[lane], StepField.journal) + rowOffset);
}

/** A helper's part of one block: renders the steps that may run ahead, into their journals. */
export function runAhead(first: i32, end: i32, isOneByOne: boolean): void {
  write(scratchAddress, ScratchField.block, blockCount());
  write(scratchAddress, ScratchField.rowOffset, 0);
  for (let step: i32 = first; step !== end; step += STEP_SIZE) {
    const gang = isOneByOne ? 0 : read(step, StepField.gang);
    if (read(step, StepField.journal) === 0 || gang === FOLLOWS || read(step, StepField.isLink) !== 0) continue;
    write(scratchAddress, ScratchField.current, step);
    if (gang === 0) renderAhead(step, 0);
    else renderGangAhead(step, 0);
  }
}

/** The same for the links of the chain of draws, on any thread. */
export function runLinks(first: i32, end: i32): void {
  write(scratchAddress, ScratchField.block, blockCount());
  write(scratchAddress, ScratchField.rowOffset, 0);
  for (let step: i32 = first; step !== end; step += STEP_SIZE) {
    const gang = read(step, StepField.gang);
    if (read(step, StepField.isLink) === 0 || gang === FOLLOWS) continue;
    write(scratchAddress, ScratchField.current, step);
    if (gang === 0) renderAhead(step, 0);
    else renderGangAhead(step, 0);
  }
  write(scratchAddress, ScratchField.journal, 0);
}

/** Renders each step through its blocks of a span. A gang stops when one of its members does. */
export function runSpan(first: i32, end: i32, startBlock: i32): void {
  const enter = (step: i32, block: i32): i32 => {
    const rowOffset = (block - startBlock) * read(step, StepField.rowSize);
    write(scratchAddress, ScratchField.block, block);
    write(scratchAddress, ScratchField.rowOffset, rowOffset);
    return rowOffset;
  };
  const runAlone = (step: i32, mustStop: () => boolean): i32 => {
    let block: i32 = startBlock;
    for (; block !== read(step, StepField.until); block++) {
      renderAhead(step, enter(step, block));
      if (mustStop()) break;
    }
    return block;
  };
  const runGang = (leader: i32): void => {
    let block: i32 = startBlock;
    for (; !hasMemberEndingAt(leader, block); block++) renderGangAhead(leader, enter(leader, block));
    for (let member: i32 = leader; member !== 0; member = read(member, StepField.partner)) {
      if (read(member, StepField.until) !== block) write(member, StepField.until, block);
    }
  };
  for (let step: i32 = first; step !== end; step += STEP_SIZE) {
    const gang = read(step, StepField.gang);
    if (read(step, StepField.journal) === 0 || gang === FOLLOWS) continue;
    write(scratchAddress, ScratchField.current, step);
    if (gang !== 0) runGang(step);
    else if (read(step, StepField.snapshotBytes) === 0) runAlone(step, () => false);
    else renderUntilDraw(step, (hasDrawn) => runAlone(step, hasDrawn));
  }
  write(scratchAddress, ScratchField.journal, 0);
}

function hasMemberEndingAt(leader: i32, block: i32): boolean {
  for (let member: i32 = leader; member !== 0; member = read(member, StepField.partner)) {
    if (read(member, StepField.until) === block) return true;
  }
  return false;
}
