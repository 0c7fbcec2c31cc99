// An ordinary function is written out in place wherever it is called. These two kinds are compiled by themselves.
import { Scope } from '../compiler/builder.ts';
import { Effects } from '../compiler/effects.ts';
import { type Callee, Node, type Procedure, Region, type Resource, type Type } from '../compiler/ir.ts';
import { entryName, type Program } from '../compiler/program.ts';
import type { DefConfig } from '../memory/layout.ts';
import { currentUnit, outsideUnits } from './graph/unit-trace.ts';
import type { Signature, Signed } from './staging/lowered.ts';
import { NumberArray } from './staging/memory-array.ts';
import { builder, Trace, trace } from './staging/trace.ts';
import { assignable, plain, read } from './staging/values.ts';

const elementOf = (param: string): Type | undefined =>
  param.endsWith('[]') ? (param.slice(0, -2) as Type) : undefined;

/** A traced function, with the stand-in region of each array parameter. */
export interface Traced {
  readonly procedure: Procedure;
  readonly effects: Effects;
  readonly regions: readonly (Region | undefined)[];
  readonly signature: Signature;
  /** The parameters that come before those of the signature. */
  readonly leading: readonly Node[];
}

export function traceFunction(body: (...args: unknown[]) => unknown, signature: Signature): Traced {
  const leading = trace().parameters;
  const params = leading.map(({ type }) => type);
  const nextParam = (type: Type): Node => new Node('param', type, [], params.push(type) - 1);
  const args = signature.params.map((param) => {
    const element = elementOf(param);
    if (!element) return nextParam(param as Type);
    return new NumberArray(element, nextParam('i32'), 0, nextParam('i32'), new Region('a parameter', 'shared'));
  });
  const scope = new Scope();
  const result = builder.within(scope, () => {
    const value = body(...args);
    return signature.result === 'void' ? undefined : builder.reach(assignable(signature.result, value));
  });
  return {
    procedure: { params, body: scope.nodes, result },
    effects: Effects.of(scope.nodes),
    regions: args.map((arg) => (arg instanceof NumberArray ? arg.region : undefined)),
    signature,
    leading,
  };
}

export function callFunction(traced: Traced, target: Callee['target'], values: readonly unknown[]): unknown {
  const { procedure, effects, regions, signature } = traced;
  const reads = new Set<Resource>([...effects.reads, ...effects.sampleReads]);
  const writes = new Set<Resource>([...effects.writes, ...effects.sampleWrites]);
  const args = signature.params.flatMap((param, index) => {
    const standIn = regions[index];
    if (!standIn) return [assignable(param as Type, values[index])];
    const array = read(values[index]);
    if (!(array instanceof NumberArray) || array.type !== elementOf(param)) {
      throw new TypeError(`argument ${index + 1} of ${signature.name} has to be an array of ${elementOf(param)}`);
    }
    reads.add(array.region);
    reads.delete(standIn);
    if (writes.delete(standIn)) writes.add(array.region);
    return [array.address, assignable('i32', array.length)];
  });
  const callee = { target, params: procedure.params, result: signature.result, reads, writes };
  const call = builder.call(callee, [...traced.leading, ...args]);
  return signature.result === 'void' ? undefined : plain(call);
}

function signatureOf(body: unknown): Signature {
  const { signature } = body as Signed;
  if (!signature) throw new TypeError("write the function in place, in a 'use dsp' file");
  return signature;
}

/**
 * A function of a unit that is compiled once, however often it is called: for code that is long or seldom runs.
 * Make it in `setup`. It shares the unit's state, and sees each input as at the start of the block.
 */
export function routine<Body extends (...args: never[]) => unknown>(body: Body): Body {
  const unit = currentUnit();
  let traced: Traced | undefined;
  const call = (...args: unknown[]): unknown => {
    traced ??= unit.inRoutine(() => traceFunction(body as unknown as Signed, signatureOf(body)));
    if (unit.isConstructing) for (const { source } of unit.inputs) source?.showFirstTo(traced.effects);
    return callFunction(traced, traced.procedure, args);
  };
  return call as unknown as Body;
}

/**
 * A function that is compiled once for all defs, such as an FFT. Make it at the top of a file. It takes numbers and
 * arrays, and has no state of its own.
 */
export function kernel<Body extends (...args: never[]) => unknown>(body: Body): Body {
  const signature = signatureOf(body);
  const { name } = signature;
  const compiled = new Map<string, { traced: Traced; program: Program }>();

  const compile = (config: DefConfig): { traced: Traced; program: Program } => {
    const own = new Trace(config, 0);
    const traced = outsideUnits(() => own.run(() => traceFunction(body as unknown as Signed, signature)));
    const program = own.finish(name, { main: traced.procedure });
    if (own.frame.size > 0) throw new Error(`the kernel ${name} cannot allocate; pass it the arrays that it needs`);
    return { traced, program };
  };

  const call = (...args: unknown[]): unknown => {
    const { config, configKey: key, kernels } = trace();
    const entry = compiled.get(key) ?? compile(config);
    compiled.set(key, entry);
    const target = { from: 'kernel', name: entryName(entry.program.id, 'main') } as const;
    kernels.set(target.name, entry.program);
    return callFunction(entry.traced, target, args);
  };
  return call as unknown as Body;
}

/** Calls a function in the engine's table, with two i32. The compiler knows nothing of what that reads and writes. */
export function callEntry(entry: number, first: number, second: number): void {
  const args = [first, second, entry].map((value) => assignable('i32', value));
  builder.emit(new Node('callIndirect', 'void', args));
}
