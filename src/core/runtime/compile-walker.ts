import type { Type } from '../compiler/ir.ts';
import type { Program } from '../compiler/program.ts';
import { traceFunction } from '../dsp/functions.ts';
import { Trace } from '../dsp/staging/trace.ts';
import { onServerClock, type WorldConfig } from '../memory/layout.ts';

/** By the names to export them under. */
export type WalkerFunctions = Record<string, [body: (...args: never[]) => void, params: Type[], result?: Type]>;

export function compileWalker(functions: WalkerFunctions, config: WorldConfig): Program {
  const trace = new Trace(onServerClock(config), 0);
  const procedures = Object.entries(functions).map(([name, [body, params, result = 'void']]) => {
    const traced = trace.run(() => traceFunction(body as () => void, { name, params, result }));
    return [name, traced.procedure];
  });
  return trace.finish('walker', Object.fromEntries(procedures));
}
