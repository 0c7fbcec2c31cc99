// Skips control-rate work whose result cannot have changed.
import { Scope } from '../../compiler/builder.ts';
import { joinStretches } from '../../compiler/compile.ts';
import {
  callOf,
  countNodes,
  getNode,
  int,
  Node,
  nested,
  procedureOf,
  type Resource,
  setNode,
  Variable,
  walk,
} from '../../compiler/ir.ts';
import { SynthField } from '../../memory/layout.ts';
import { Rate, type UGenSpec } from '../../synthdef/types.ts';
import { bitOr, bitXor, ne } from '../staging/arithmetic.ts';
import { builder } from '../staging/trace.ts';
import { convert } from '../staging/values.ts';
import type { UGen } from '../ugen.ts';
import type { UnitTrace } from './unit-trace.ts';

/** Whether a control-rate unit's outputs follow from its inputs alone. */
export function isPlainFunction(unit: UnitTrace): boolean {
  if (
    unit.rate !== Rate.control ||
    unit.isShared ||
    unit.isBridged ||
    unit.inputs.some(({ rate }) => rate > Rate.control)
  )
    return false;
  const { reads, writes } = unit.blockEffects;
  const state = new Set<unknown>([unit.isDone.variable]);
  walk(unit.code.start.nodes, ({ op, ref }) => op === 'set' && state.add(ref));
  const isInput = (resource: Resource): boolean =>
    unit.inputs.some(({ source }) => source?.latest.variable === resource || source?.first.variable === resource);
  // A flag of another unit is persistent, and so is no value of the constructor.
  const isOwn = (resource: Resource): boolean =>
    resource instanceof Variable && resource.offset === undefined && !resource.persistent;
  const isOutput = (resource: Resource): boolean => unit.outputs.some(({ latest }) => latest.variable === resource);
  return (
    [...reads].every((resource) => isInput(resource) || (isOwn(resource) && !isOutput(resource))) &&
    [...writes].every((resource) => isOutput(resource) || (isOwn(resource) && !state.has(resource)))
  );
}

export function keepOutputs(unit: UnitTrace): void {
  for (const { latest } of unit.outputs) latest.variable.persistent = true;
}

/** The control-rate units that are plain functions of the synth's controls, and so can sleep while those rest. */
export function findSleepers(units: readonly UnitTrace[], ugenOf: (spec: UGenSpec) => UGen): Set<UnitTrace> {
  const sleepers = new Set<UnitTrace>();
  /** What the units that stay awake have written so far. Sleepers run before them. */
  const restless = new Set<Resource>();
  const isResting = ({ source, rate }: UnitTrace['inputs'][number]): boolean =>
    rate === Rate.scalar || sleepers.has(source?.unit as UnitTrace);
  for (const unit of units) {
    const { reads, writes, sampleWrites } = unit.blockEffects;
    const followsControls = unit.rate === Rate.control && ugenOf(unit.spec).declaration.followsControls;
    if (
      followsControls
        ? ![...reads].some((read) => restless.has(read))
        : unit.inputs.every(isResting) && isPlainFunction(unit)
    ) {
      sleepers.add(unit);
      keepOutputs(unit);
    } else {
      for (const resource of [...writes, ...sampleWrites]) restless.add(resource);
    }
  }
  return sleepers;
}

/**
 * The units that follow the controls with some delay, such as a lag, and the plain functions of those. They can sleep
 * once all have settled.
 */
export function findSettlers(units: readonly UnitTrace[], sleepers: ReadonlySet<UnitTrace>): Set<UnitTrace> {
  const settlers = new Set<UnitTrace>();
  const comesToRest = ({ source, rate }: UnitTrace['inputs'][number]): boolean =>
    rate === Rate.scalar || [sleepers, settlers].some((set) => set.has(source?.unit as UnitTrace));
  for (const unit of units) {
    if (sleepers.has(unit) || !unit.inputs.every(comesToRest) || !(unit.isSettled || isPlainFunction(unit))) continue;
    settlers.add(unit);
    keepOutputs(unit);
  }
  return settlers;
}

/** Longer code that seldom runs gets a function of its own, which spares V8 from optimising it. */
const MOST_INLINE_NODES = 40;

/** Runs the blocks if the flag is set, and clears it first. */
function whenSet(flag: Variable, blocks: readonly Node[][]): Node[] {
  if (blocks.length === 0) return [];
  const isSet = getNode(flag);
  const code = joinStretches(blocks);
  const isLong = countNodes(code) > MOST_INLINE_NODES;
  return [isSet, nested('if', [isSet], [setNode(flag, int(0)), ...(isLong ? [callOf(procedureOf(code))] : code)], [])];
}

/** Runs the blocks when a control has been set, and the settlers from then on until they have all settled. */
export function whenControlsChange(blocks: readonly Node[][], settlers: ReadonlySet<UnitTrace>): Node[][] {
  const isAwake = new Variable('bool');
  isAwake.persistent = true;
  const stayAwake = ({ isSettled }: UnitTrace): Node[] => {
    if (!isSettled) return [];
    const [before, settled] = [getNode(isAwake), getNode(isSettled.variable)];
    const moves = new Node('not', 'bool', [settled]);
    const either = new Node('or', 'bool', [before, moves]);
    return [before, settled, moves, either, setNode(isAwake, either)];
  };
  const wake = settlers.size > 0 ? [[setNode(isAwake, int(1))]] : [];
  return [
    whenSet(new Variable('bool', SynthField.controlsChanged), [...blocks, ...wake]),
    whenSet(
      isAwake,
      [...settlers].map((unit) => [...whenInputsChange(unit), ...stayAwake(unit)]),
    ),
  ];
}

/** A unit's block. If that is a slow function of its inputs, it only runs when their bits differ from the last time. */
export function whenInputsChange(unit: UnitTrace): Node[] {
  const { nodes } = unit.code.render;
  let isSlow = false;
  walk(unit.rate === Rate.control ? nodes : [], ({ op }) => {
    isSlow ||= op === 'math' || op === 'call';
  });
  if (!isSlow || !isPlainFunction(unit)) return nodes;
  keepOutputs(unit);
  const scope = new Scope();
  builder.within(scope, () => {
    const moving = unit.inputs.filter(({ rate }) => rate === Rate.control);
    // Memory starts as zeros, so the constant tells the first block from the rest.
    const keys = [int(1), ...moving.map((input) => builder.pure('cast', 'i32', [convert('f32', input)]))];
    const differences = keys.map((key) => {
      const last = new Variable('i32');
      last.persistent = true;
      const difference = bitXor(builder.get(last), key);
      builder.set(last, key);
      return difference;
    });
    builder.emit(
      nested(
        'if',
        [
          convert(
            'bool',
            ne(
              differences.reduce((all, one) => bitOr(all, one)),
              0,
            ),
          ),
        ],
        nodes,
        [],
      ),
    );
  });
  return scope.nodes;
}
