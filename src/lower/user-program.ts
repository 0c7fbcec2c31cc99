// Lowers one of a user's files, with all that it imports, wherever a host keeps them.
import { messageOf } from '../core/engine/errors.ts';
import { escapeControls } from '../core/engine/log.ts';
import { SourceError } from '../core/text/diagnostics.ts';
import { SourceText } from '../core/text/source.ts';
import { LANGUAGE, type UserModule, type UserProgram } from '../ugens/user/file.ts';
import { type Import, lowerUserModule } from './user-module.ts';

export interface UserSources {
  read(path: string): Uint8Array;
  /** The path that a relative specifier spells. */
  beside(importer: string, specifier: string): string;
  /** The file's one true path, or undefined if there is none. */
  find(path: string): string | undefined;
  readonly separator: string;
}

/** As TypeScript finds it: an import may leave out the extension, or name the .js of a .ts. */
function resolve(source: SourceText, { specifier, offset }: Import, sources: UserSources): string {
  const fail = (message: string): never => {
    throw SourceError.at({ source, offset }, message);
  };
  if (!/^\.\.?(\/|$)/.test(specifier))
    fail(`a file of UGens can only import '${LANGUAGE}' and your own files, as './name.ts'`);
  const named = sources.beside(source.name, specifier);
  const endings = ['.ts', '.js', `${sources.separator}index.ts`, `${sources.separator}index.js`];
  for (const file of [named, named.replace(/js$/, 'ts'), ...endings.map((ending) => named + ending)]) {
    const found = sources.find(file);
    if (found !== undefined) return found;
  }
  return fail(`there is no file '${named}'; check the path`);
}

export function lowerUserProgram(path: string, sources: UserSources): UserProgram {
  const modules: Record<string, UserModule> = {};
  const files = new Set([path]);
  for (const file of files) {
    const source = new SourceText(file, sources.read(file));
    const { code, isDsp, imports } = lowerUserModule(source);
    const found = imports
      .filter(({ specifier }) => specifier !== LANGUAGE)
      .map((wanted) => [wanted.specifier, resolve(source, wanted, sources)]);
    for (const [, imported] of found) files.add(imported);
    modules[file] = { text: source.text, code, isDsp, imports: Object.fromEntries(found) };
  }
  return { path, modules };
}

/** What lowering or trying the file threw, as a text that is safe to print. */
export function problemOf(path: string, error: unknown): string {
  return error instanceof SourceError ? error.message : escapeControls(`${path}: ${messageOf(error)}`);
}
