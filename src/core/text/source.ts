import { cleanText, decodeText } from './decode.ts';

/** How much of a long line a message shows on each side of the place. */
const EXCERPT_REACH = 60;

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

  constructor(name: string, content: string | Uint8Array) {
    this.name = name;
    this.text = typeof content === 'string' ? cleanText(content) : decodeText(content);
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
    const heading = printable(`${this.name}:${line}:${column}: ${message}`);
    return `${heading}\n  ${printable(before + after)}\n  ${indent}^`;
  }
}

/** A user's text must not steer the terminal, or forge a line of the log. Each character stays one column wide. */
function printable(text: string): string {
  return text.replace(/[^\t\P{Cc}]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}
