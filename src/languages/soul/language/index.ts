// The SOUL compiler: syntax/ reads the text, check/ resolves names and types, generate/ makes the intermediate form.
import { checkPatch } from './check/patch.ts';
import { Session } from './check/scope.ts';
import { generatePatch } from './generate/patch.ts';
import type { CompiledPatch, CompileRequest } from './interface.ts';
import { fail } from './limits.ts';

/** Throws a SourceError at the first thing that is wrong. */
export function compilePatch(request: CompileRequest): CompiledPatch {
  const session = new Session(request);
  try {
    return generatePatch(checkPatch(session), session.pool, request);
  } catch (error) {
    // Each kind of nesting has its limit, but several kinds together can still be too much for the engine.
    const isTooDeep = error instanceof RangeError && /call stack/.test(error.message);
    const isTooWide = error instanceof WebAssembly.CompileError && /local count/.test(error.message);
    if (!isTooDeep && !isTooWide) throw error;
    return fail({ source: request.sources[0], offset: 0 }, 'the patch is nested too deeply');
  }
}
