// Runs a user's file, and those that it imports, against this thread's own copy of the language.
import { type Declaration, UGen } from '../../core/dsp/ugen.ts';
import type { Place } from '../../core/text/diagnostics.ts';
import { SourceText } from '../../core/text/source.ts';
import { declareUGen } from './declare.ts';
import { type Exports, strictly } from './exports.ts';
import { LANGUAGE, type UserFile, type UserProgram } from './file.ts';
import { GLOBALS } from './globals.ts';
import { GUARDED } from './language.ts';
import { operatorsFor } from './operators.ts';
import { blame, here } from './places.ts';

export interface Declared {
  readonly place: Place;
  /** The file that was running: that of the call, if a function of another file made it. */
  readonly path: string;
}

export interface Evaluated {
  /** By path. */
  readonly exports: ReadonlyMap<string, Exports>;
  readonly declared: ReadonlyMap<UGen, Declared>;
}

const SCRIPT_NAME = 'tssynth-user-module';

/** A plain file's code keeps its lines, so its stack tells where it failed. */
function placeInStack(source: SourceText, error: unknown): Place {
  const line = Number(new RegExp(`${SCRIPT_NAME}:(\\d+)`).exec((error as Error)?.stack ?? '')?.[1] ?? 1);
  const offset = source.text.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  return { source, offset: Math.min(offset, source.text.length) };
}

/** What it throws has been given its place. */
export function evaluate({ path: entry, modules }: UserProgram): Evaluated {
  const exports = new Map<string, Exports>();
  const declared = new Map<UGen, Declared>();
  const running: string[] = [];
  const ugen = (declaration: Declaration): UGen => {
    if (running.length === 0 || !here())
      throw new Error("call ugen() at the top level of a file that starts with 'use dsp'");
    const made = declareUGen(declaration);
    declared.set(made, { place: here(), path: running.at(-1) as string });
    return made;
  };
  const language = { __esModule: true, ...GUARDED, ugen };

  const run = (path: string): Exports => {
    const known = exports.get(path);
    if (known) return known;
    const { text, code, isDsp, imports } = modules[path];
    const [source, own] = [new SourceText(path, text), {}];
    const link = (specifier: string): Exports => {
      if (specifier !== LANGUAGE && !Object.hasOwn(imports, specifier)) throw new Error('use import, and not require');
      return strictly(specifier === LANGUAGE ? language : run(imports[specifier]), specifier);
    };
    const scope = { exports: own, require: link, ...(isDsp && { $: operatorsFor(source), ...GLOBALS }) };
    exports.set(path, own);
    running.push(path);
    try {
      // The inner function lets the file have a `Math` of its own. All of this stays on the first line.
      const script = `(${Object.keys(scope).join()}) => (() => {${code}\n})()\n//# sourceURL=${SCRIPT_NAME}`;
      // biome-ignore lint/security/noGlobalEval: running the user's file is the purpose
      globalThis.eval(script)(...Object.values(scope));
    } catch (error) {
      throw blame(placeInStack(source, error), error);
    } finally {
      running.pop();
    }
    return own;
  };
  run(entry);
  return { exports, declared };
}

export function ugensOf(file: UserFile): Record<string, UGen> {
  const exported = evaluate(file).exports.get(file.path) as Exports;
  return Object.fromEntries(
    file.names.filter((name) => exported[name] instanceof UGen).map((name) => [name, exported[name] as UGen]),
  );
}
