import type { Place } from '../../../../core/text/diagnostics.ts';
import type { SourceText } from '../../../../core/text/source.ts';
import { fail, MAX_NAME_LENGTH, MAX_TOKENS } from '../limits.ts';

export interface Token extends Place {
  /** A keyword counts as a symbol. */
  readonly kind: 'name' | 'symbol' | 'number' | 'string' | 'end';
  /** A string's is what stands between its quotes, with the escapes undone. */
  readonly text: string;
}

const KEYWORDS = new Set(
  `if else do while for loop break continue const return let var void int int32 int64 float float32 float64 bool
  complex complex32 complex64 true false struct string using external graph processor namespace input output
  connection event fixed import try catch throw`.split(/\s+/),
);

const SPACE = /\s+|\/\/[^\n]*/y;
const WORD = /[A-Za-z_]\w*/y;
/** Takes in any suffix, so that a wrong one is reported as such. */
const NUMBER = /0[xX]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?\w*/y;
const SYMBOL = /->|::|\+\+|--|(?:>>>|<<|>>|&&|\|\||[-+*/%&|^<>=!])=?|[~?:;,.(){}[\]]/y;
const ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

function readString(source: SourceText, start: number): { value: string; end: number } {
  const { text } = source;
  let value = '';
  let offset = start + 1;
  for (; text[offset] !== '"'; offset++) {
    if (offset >= text.length || text[offset] === '\n') fail({ source, offset: start }, 'this string is never closed');
    if (text[offset] !== '\\') {
      value += text[offset];
    } else if (text[++offset] !== 'u') {
      value += ESCAPES[text[offset]] ?? text[offset];
    } else {
      const digits = text.slice(offset + 1, offset + 5);
      if (!/^[\da-f]{4}$/i.test(digits)) fail({ source, offset }, '\\u needs four hexadecimal digits');
      value += String.fromCharCode(Number.parseInt(digits, 16));
      offset += 4;
    }
  }
  return { value, end: offset + 1 };
}

export function tokenize(source: SourceText): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let offset = 0;
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset;
    return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
  };
  const refuse = (message: string): never => fail({ source, offset }, message);
  const add = (kind: Token['kind'], content: string, end: number = offset + content.length): void => {
    if (tokens.push({ source, offset, kind, text: content }) > MAX_TOKENS) refuse('the file is too long to compile');
    offset = end;
  };
  while (offset < text.length) {
    const space = match(SPACE);
    const word = space ? undefined : match(WORD);
    if (space) {
      offset += space.length;
    } else if (word) {
      if (word[0] === '_') refuse('a name must start with a letter');
      if (word.length > MAX_NAME_LENGTH) refuse(`a name can have at most ${MAX_NAME_LENGTH} characters`);
      add(KEYWORDS.has(word) ? 'symbol' : 'name', word);
    } else if (text.startsWith('/*', offset)) {
      const end = text.indexOf('*/', offset + 2);
      offset = end < 0 ? refuse('this comment is never closed') : end + 2;
    } else if (text[offset] === '"') {
      const { value, end } = readString(source, offset);
      add('string', value, end);
    } else {
      const number = match(NUMBER);
      const found = number ?? match(SYMBOL);
      if (!found) refuse(`'${String.fromCodePoint(text.codePointAt(offset) as number)}' has no meaning here`);
      else add(number ? 'number' : 'symbol', found);
    }
  }
  add('end', '');
  return tokens;
}
