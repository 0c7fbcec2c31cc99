// The passes, in order.

import { removeDeadCode } from './dead-code.ts';
import { writeGang } from './gang/gang.ts';
import { cutIntoPieces } from './gang/pieces.ts';
import {
  type Callee,
  callOf,
  countNodes,
  LAZY_SELECT_COST,
  type Node,
  type Procedure,
  procedureOf,
  type Resource,
  reachedFrom,
  UNLISTED,
  walk,
} from './ir.ts';
import { lowerSampleLoops } from './loops/lower.ts';
import { separateCalmTurns } from './loops/rare.ts';
import { tightenTickLoops } from './loops/tick-loop.ts';
import { sinkIntoSelects } from './sink.ts';
import { type Frame, holdStateInLoops, placeVariables } from './storage.ts';
import { type EncodedModule, encodeModule } from './wasm/module.ts';
import { afterPass } from './watch.ts';

/** V8 takes more than linear time to optimise a function, so a large def is cut into several. */
const MAX_PROCEDURE_NODES = 2500;

/** Joins stretches of code that only share variables and memory into one list, which calls some if they are long. */
export function joinStretches(stretches: readonly (readonly Node[])[]): Node[] {
  const parts: Node[][] = [[]];
  let size = 0;
  for (const stretch of stretches) {
    const added = countNodes(stretch);
    if (size > 0 && size + added > MAX_PROCEDURE_NODES) {
      parts.push([]);
      size = 0;
    }
    for (const node of stretch) parts[parts.length - 1].push(node);
    size += added;
  }
  return parts.length === 1 ? parts[0] : parts.map((body) => callOf(procedureOf(body)));
}

/** Undoes `joinStretches`. */
function stretchesOf({ body }: Procedure): Node[][] {
  const isJoined = body.every(({ op, ref }) => op === 'call' && (ref as Callee).writes === UNLISTED);
  return isJoined ? body.map(({ ref }) => ((ref as Callee).target as Procedure).body) : [body];
}

export function entryPoint(stretches: readonly (readonly Node[])[]): Procedure {
  return procedureOf(joinStretches(stretches));
}

/** Most procedures need only some of the passes. */
function featuresOf(body: readonly Node[]): Record<'hasSamples' | 'hasLoop' | 'hasCostlySelect', boolean> {
  const features = { hasSamples: false, hasLoop: false, hasCostlySelect: false };
  walk(body, ({ op, value }) => {
    if (op === 'samples') features.hasSamples = true;
    else if (op === 'loop') features.hasLoop = true;
    else if (op === 'select' && value > LAZY_SELECT_COST) features.hasCostlySelect = true;
  });
  return features;
}

function hasScalarLoop(procedure: Procedure): boolean {
  let found = false;
  walk(stretchesOf(procedure).flat(), ({ op, blocks }) => {
    found ||= op === 'loop' && !blocks[0].some(({ type }) => type.includes('x'));
  });
  return found;
}

/** For a def whose synths may render side by side. */
export interface GangOptions {
  /** Whether to compile `render` for a gang, and nothing else. Otherwise it only tells whether that may gain. */
  readonly isWanted: boolean;
  /** Whether synths have to write to this one after the other. */
  isOrdered(resource: Resource): boolean;
}

export function compileModule(
  name: string,
  exported: Readonly<Record<string, Procedure>>,
  frame: Frame,
  scratch: Frame,
  blockSize: number,
  gang?: GangOptions,
): EncodedModule & { readonly canGang: boolean } {
  const space = { blockSize, start: scratch.place(0, 16), scratch };
  afterPass?.('fusing', Object.values(exported), name);
  const procedures = removeDeadCode(Object.values(exported));
  for (const procedure of procedures) procedure.body = tightenTickLoops(procedure.body);
  afterPass?.('dead code', procedures, name);
  const features = new Map(procedures.map((procedure) => [procedure, featuresOf(procedure.body)]));
  for (const [procedure, { hasSamples }] of features) {
    if (!hasSamples) continue;
    procedure.body = lowerSampleLoops(procedure.body, space);
    removeDeadCode([procedure], true);
  }
  afterPass?.('lowering loops', procedures, name);
  placeVariables(procedures, frame);
  afterPass?.('placing variables', procedures, name);

  const pieces = gang?.isWanted ? cutIntoPieces(stretchesOf(exported.render), gang.isOrdered) : [];
  const render = pieces.length > 0 ? writeGang(pieces, scratch) : undefined;
  const canGang = gang?.isWanted ? render !== undefined : gang !== undefined && hasScalarLoop(exported.render);
  const kept = render ? removeDeadCode(reachedFrom([render]), true) : procedures;
  if (render) afterPass?.('gang', kept, name);
  const needs = kept.map((procedure) => features.get(procedure) ?? featuresOf(procedure.body));
  for (const [index, procedure] of kept.entries()) {
    if (!needs[index].hasSamples && !needs[index].hasLoop) continue;
    separateCalmTurns(procedure.body);
    procedure.body = holdStateInLoops(procedure.body);
  }
  afterPass?.('holding state', kept, name);
  for (const [index, procedure] of kept.entries()) {
    if (needs[index].hasCostlySelect) procedure.body = sinkIntoSelects(procedure.body, procedure.result);
  }
  afterPass?.('sinking', kept, name);
  return { ...encodeModule(name, kept, render ? { render } : exported), canGang };
}
