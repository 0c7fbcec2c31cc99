// What the parts of the parser share: the tokens ahead, and ways to expect one.
import { type Problems, quoted } from '../problems.ts';
import type { Lexer, Token } from './lexer.ts';
import type { SoundReference } from './syntax.ts';

/** Thrown, once the error is reported, to leave a statement. */
export class Stumble extends Error {}

const MAX_LISTED_LINES = 10_000;

const shown = ({ kind, text }: Token): string =>
  kind === 'end' ? 'the end of the text' : quoted(kind === 'string' ? `"${text}"` : text);

export class Reader {
  readonly problems: Problems;
  readonly sounds: SoundReference[] = [];
  /** What LISTING and LIST_TOKENS have written. */
  readonly listing: string[] = [];
  readonly lists = { lines: false, tokens: false };
  /** How many braces are open. */
  braces = 0;
  previous: Token | undefined;
  private readonly lexer: Lexer;
  private readonly ahead: Token[] = [];
  /** The place up to which lines have been counted, and the end of the last one listed. */
  private counted = { source: undefined as unknown, offset: 0, line: 1, listedTo: -1 };

  constructor(lexer: Lexer, problems: Problems) {
    this.lexer = lexer;
    this.problems = problems;
  }

  peek(distance: number = 0): Token {
    while (this.ahead.length <= distance) this.ahead.push(this.lexer.next());
    return this.ahead[distance];
  }

  take(): Token {
    const token = this.peek();
    if (this.at('{')) this.braces++;
    else if (this.at('}')) this.braces = Math.max(0, this.braces - 1);
    this.previous = this.ahead.shift();
    if ((this.lists.lines || this.lists.tokens) && this.listing.length < MAX_LISTED_LINES) this.list(token);
    return token;
  }

  at(mark: string, distance: number = 0): boolean {
    const { kind, text } = this.peek(distance);
    return kind === 'mark' && text === mark;
  }

  /** Whether a name is there, or a string that may stand for one. */
  atName(distance: number = 0): boolean {
    return ['name', 'string'].includes(this.peek(distance).kind);
  }

  /** What the name that is there means, by a table of keywords in lower case. */
  keyword<Meaning>(table: ReadonlyMap<string, Meaning>, distance: number = 0): Meaning | undefined {
    const { kind, text } = this.peek(distance);
    return kind === 'name' ? table.get(text.toLowerCase()) : undefined;
  }

  atWord(word: string): boolean {
    const { kind, text } = this.peek();
    return kind === 'name' && text.toLowerCase() === word.toLowerCase();
  }

  skip(mark: string): boolean {
    const isThere = this.at(mark);
    if (isThere) this.take();
    return isThere;
  }

  expect(mark: string, wanted: string = `'${mark}'`): Token {
    return this.at(mark) ? this.take() : this.stumble(wanted);
  }

  expectKind(wanted: string, ...kinds: Token['kind'][]): Token {
    return kinds.includes(this.peek().kind) ? this.take() : this.stumble(wanted);
  }

  /** A path of instances. Any of its parts may be a string: `Voice_1/"Cutoff, in Hz"`. */
  expectPath(wanted: string): Token {
    const first = this.expectKind(wanted, 'name', 'string');
    let { text } = first;
    while (this.atName() && (text.endsWith('/') || this.peek().text.startsWith('/'))) text += this.take().text;
    return { ...first, text };
  }

  /** Items with commas between them, up to and with the mark that ends them. */
  each(end: string, parseItem: () => void): void {
    if (this.skip(end)) return;
    do parseItem();
    while (this.skip(','));
    this.expect(end, `',' or '${end}'`);
  }

  complain(wanted: string): void {
    const after = this.previous ? ` after ${shown(this.previous)}` : '';
    this.problems.error(this.peek(), `expected ${wanted}${after}, but found ${shown(this.peek())}`);
  }

  stumble(wanted: string): never {
    this.complain(wanted);
    throw new Stumble();
  }

  private list(token: Token): void {
    const { source, offset, kind } = token;
    if (this.counted.source !== source) this.counted = { source, offset: 0, line: 1, listedTo: -1 };
    const { counted } = this;
    for (; counted.offset < offset; counted.offset++) if (source.text[counted.offset] === '\n') counted.line++;
    const place = `${source.name}:${counted.line}:`;
    if (this.lists.lines && offset > counted.listedTo) {
      const end = source.text.indexOf('\n', offset);
      counted.listedTo = end < 0 ? source.text.length : end;
      const line = source.text.slice(source.text.lastIndexOf('\n', offset) + 1, counted.listedTo);
      this.listing.push(`${place} ${line}`);
    }
    if (this.lists.tokens) this.listing.push(`${place} ${kind} ${shown(token)}`);
  }
}

/** A table for `Reader.keyword`. */
export const keywords = <const Meaning>(table: Readonly<Record<string, Meaning>>): ReadonlyMap<string, Meaning> =>
  new Map(Object.entries(table).map(([word, meaning]) => [word.toLowerCase(), meaning]));
