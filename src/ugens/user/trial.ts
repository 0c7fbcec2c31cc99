// Compiles each of a file's UGens once at each rate, so that a mistake is told as the file is saved.
import { compileGraph } from '../../core/dsp/graph/compile-graph.ts';
import { UGen } from '../../core/dsp/ugen.ts';
import { DEFAULT_OPTIONS } from '../../core/engine/host.ts';
import { onServerClock } from '../../core/memory/layout.ts';
import { GraphBuilder } from '../../core/synthdef/graph.ts';
import type { RateName, SynthDef, UGenSpec } from '../../core/synthdef/types.ts';
import { SourceError } from '../../core/text/diagnostics.ts';
import { UGENS } from '../supercollider/registry.ts';
import { type Declared, evaluate } from './evaluate.ts';
import type { UserProgram } from './file.ts';
import { accountOf, within } from './places.ts';

/** The counts that are tried for a list of inputs, and for a def's choice of outputs. A UGen may suit only some. */
const COUNTS = [2, 1, 3, 4, 5, 6, 8, 12, 16, 32];

/** Signals move, and all other inputs rest at their defaults: a UGen may need one of those to be a constant. */
function defAt(rate: RateName, name: string, ugen: UGen, count: number): SynthDef {
  const graph = new GraphBuilder();
  const isClocked = rate === 'ar' || rate === 'kr';
  const inputs = ugen.inputs.flatMap(([, { isSignal, isList, initial }]) =>
    Array.from({ length: isList ? count : 1 }, () => (isSignal && isClocked ? graph.add('In', rate, [0])[0] : initial)),
  );
  const outputs = graph.add(name, rate, inputs, { outputs: ugen.outputs === 'any' ? count : ugen.outputs });
  if (rate === 'dr') graph.add('Demand', 'kr', [1, 0, ...outputs.slice(0, 1)]);
  return graph.build(name);
}

/** Throws the first fault, unless it compiles with one of the counts. Those that its own `check` refuses are not tried. */
function compileAt(rate: RateName, name: string, ugen: UGen): void {
  const hasChoice = ugen.outputs === 'any' || ugen.inputs.some(([, { isList }]) => isList);
  const find = (spec: UGenSpec): UGen => (spec.name === name ? ugen : (UGENS.get(spec.name) as UGen));
  const faults: unknown[] = [];
  for (const count of hasChoice ? COUNTS : [1]) {
    const def = defAt(rate, name, ugen, count);
    if (ugen.problemWith(def.ugens.find((spec) => spec.name === name) as UGenSpec, def)) continue;
    try {
      compileGraph(def, find, onServerClock(DEFAULT_OPTIONS), 'fused');
      return;
    } catch (fault) {
      faults.push(fault);
    }
  }
  if (faults.length > 0) throw faults[0];
}

function checkName(name: string): void {
  if (!/^[A-Z]\w{0,254}$/.test(name)) {
    throw new Error(`'${name}' cannot be a class's name; export the UGen as in \`export const MyFilter = ugen(...)\``);
  }
  if (UGENS.has(name)) throw new Error(`${name} is one of SuperCollider's own UGens; give yours another name`);
}

function tryUGens(program: UserProgram, isOffering: (path: string) => boolean): string[] {
  const { exports, declared } = evaluate(program);
  const exported = Object.entries(exports.get(program.path) ?? {});
  for (const [ugen, { place, path }] of declared) {
    if (path === program.path && !exported.some(([, value]) => value === ugen)) {
      throw SourceError.at(place, 'this UGen has no name; export it, as in `export const MyFilter = ugen(...)`');
    }
  }
  return exported.flatMap(([name, ugen]) => {
    if (!(ugen instanceof UGen)) return [];
    const { place, path } = declared.get(ugen) as Declared;
    if (path !== program.path && isOffering(path) && exports.get(path)?.[name] === ugen) return [];
    within(place, () => {
      checkName(name);
      for (const rate of ugen.rates) compileAt(rate, name, ugen);
    });
    return [name];
  });
}

/**
 * Gives the names of the file's UGens, or throws a SourceError. One that it only passes on is left to its own file, if
 * that `isOffering` its UGens too.
 */
export function namesAfterTrial(program: UserProgram, isOffering: (path: string) => boolean): string[] {
  try {
    return tryUGens(program, isOffering);
  } catch (error) {
    const account = accountOf(error);
    throw account ? new SourceError([account]) : error;
  }
}
