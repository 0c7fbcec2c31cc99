// Turns a def's graph into one module: traces its units in order, and fuses their blocks.
import { entryPoint } from '../../compiler/compile.ts';
import { fuse } from '../../compiler/fuse.ts';
import type { Node } from '../../compiler/ir.ts';
import type { CompiledDef, Form } from '../../compiler/program.ts';
import { type DefConfig, hasJournals, hasOwnClock, stateOffset } from '../../memory/layout.ts';
import { CONSTANT, Rate, type SynthDef, type UGenSpec } from '../../synthdef/types.ts';
import { builder, Trace, trace } from '../staging/trace.ts';
import type { UGen } from '../ugen.ts';
import { CallRun, callAlone } from './calls.ts';
import { Crossings, crosses } from './crossings.ts';
import { footprintOf, isOrdered, suitsGangs, usageOf } from './footprint.ts';
import { Forecast } from './forecast.ts';
import { constantSources } from './open-constants.ts';
import { shareUnit } from './shared-unit.ts';
import { findSettlers, findSleepers, whenControlsChange, whenInputsChange } from './skipping.ts';
import { keepSteadyValues } from './steady.ts';
import { Ticks } from './ticks.ts';
import { type Graph, UnitTrace } from './unit-trace.ts';
import { traceUses } from './uses.ts';
import { Output, ScratchSpace } from './wires.ts';

export function compileGraph(
  def: SynthDef,
  ugenOf: (spec: UGenSpec) => UGen,
  config: DefConfig,
  form: Form,
  open: readonly number[] = [],
): CompiledDef {
  const trace = new Trace(config, stateOffset(def.parameters.length));
  const ticks = new Ticks(config);
  const graph = { def, shared: new Map(), scratch: new ScratchSpace(), ticks, journalEntries: 0 };
  const crossings = new Crossings(graph);
  const units = trace.run(() => traceUnits(graph, crossings, ugenOf, form, constantSources(graph, open)));
  const sleepers = findSleepers(units, ugenOf);
  // Sleepers run before the first tick, but what is settling has to move in each.
  const settlers = ticks.count === 1 ? findSettlers(units, sleepers) : new Set<UnitTrace>();
  const awake = units.filter((unit) => !sleepers.has(unit) && !settlers.has(unit) && !crossings.writers.has(unit));
  const inTick = (unit: UnitTrace): Node[] => (unit.isBridged ? crossings.inTick(unit) : whenInputsChange(unit));
  const blocksOf = (some: readonly UnitTrace[]): Node[][] => some.map(({ code }) => code.render.nodes);
  const releases = units.map(({ code }) => code.release.nodes).filter((nodes) => nodes.length > 0);
  const usages = new Map(units.map((unit) => [unit, usageOf(unit, unit.blockEffects)]));
  const uses = trace.run(() => traceUses(usages, sleepers));
  const footprint = { ...footprintOf(usages, sleepers, settlers, config), uses: uses.known };
  const isRestless = (unit: UnitTrace): boolean => !sleepers.has(unit);
  const steady = form === 'quick' || hasOwnClock(config) ? [] : keepSteadyValues(awake, units.filter(isRestless));
  const entries = {
    start: entryPoint([trace.run(() => ticks.begin()), ...units.map(({ code }) => code.start.nodes)]),
    render: entryPoint([
      ...trace.run(() => whenControlsChange([...blocksOf([...sleepers]), uses.update, steady], settlers)),
      ...trace.run(() => ticks.repeat(fuse(awake.map(inTick)))),
      ...blocksOf([...crossings.writers]),
    ]),
    ...(releases.length > 0 && { release: entryPoint(releases) }),
  };
  const mayGang = form !== 'quick' && hasJournals(config.world.blockSize) && suitsGangs(footprint);
  const program = trace.finish(def.name, entries, mayGang ? { isWanted: form === 'gang', isOrdered } : undefined);
  const { canGang, remarks, frame, scratch } = trace;
  return { form, program, open, footprint, canGang, remarks, synthSize: frame.size, scratchSize: scratch.size };
}

/** Gives the units that have code of their own. */
function traceUnits(
  graph: Graph,
  crossings: Crossings,
  ugenOf: (spec: UGenSpec) => UGen,
  form: Form,
  constants: readonly (Output | number)[],
): UnitTrace[] {
  const { def, scratch, ticks } = graph;
  const isOnOwnClock = hasOwnClock(trace().config);
  const lastReader = def.ugens.map((_, index) => index);
  const feedsStream = new Set<number>();
  for (const [index, { inputs, rate }] of def.ugens.entries()) {
    for (const { ugen } of inputs) {
      if (ugen !== CONSTANT) lastReader[ugen] = index;
      if (rate === Rate.demand) feedsStream.add(ugen);
    }
  }

  const units: UnitTrace[] = [];
  const withCode: UnitTrace[] = [];
  const forecast = new Forecast(def);
  let run: CallRun | undefined;
  let place = 0;
  const traceUnit = (unit: UnitTrace, ugen: UGen, sources: readonly (Output | number)[]): void => {
    // A call for each tick would cost more than the shared code saves.
    const isLarge = unit.rate === Rate.control && ugen.declaration.sharedBy && ticks.count === 1;
    const shared = form === 'quick' || isLarge ? shareUnit(unit, ugen, sources) : undefined;
    if (!shared || !run || run.isFull) {
      run?.close();
      run = shared && form === 'quick' ? new CallRun(unit) : undefined;
      withCode.push(unit);
    }
    if (!shared) unit.run(sources);
    else if (run) run.add(shared);
    else callAlone(shared);
  };
  for (const [index, spec] of def.ugens.entries()) {
    const unitOf = (ugen: UGen): UnitTrace => {
      const unit = new UnitTrace(graph, spec, ugen);
      const isKept = feedsStream.has(index);
      for (const _ of spec.outputs) {
        const block = spec.rate === Rate.audio ? (isKept ? scratch.keep() : scratch.take()) : undefined;
        unit.outputs.push(new Output(unit, isKept, block));
      }
      units[index] = unit;
      return unit;
    };
    try {
      const ugen = ugenOf(spec);
      const sources = spec.inputs.map(({ ugen, index }) =>
        ugen === CONSTANT ? constants[place++] : units[ugen].outputs[index],
      );
      if (isOnOwnClock && crosses(ugen, spec)) {
        run?.close();
        run = undefined;
        withCode.push(...crossings.trace(spec, ugen, sources, unitOf));
      } else {
        traceUnit(unitOf(ugen), ugen, sources);
        if (isOnOwnClock) crossings.note(units[index], ugen);
      }
    } catch (cause) {
      throw new Error(`UGen ${index} (${spec.name}): ${(cause as Error).message}`, { cause });
    }
    forecast.afterUnit(index, builder.work);
    for (const source of new Set([index, ...spec.inputs.map(({ ugen }) => ugen)])) {
      if (lastReader[source] !== index) continue;
      for (const { block } of units[source].outputs) if (block) scratch.giveBack(block);
    }
  }
  run?.close();
  return withCode;
}
