// Turns a def's graph into one module: traces its units in order, and fuses their blocks.
import { entryPoint } from '../../compiler/compile.ts';
import { fuse } from '../../compiler/fuse.ts';
import type { Node } from '../../compiler/ir.ts';
import type { CompiledDef, Form } from '../../compiler/program.ts';
import { type DefConfig, hasJournals, stateOffset } from '../../memory/layout.ts';
import { CONSTANT, Rate, type SynthDef, type UGenSpec } from '../../synthdef/types.ts';
import { builder, Trace } from '../staging/trace.ts';
import type { UGen } from '../ugen.ts';
import { CallRun, callAlone } from './calls.ts';
import { footprintOf, isDeaf, isOrdered } from './footprint.ts';
import { Forecast } from './forecast.ts';
import { shareUnit } from './shared-unit.ts';
import { findSettlers, findSleepers, whenControlsChange, whenInputsChange } from './skipping.ts';
import { UnitTrace } from './unit-trace.ts';
import { Output, ScratchSpace } from './wires.ts';

export function compileGraph(
  def: SynthDef,
  ugenOf: (spec: UGenSpec) => UGen,
  config: DefConfig,
  form: Form,
): CompiledDef {
  const trace = new Trace(config, stateOffset(def.parameters.length));
  const units = trace.run(() => traceUnits(def, ugenOf, form));
  const sleepers = findSleepers(units, ugenOf);
  const settlers = findSettlers(units, sleepers);
  const awake = units.filter((unit) => !sleepers.has(unit) && !settlers.has(unit));
  const blocksOf = (some: readonly UnitTrace[]): Node[][] => some.map(({ code }) => code.render.nodes);
  const releases = units.map(({ code }) => code.release.nodes).filter((nodes) => nodes.length > 0);
  const footprint = footprintOf(units, sleepers, settlers, config.blockSize);
  const entries = {
    start: entryPoint(units.map(({ code }) => code.start.nodes)),
    render: entryPoint([
      ...trace.run(() => whenControlsChange(blocksOf([...sleepers]), settlers)),
      ...fuse(awake.map((unit) => trace.run(() => whenInputsChange(unit)))),
    ]),
    ...(releases.length > 0 && { release: entryPoint(releases) }),
  };
  const mayGang = form !== 'quick' && hasJournals(config.blockSize) && isDeaf(footprint);
  const program = trace.finish(def.name, entries, mayGang ? { isWanted: form === 'gang', isOrdered } : undefined);
  const { canGang, remarks, frame, scratch } = trace;
  return { form, program, footprint, canGang, remarks, synthSize: frame.size, scratchSize: scratch.size };
}

/** Gives the units that have code of their own. */
function traceUnits(def: SynthDef, ugenOf: (spec: UGenSpec) => UGen, form: Form): UnitTrace[] {
  const lastReader = def.ugens.map((_, index) => index);
  const feedsStream = new Set<number>();
  for (const [index, { inputs, rate }] of def.ugens.entries()) {
    for (const { ugen } of inputs) {
      if (ugen !== CONSTANT) lastReader[ugen] = index;
      if (rate === Rate.demand) feedsStream.add(ugen);
    }
  }

  const scratch = new ScratchSpace();
  const graph = { def, shared: new Map(), scratch, journalEntries: 0 };
  const units: UnitTrace[] = [];
  const withCode: UnitTrace[] = [];
  const forecast = new Forecast(def);
  let run: CallRun | undefined;
  for (const [index, spec] of def.ugens.entries()) {
    const unit = new UnitTrace(graph, spec, ugenOf(spec));
    units.push(unit);
    for (const _ of spec.outputs) {
      const isKept = feedsStream.has(index);
      const block = spec.rate === Rate.audio ? (isKept ? scratch.keep() : scratch.take()) : undefined;
      unit.outputs.push(new Output(unit, isKept, block));
    }
    try {
      const sources = spec.inputs.map(({ ugen, index }) =>
        ugen === CONSTANT ? def.constants[index] : units[ugen].outputs[index],
      );
      const isWorthSharing = form === 'quick' || (spec.rate === Rate.control && ugenOf(spec).declaration.sharedBy);
      const shared = isWorthSharing ? shareUnit(unit, ugenOf(spec), sources) : undefined;
      if (!shared || !run || run.isFull) {
        run?.close();
        run = shared && form === 'quick' ? new CallRun(unit) : undefined;
        withCode.push(unit);
      }
      if (!shared) unit.run(sources);
      else if (run) run.add(shared);
      else callAlone(shared);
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
