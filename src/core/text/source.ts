import { decodeText, otherFormatOf } from './decode.ts';
import { SourceError } from './diagnostics.ts';
import { unmask } from './lookalikes.ts';

/** How much of a long line a message shows on each side of the place. */
const EXCERPT_REACH = 60;
const GUESS = 'the file is not in UTF-8, so it was read as Windows-1252';

const offsetsOf = (pattern: RegExp, text: string): number[] => Array.from(text.matchAll(pattern), ({ index }) => index);

function countBelow(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A text file, which can say where an offset in it is. */
export class SourceText {
  /** The file's path, as messages give it. */
  readonly name: string;
  readonly text: string;
  /** Where lines end, and where characters take two units. A compiler asks for thousands of places. */
  private index: Record<'lineEnds' | 'pairs', readonly number[]> | undefined;
  private readonly guessed = new Set<string>();

  /** Throws a SourceError if the content is not plain text. */
  constructor(name: string, content: string | Uint8Array) {
    const format = typeof content === 'string' ? undefined : otherFormatOf(content);
    if (format)
      throw new SourceError([printable(`${name}:1:1: this file is ${format}; it has to be plain text, in UTF-8`)]);
    this.name = name;
    this.text = decodeText(content, this.guessed);
  }

  /** A guess at the encoding is told if it decided what is in a string. In a comment it does no harm. */
  get warnings(): string[] {
    if (this.guessed.size === 0) return [];
    for (const { 0: string, index } of this.text.matchAll(/"[^"\n]*"?/g)) {
      const at = string.split('').findIndex((character) => this.guessed.has(character));
      if (at >= 0) return [this.describe(index + at, `if this should not be ${string[at]}, save the file as UTF-8`)];
    }
    return [];
  }

  /** Both count from 1. */
  locate(offset: number): { line: number; column: number } {
    this.index ??= { lineEnds: offsetsOf(/\n/g, this.text), pairs: offsetsOf(/[^\0-\uffff]/gu, this.text) };
    const { lineEnds, pairs } = this.index;
    const line = countBelow(lineEnds, offset);
    const start = (lineEnds[line - 1] ?? -1) + 1;
    return { line: line + 1, column: offset - start - (countBelow(pairs, offset) - countBelow(pairs, start)) + 1 };
  }

  /** `file:line:column: message`, then the line itself, then a caret under the place. */
  describe(offset: number, message: string): string {
    const { line, column } = this.locate(offset);
    const before = this.text.slice(Math.max(0, offset - EXCERPT_REACH), offset).replace(/^.*\n/s, '');
    const after = this.text.slice(offset, offset + EXCERPT_REACH).replace(/\n.*/s, '');
    const indent = before.replace(/[^\t]/gu, ' ');
    const heading = printable(`${this.name}:${line}:${column}: ${message}${this.causeOf(after, message)}`);
    return `${heading}\n  ${printable(before + after)}\n  ${indent}^`;
  }

  /** What the user cannot see: of the character at the place, or of one that the message quotes. */
  private causeOf(after: string, message: string): string {
    if (!/\S/.test(this.text)) return ' (the file is empty)';
    const [first = ' '] = after;
    const suspects = [first, ...(message.match(/[^\0-\x7f]/gu) ?? [])];
    const cause = suspects.map(unmask).find(Boolean) ?? (suspects.some((each) => this.guessed.has(each)) && GUESS);
    return cause ? ` (${cause})` : '';
  }
}

/** A user's text must not steer the terminal, or forge a line of the log. Each character stays one column wide. */
function printable(text: string): string {
  return text.replace(/[^\t\P{Cc}]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}
