// Cuts a script, and the files that it includes, into tokens.
import type { Files } from '../../../core/pieces/piece.ts';
import { SCRIPT_LIMITS } from '../limits.ts';
import { type Problems, quoted } from '../problems.ts';
import { readBeside, Script } from './disk.ts';

/** It is also a place for a message. Keywords are names: each is only special where the grammar expects it. */
export interface Token {
  readonly kind: 'name' | 'string' | 'int' | 'real' | 'mark' | 'end';
  /** A string's is without its quotes. */
  readonly text: string;
  readonly source: Script;
  readonly offset: number;
}

interface OpenFile {
  readonly source: Script;
  offset: number;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: backspace is white space here, and DOS ended files with ^Z
const BLANK = /[\s\x08\x1a]+|\/\/.*/y;
const NAME = /[A-Za-z_/][\w/]*/y;
const NUMBER = /[-+]?(?:0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)/y;
const REST_OF_WORD = /[\w.]+/y;
const INCLUDE = /#include\b/y;
const MARKS = '{}()[]<>=,:;@';

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

/** Hex gives the 32 bits of an Int. */
export function numberOf({ text }: Token): number {
  if (!/x/i.test(text)) return Number(text);
  return (text[0] === '-' ? -1 : 1) * (Number(text.replace(/^[-+]/, '')) | 0);
}

export class Lexer {
  private readonly files: Files;
  private readonly problems: Problems;
  private readonly open: OpenFile[] = [];
  private includes = 0;
  private characters = 0;

  constructor(source: Script, files: Files, problems: Problems) {
    this.files = files;
    this.problems = problems;
    this.enter(source);
  }

  next(): Token {
    for (;;) {
      const file = this.open[this.open.length - 1];
      const token = this.scan(file);
      if (token?.kind === 'end' && this.open.length > 1) this.open.pop();
      else if (token) return token;
    }
  }

  private enter(source: Script): void {
    this.open.push({ source, offset: 0 });
    for (const warning of source.warnings)
      if (!this.problems.warnings.includes(warning)) this.problems.warnings.push(warning);
  }

  /** Undefined for an #include, and for what is no token. */
  private scan(file: OpenFile): Token | undefined {
    this.skipBlanks(file);
    const { source, offset } = file;
    const { text } = source;
    const take = (kind: Token['kind'], taken: string): Token => {
      file.offset += taken.length;
      return { kind, text: taken, source, offset };
    };
    if (offset >= text.length) return take('end', '');
    if (MARKS.includes(text[offset])) return take('mark', text[offset]);
    if (text[offset] === '"') return this.scanString(file);
    const number = matchAt(NUMBER, text, offset);
    if (number) return this.checkNumber(file, take(/x|^[-+]?\d+$/i.test(number) ? 'int' : 'real', number));
    const name = matchAt(NAME, text, offset);
    // A name may have slashes, but a comment ends it.
    if (name) return take('name', `${name}${text[offset + name.length] === '*' ? '*' : ''}`.split(/\/\/|\/?\*/, 1)[0]);
    const directive = matchAt(INCLUDE, text, offset);
    if (directive) this.include(file, take('mark', directive));
    else {
      const stray = take('mark', matchAt(/[^\s\w"{}()[\]<>=,:;@/#.+-]+|./suy, text, offset));
      this.problems.error(stray, `${quoted(stray.text)} has no meaning in SynthScript`);
    }
    return undefined;
  }

  private skipBlanks(file: OpenFile): void {
    const { text } = file.source;
    for (let blank = ' '; blank; ) {
      if (text.startsWith('/*', file.offset)) {
        const end = text.indexOf('*/', file.offset + 2);
        if (end < 0) this.problems.abort(file, 'this comment has no end');
        file.offset = end + 2;
      } else {
        blank = matchAt(BLANK, text, file.offset);
        file.offset += blank.length;
      }
    }
  }

  /** It may hold line ends, and has no escapes: a backslash is a part of a path. */
  private scanString(file: OpenFile): Token {
    const { source, offset } = file;
    const end = source.text.indexOf('"', offset + 1);
    if (end < 0) this.problems.abort(file, 'this string has no end');
    file.offset = end + 1;
    return { kind: 'string', text: source.text.slice(offset + 1, end), source, offset };
  }

  private checkNumber(file: OpenFile, token: Token): Token {
    const rest = matchAt(REST_OF_WORD, file.source.text, file.offset);
    file.offset += rest.length;
    const isHex = /x/i.test(token.text);
    const size = Number(token.text.replace(/^[-+]/, ''));
    if (rest) this.problems.error(token, `${quoted(token.text + rest)} is not a number`);
    else if (size >= (isHex ? 2 ** 32 : Infinity)) this.problems.error(token, `${quoted(token.text)} is too large`);
    return isHex || Object.is(numberOf(token) | 0, numberOf(token) + 0) ? token : { ...token, kind: 'real' };
  }

  private include(from: OpenFile, directive: Token): void {
    const { problems, open } = this;
    this.skipBlanks(from);
    if (from.source.text[from.offset] !== '"') problems.abort(directive, "#include needs a file's name in quotes");
    const name = this.scanString(from);
    const { includeDepth, includes, characters } = SCRIPT_LIMITS;
    if (open.length > includeDepth) problems.abort(name, `includes are nested more than ${includeDepth} deep`);
    if (++this.includes > includes) problems.abort(name, `there are more than ${includes} includes`);
    try {
      const { file, bytes } = readBeside(from.source, name.text, this.files);
      const names = open.map(({ source }) => source.name);
      const { paths } = this.files;
      const first = names.findIndex((each) => paths.resolve(each) === paths.resolve(file));
      if (first >= 0) throw new Error(`the includes form a cycle: ${[...names.slice(first), file].join(' -> ')}`);
      this.characters += bytes.length;
      if (this.characters <= characters) this.enter(new Script(file, bytes));
    } catch (error) {
      problems.error(name, (error as Error).message);
    }
    if (this.characters > characters)
      problems.abort(name, `the included files have over ${characters >> 20} MiB of text`);
  }
}
