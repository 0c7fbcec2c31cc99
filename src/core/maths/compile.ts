// Makes the module of library.ts. It runs when the package is built.
import { Scope } from '../compiler/builder.ts';
import { removeDeadCode } from '../compiler/dead-code.ts';
import { Node, type Procedure } from '../compiler/ir.ts';
import { sinkIntoSelects } from '../compiler/sink.ts';
import { encodeModule } from '../compiler/wasm/module.ts';
import { builder } from '../dsp/staging/trace.ts';
import { convert } from '../dsp/staging/values.ts';
import { acos, asin, atan, atan2, hypot } from './doubles/angles.ts';
import { acosh, asinh, atanh } from './doubles/areas.ts';
import { cos, sin, tan } from './doubles/circular.ts';
import { cosh, exp, sinh, tanh } from './doubles/exponential.ts';
import { log, log2, log10, pow } from './doubles/logarithms.ts';
import type { MathsLibrary } from './library.ts';

const UNARY = { sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, exp, log, log2, log10 };
const BINARY = { atan2, pow, hypot };
const SOURCES: MathsLibrary = { ...UNARY, ...BINARY };

function procedureFrom(source: (...args: number[]) => number, arity: number): Procedure {
  const args = Array.from({ length: arity }, (_, index) => new Node('param', 'f64', [], index));
  const scope = new Scope();
  const result = builder.within(scope, () => convert('f64', source(...(args as unknown as number[]))));
  const procedure = { params: args.map(({ type }) => type), body: scope.nodes, result };
  removeDeadCode([procedure]);
  procedure.body = sinkIntoSelects(procedure.body, procedure.result);
  return procedure;
}

export function compileMaths(): Uint8Array {
  const entries = Object.entries(SOURCES).map(
    ([name, source]) => [name, procedureFrom(source, name in BINARY ? 2 : 1)] as const,
  );
  const procedures = entries.map(([, procedure]) => procedure);
  return encodeModule('maths', procedures, Object.fromEntries(entries), { importsNothing: true }).bytes;
}
