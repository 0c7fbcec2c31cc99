// Parses a score's JSON. A tree takes forty times the room of its text, so each event is only parsed when it is wanted.
import { type Node, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { type Diagnostics, SourceError } from '../../core/text/diagnostics.ts';
import { withPlainSpaces } from '../../core/text/lookalikes.ts';
import type { SourceText } from '../../core/text/source.ts';
import { Value } from './values.ts';

const SYNTAX_FAULTS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON; names and strings go in straight double quotes, and a number is finite',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected }',
  CloseBracketExpected: 'expected ]',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'the comment is not closed',
  UnexpectedEndOfString: 'the string is not closed',
  UnexpectedEndOfNumber: 'the number is cut short',
  InvalidUnicode: '\\u needs four hexadecimal digits',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled; in a path, / will do',
  InvalidCharacter: 'a string cannot hold a tab or another control character',
};

const OPTIONS = { allowTrailingComma: true };

export interface EventList {
  /** Each event's time as it is written, or 0 if it has none. */
  readonly beats: readonly number[];
  at(index: number): Value;
}

/**
 * `offsets` has where each item of the list "events" starts, and then where its `]` is. Throws at the first fault of
 * syntax, since the others only echo it.
 */
function findEvents(source: SourceText, text: string): Record<'offsets' | 'beats', number[]> {
  const [offsets, beats]: number[][] = [[], []];
  let [depth, field, isInside, isAtTime] = [0, '', false, false];
  const onItem = (offset: number): void => {
    isAtTime = isInside && depth === 2;
    if (!isAtTime) return;
    offsets.push(offset);
    beats.push(0);
  };
  const onObjectBegin = (offset: number): void => {
    onItem(offset);
    depth++;
  };
  const onEnd = (offset: number): void => {
    if (--depth > 1 || !isInside) return;
    offsets.push(offset);
    isInside = false;
  };
  visit(
    text,
    {
      onObjectProperty(name) {
        if (depth === 1) field = name;
        isAtTime = isInside && depth === 3 && name === 'time';
      },
      onLiteralValue(value, offset) {
        if (isAtTime && depth === 3 && typeof value === 'number') beats[beats.length - 1] = value;
        onItem(offset);
      },
      onObjectBegin,
      onArrayBegin(offset) {
        isInside ||= depth === 1 && field === 'events' && offsets.length === 0;
        onObjectBegin(offset);
      },
      onObjectEnd: onEnd,
      onArrayEnd: onEnd,
      onError(error, offset) {
        throw SourceError.at({ source, offset }, SYNTAX_FAULTS[printParseErrorCode(error)] ?? 'this is not JSON');
      },
    },
    OPTIONS,
  );
  return { offsets, beats };
}

/** Takes comments and trailing commas too. In `root`, the list of events is empty. */
export function parseScore(source: SourceText, diagnostics: Diagnostics): { root: Value; events: EventList } {
  const text = withPlainSpaces(source.text);
  const withinStack = <Result>(parse: () => Result): Result => {
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw SourceError.at({ source, offset: 0 }, 'the lists and objects are nested too deeply');
    }
  };
  const valueIn = (part: string, offsetOf: (offsetInPart: number) => number): Value =>
    new Value(withinStack(() => parseTree(part, [], OPTIONS)) as Node, { source, diagnostics, offsetOf });

  const { offsets, beats } = withinStack(() => findEvents(source, text));
  const [from, to] = [offsets[0] ?? 0, offsets.at(-1) ?? 0];
  return {
    root: valueIn(text.slice(0, from) + text.slice(to), (offset) => (offset < from ? offset : offset + to - from)),
    events: {
      beats,
      at: (index) => valueIn(text.slice(offsets[index], offsets[index + 1]), (offset) => offsets[index] + offset),
    },
  };
}
