import { cleanText, decodeText } from './decode.ts';

/** How much of a long line a message shows on each side of the place. */
const EXCERPT_REACH = 60;

/** A text file, which can say where an offset in it is. */
export class SourceText {
  /** The file's path, as messages give it. */
  readonly name: string;
  readonly text: string;

  constructor(name: string, content: string | Uint8Array) {
    this.name = name;
    this.text = typeof content === 'string' ? cleanText(content) : decodeText(content);
  }

  /** Both count from 1. */
  locate(offset: number): { line: number; column: number } {
    const lines = this.text.slice(0, offset).split('\n');
    return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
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
