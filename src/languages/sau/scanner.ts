import type { Diagnostics, Place } from '../../core/text/diagnostics.ts';
import type { SourceText } from '../../core/text/source.ts';
import { diagnose } from './diagnoses.ts';

const COMMENT = /(?:\/\/|#!)[^\n]*|\/\*.*?(?:\*\/|$)|#Q.*/gs;
const SPACE = /\s*/y;
const NAME = /\w+/y;
/** Up to where reading can go on after a fault. */
const REST_OF_WORD = /[^\s[\]{}|;]*/y;

/** A cursor in a script. It sees each comment as spaces. */
export class Scanner {
  offset = 0;
  readonly diagnostics: Diagnostics;
  private readonly source: SourceText;
  private readonly text: string;

  constructor(source: SourceText, diagnostics: Diagnostics) {
    this.source = source;
    this.diagnostics = diagnostics;
    this.text = source.text.replace(COMMENT, (comment: string, offset: number) => {
      const isOpen = comment.startsWith('/*') && !comment.slice(2).endsWith('*/');
      if (isOpen) diagnostics.error(this.placeAt(offset), "this comment has no closing '*/'");
      return ' '.repeat(comment.length);
    });
  }

  /** The next character, or '' at the end. */
  get next(): string {
    return this.text.charAt(this.offset);
  }

  placeAt(offset: number): Place {
    return { source: this.source, offset };
  }

  /** Moves past `text` if that comes next. */
  accept(text: string): boolean {
    const isNext = this.text.startsWith(text, this.offset);
    if (isNext) this.offset += text.length;
    return isNext;
  }

  /** What a sticky pattern matches here. */
  peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text) ?? undefined;
  }

  read(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    this.offset += match?.[0].length ?? 0;
    return match;
  }

  skipSpace(): void {
    this.read(SPACE);
  }

  peekName(): string | undefined {
    return this.peek(NAME)?.[0];
  }

  readName(): string | undefined {
    return this.read(NAME)?.[0];
  }

  /** One of `names`, or nothing after an error that lists them. */
  readChoice<Name extends string>(what: string, names: readonly Name[]): Name | undefined {
    const { offset } = this;
    const name = this.readName();
    if (names.includes(name as Name)) return name as Name;
    this.stopIfKnown(offset);
    const fault = name === undefined ? `a ${what} is missing` : `there is no ${what} ${quoted(name)}`;
    this.error(`${fault}; the choices are ${names.join(', ')}`, offset);
    return undefined;
  }

  error(message: string, offset: number = this.offset): void {
    this.diagnostics.error(this.placeAt(offset), message);
  }

  /** At a fault of syntax. If its cause is known, reading stops with that, as the rest would repeat it or echo it. */
  stopIfKnown(offset: number): void {
    const cause = diagnose(this.text, offset);
    if (cause) this.stop(cause, offset);
  }

  /** Reports an error, and drops the rest of the word, which would only give more. */
  reject(message: string, offset: number = this.offset): void {
    this.stopIfKnown(offset);
    this.error(message, offset);
    this.read(REST_OF_WORD);
  }

  warn(message: string, offset: number): void {
    this.diagnostics.warn(this.placeAt(offset), message);
  }

  /** For a fault after which reading cannot go on. */
  stop(message: string, offset: number = this.offset): void {
    this.error(message, offset);
    this.diagnostics.throwIfFailed();
  }
}

const LONGEST_QUOTE = 40;

export const quoted = (name: string): string =>
  `'${name.length > LONGEST_QUOTE ? `${name.slice(0, LONGEST_QUOTE)}...` : name}'`;
