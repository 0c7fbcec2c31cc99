// Works out what a def's synths share with others.
import { Effects } from '../../compiler/effects.ts';
import { type Callee, costOf, type Node, Region, type Resource, Variable } from '../../compiler/ir.ts';
import type { Footprint } from '../../compiler/program.ts';
import { type DefConfig, Shared, SynthField, ticksOf } from '../../memory/layout.ts';
import { HOST, HOST_TIMINGS, sharingOf } from '../staging/sharing.ts';
import type { UnitTrace } from './unit-trace.ts';

/** A guess at the cost of code that runs seldom or for an unknown time, such as a kernel. */
const CALL_COST = 300;
/** A branch in a sample that costs more is taken to run seldom, as at the end of a cycle. */
const RARE_ARM_COST = 12;

export interface Usage {
  readonly reads: number;
  readonly writes: number;
  readonly written: ReadonlySet<Resource>;
}

export function usageOf({ sharing }: UnitTrace, effects: Effects): Usage {
  const ignored =
    (sharing.isConfined ? Shared.buffers : 0) | (sharing.readsMappings ? Shared.audioBuses | Shared.controlBuses : 0);
  const bitsOf = (resources: Iterable<Resource>): number => {
    let bits = 0;
    // A variable with a base is in the random generator.
    for (const at of resources) bits |= at instanceof Region ? (sharingOf.get(at) ?? 0) : at.base ? Shared.random : 0;
    return bits & ~ignored;
  };
  const written = new Set([...effects.writes, ...effects.sampleWrites]);
  // What is added to in a journal is not read until the synth's turn.
  const reads = bitsOf([...effects.reads, ...effects.sampleReads]) & ~(sharing.journalEntries ? Shared.audioBuses : 0);
  return { reads, writes: bitsOf(written), written };
}

const mayWriteShared = ({ op, blocks, ref }: Node): boolean =>
  op === 'store' || op === 'call' || blocks.length > 0 || (op === 'set' && (ref as Variable).base !== undefined);

const isOfGenerator = (resource: unknown): boolean => resource instanceof Variable && resource.base !== undefined;

/** The compiler has no body of it to look into. */
const isOpaque = ({ target }: Callee): boolean => 'from' in target || target.calls !== undefined;

/** Whether the code draws a random number each time that it runs. */
function alwaysDraws(nodes: readonly Node[]): boolean {
  return nodes.some(({ op, ref, blocks }) => {
    if (op === 'samples') return alwaysDraws(blocks[0]);
    if (op === 'call') return isOpaque(ref as Callee) && [...(ref as Callee).writes].some(isOfGenerator);
    return op === 'set' && isOfGenerator(ref);
  });
}

const isChoiceOfGenerator = (resource: Resource): boolean =>
  resource instanceof Variable && !resource.base && resource.offset === SynthField.random;

export function estimateCost(nodes: readonly Node[], blockSize: number, isInSample: boolean = false): number {
  let cost = 0;
  for (const { op, blocks, ref } of nodes) {
    const inner = blocks.reduce(
      (sum, block) => sum + estimateCost(block, blockSize, isInSample || op === 'samples'),
      0,
    );
    if (op === 'call' && isOpaque(ref as Callee)) cost += (ref as Callee).cost ?? CALL_COST;
    else if (op === 'if') cost += 1 + Math.min(inner / 2, isInSample ? RARE_ARM_COST : Infinity);
    else cost += costOf({ op }) + inner * (op === 'samples' ? blockSize / 2 : op === 'loop' ? 8 : 1);
  }
  return cost;
}

export function footprintOf(
  blocks: ReadonlyMap<UnitTrace, Usage>,
  sleepers: ReadonlySet<UnitTrace>,
  settlers: ReadonlySet<UnitTrace>,
  config: DefConfig,
): Omit<Footprint, 'uses'> {
  let [reads, writes, writesAtStart, writesAtEnd, cost] = [0, 0, 0, 0, 0];
  let [steersAhead, steersBehind, canRunAhead, hasJournal] = [false, false, true, false];
  let [drawsSeldom, journalEntries] = [true, 0];
  for (const [unit, block] of blocks) {
    const { code, sharing } = unit;
    const [start, end] = [code.start, code.release].map(({ nodes }) =>
      usageOf(unit, Effects.of(nodes.filter(mayWriteShared))),
    );
    const calls = (timing: Region): boolean => [block, start, end].some(({ written }) => written.has(timing));
    reads |= block.reads;
    writes |= block.writes;
    writesAtStart |= start.writes;
    writesAtEnd |= end.writes;
    steersAhead ||= calls(HOST_TIMINGS.steering);
    steersBehind ||= calls(HOST_TIMINGS.behind);
    // A synth would not hear its own journal.
    const hearsItself = hasJournal && (block.reads & Shared.audioBuses || sharing.readsMappings);
    const unjournaled = block.writes & ~(sharing.journalEntries ? Shared.audioBuses : 0) & ~Shared.random;
    canRunAhead &&= !hearsItself && unjournaled === 0 && !block.written.has(HOST_TIMINGS.now);
    drawsSeldom &&= !alwaysDraws(code.render.nodes) && ![...block.written].some(isChoiceOfGenerator);
    hasJournal ||= sharing.journalEntries > 0;
    journalEntries = unit.graph.journalEntries;
    const [runs, { blockSize }] = unit.isBridged ? [1, config.world] : [ticksOf(config), config];
    if (!sleepers.has(unit) && !settlers.has(unit)) cost += runs * estimateCost(code.render.nodes, blockSize);
  }
  const draws = (writes & Shared.random) !== 0;
  const steersNodes = steersAhead || steersBehind;
  return {
    reads,
    writes,
    writesAtStart,
    writesAtEnd,
    steersNodes,
    steersAhead,
    canRunAhead: canRunAhead && !steersNodes && !draws,
    drawsInOrder: canRunAhead && !steersNodes && draws,
    drawsSeldom: canRunAhead && !steersNodes && draws && drawsSeldom,
    journalEntries,
    cost: 1 + Math.ceil(cost),
  };
}

/** Whether four synths of the def could ever take their turns piece by piece. They may not write what they all read. */
export const suitsGangs = ({ uses }: Footprint): boolean => (uses.reads & uses.writes) === 0;

/** Whether it shows in which order synths write to this. */
export const isOrdered = (resource: Resource): boolean =>
  resource instanceof Region ? resource === HOST || Boolean(sharingOf.get(resource)) : isOfGenerator(resource);
