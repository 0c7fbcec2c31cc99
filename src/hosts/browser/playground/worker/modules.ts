// Runs a piece's files as modules. Each line keeps its number, so a stack tells the place of an error.
import { messageOf } from '../../../../core/engine/errors.ts';
import { SourceText } from '../../../../core/text/source.ts';
import { isDspSource } from '../../../../lower/directive.ts';
import { stripTypes } from '../../../../lower/strip-types.ts';
import { type Exports, strictly } from '../../../../ugens/user/exports.ts';
import { baseUrl } from '../../page/files.ts';
import { isScript, type TextFile } from '../pieces/piece.ts';

const SCRIPT_NAME = 'tssynth-script-';
const FRAME = new RegExp(`${SCRIPT_NAME}(\\d+):(\\d+)`);
const LIBRARY = ['tssynth', 'tssynth/browser'];

/** Sucrase makes each imported name a member of its module, and a browser's messages quote the code. */
export const asWritten = (message: string): string =>
  message.replace(/\(0 ?, _tssynth\d*\.(\w+)\)/g, '$1').replace(/\b_tssynth\d*\./g, '');

type Body = (exports: Exports, require: (specifier: string) => Exports, meta: { url: string }) => Promise<void>;

export class Modules {
  private readonly files: readonly TextFile[];
  private readonly library: Exports;
  private readonly exports = new Map<TextFile, Exports>();

  constructor(files: readonly TextFile[], library: Exports) {
    this.files = files;
    this.library = { __esModule: true, ...library };
  }

  readonly placeOf = (error: unknown): string | undefined => {
    const [, file, line] = FRAME.exec((error instanceof Error && error.stack) || '') ?? [];
    return file && `${this.files[Number(file)].name}:${line}`;
  };

  /** Whatever was thrown, with its place in front. */
  describe(error: unknown): string {
    const message = messageOf(error);
    const isPlaced = this.files.some(({ name }) => message.startsWith(`${name}:`));
    return isPlaced ? message : `${this.placeOf(error) ?? this.files[0].name}: ${message}`;
  }

  async run(file: TextFile = this.files[0]): Promise<Exports> {
    const known = this.exports.get(file);
    if (known) return known;
    const own = {};
    this.exports.set(file, own);
    const source = new SourceText(file.name, file.text.replace(/^#!/, '//'));
    const code = stripTypes(source, 'commonjs').replaceAll('import.meta', '$meta');
    const body = await this.compile(code, source, this.files.indexOf(file));
    for (const [, , specifier] of code.matchAll(/\brequire\((['"])(.*?)\1\)/g)) {
      const imported = this.find(specifier);
      if (imported && !isDspSource(imported.text)) await this.run(imported);
    }
    await body(own, (specifier) => this.link(specifier), { url: new URL(file.name, baseUrl()).href });
    return own;
  }

  private async compile(code: string, source: SourceText, index: number): Promise<Body> {
    const script = `(exports, require, $meta) => (async () => {${code}\n})()\n//# sourceURL=${SCRIPT_NAME}${index}`;
    try {
      // biome-ignore lint/security/noGlobalEval: running the user's script is the purpose
      return globalThis.eval(script);
    } catch (error) {
      // Sucrase lets some mistakes through, and the browser tells no place. Babel is too large to load for each run.
      (await import('../../../../lower/syntax.ts')).parseModule(source);
      throw error;
    }
  }

  /** As in TypeScript, `./a.js` and `./a` can mean `./a.ts`. */
  private find(specifier: string): TextFile | undefined {
    const spellings = [specifier, specifier.replace(/js$/, 'ts'), `${specifier}.ts`, `${specifier}.js`];
    return spellings.flatMap((each) => this.files.filter(({ name }) => `./${name}` === each && isScript(name)))[0];
  }

  private link(specifier: string): Exports {
    if (LIBRARY.includes(specifier)) return strictly(this.library, specifier);
    const file = this.find(specifier);
    if (!file) throw new Error(`'${specifier}' cannot be imported here; there is 'tssynth', and the piece's own files`);
    const exported = this.exports.get(file);
    if (!exported) throw new Error(`a 'use dsp' file cannot be imported; load it with loadUGens('${file.name}')`);
    return strictly(exported, specifier);
  }
}
