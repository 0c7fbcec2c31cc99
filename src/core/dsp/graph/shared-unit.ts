// Traces a unit as calls to code that is compiled once for all defs. The def only stores the inputs.
import { type Callee, int, Node, type Resource, SCRATCH, SYNTH } from '../../compiler/ir.ts';
import { entryName } from '../../compiler/program.ts';
import { Rate } from '../../synthdef/types.ts';
import { builder, trace } from '../staging/trace.ts';
import type { UGen } from '../ugen.ts';
import { compileUnit, type Known, placeWords, type UnitModule, word } from './unit-module.ts';
import type { UnitTrace } from './unit-trace.ts';
import { Input, type Output } from './wires.ts';

/** Longer lists come in too many shapes to keep a copy for each. */
const MAX_INPUTS = 64;
const RATE_LETTERS = 'ika';

const modules = new WeakMap<UGen, Map<string, UnitModule | undefined>>();

function moduleFor({ spec, rate }: UnitTrace, ugen: UGen, known: readonly Known[]): UnitModule | undefined {
  const inputs = known.map((input) => ('value' in input ? input.value : RATE_LETTERS[input.rate]));
  const name = `${spec.name} ${spec.specialIndex} ${RATE_LETTERS[rate]}(${inputs}) ${spec.outputs.length}`;
  const key = `${trace().configKey} ${name}`;
  const compiled = modules.get(ugen) ?? new Map<string, UnitModule | undefined>();
  if (!compiled.has(key)) modules.set(ugen, compiled.set(key, compileUnit(name, spec, ugen, known)));
  return compiled.get(key);
}

function knownOf({ rate, constant }: Input, index: number, unit: UnitTrace, { declaration }: UGen): Known {
  if (constant !== undefined && declaration.sharedBy?.(index)) return { value: constant };
  return { rate: declaration.sharedBy && unit.rate === Rate.control ? Rate.control : rate };
}

function canShare({ rate, outputs }: UnitTrace, inputs: readonly Input[]): boolean {
  const isClocked = rate === Rate.control || (rate === Rate.audio && !outputs.some(({ feedsStream }) => feedsStream));
  return isClocked && inputs.length <= MAX_INPUTS && inputs.every((input) => input.rate !== Rate.demand);
}

const addressOf = (base: Node, offset: number): Node =>
  offset === 0 ? base : builder.emit(new Node('add', 'i32', [base, int(offset)]));

/** Returns false, with nothing done, if the unit cannot be shared. */
export function callSharedUnit(unit: UnitTrace, ugen: UGen, sources: readonly (Output | number)[]): boolean {
  const inputs = sources.map((source) => new Input(unit, source, false));
  if (!canShare(unit, inputs)) return false;
  const known = inputs.map((input, index) => knownOf(input, index, unit, ugen));
  const module = moduleFor(unit, ugen, known);
  if (!module) return false;

  const { frame, kernels } = trace();
  const start = frame.place(module.stateSize, 16);
  const scratch = unit.graph.scratch.lend(module.scratchSize);
  const words = placeWords(unit, start);
  if (module.settledOffset !== undefined) unit.isSettled = word('bool', start + module.settledOffset);
  const rates = known.map((input) => ('rate' in input ? input.rate : undefined));
  const heard = inputs.flatMap(({ source }, index) => (rates[index] === Rate.audio && source?.block) || []);
  const given = unit.outputs.flatMap(({ block }) => block ?? []);
  const cells = [unit.isDone, unit.isSettled, ...unit.outputs.map(({ latest }) => latest)];
  const results: Resource[] = [...cells.flatMap((cell) => cell?.variable ?? []), ...given.map(({ region }) => region)];

  for (const entry of ['start', 'render'] as const) {
    unit.isConstructing = entry === 'start';
    builder.within(unit.code[entry], () => {
      for (const [index, input] of inputs.entries()) {
        const moves = rates[index] === Rate.control && input.rate !== Rate.scalar;
        if (moves || (entry === 'start' && rates[index] !== undefined)) words[index].set(input);
      }
      const { reads, writes } = module.effects[entry];
      const target = { from: 'kernel', name: entryName(module.program.id, entry) } as const;
      const callee: Callee = {
        target,
        params: Array(3 + given.length + heard.length).fill('i32'),
        result: 'void',
        reads: new Set([...reads, ...heard.map(({ region }) => region)]),
        writes: new Set([...writes, ...results]),
        cost: module.cost,
      };
      kernels.set(target.name, module.program);
      const signals = [...given, ...heard].map(({ base, offset }) => addressOf(base, offset));
      builder.call(callee, [SYNTH, addressOf(SCRATCH, scratch), addressOf(SYNTH, start), ...signals]);
    });
  }
  unit.inputs.push(...inputs);
  unit.isShared = true;
  return true;
}
