// JSON values that know their place in the text, so that each fault can be shown there.
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { type Diagnostics, SourceError } from '../../core/text/diagnostics.ts';
import type { SourceText } from '../../core/text/source.ts';

const SYNTAX_FAULTS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON; names and strings go in straight double quotes',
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

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly isWhole?: boolean;
}

/** Each reader reports a value of the wrong kind, and then gives undefined or nothing, so that reading goes on. */
export class Value {
  private readonly node: Node;
  private readonly source: SourceText;
  private readonly diagnostics: Diagnostics;

  constructor(node: Node, source: SourceText, diagnostics: Diagnostics) {
    this.node = node;
    this.source = source;
    this.diagnostics = diagnostics;
  }

  get type(): Node['type'] {
    return this.node.type;
  }

  fail(message: string): undefined {
    this.diagnostics.error({ source: this.source, offset: this.node.offset }, message);
    return undefined;
  }

  warn(message: string): void {
    this.diagnostics.warn({ source: this.source, offset: this.node.offset }, message);
  }

  /** `what` names the value in a message. */
  number(what: string, range?: Range): number | undefined {
    const { value } = this.node;
    const { min = -Number.MAX_VALUE, max = Number.MAX_VALUE, isWhole = false } = range ?? {};
    if (this.type === 'number' && value >= min && value <= max && (!isWhole || Number.isInteger(value))) return value;
    return this.fail(`${what} must be a ${isWhole ? 'whole ' : ''}number${range ? ` from ${min} to ${max}` : ''}`);
  }

  /** A number for the server, where a larger one would turn into infinity. */
  float(what: string): number | undefined {
    const value = this.number(what);
    return Number.isFinite(Math.fround(value ?? 0)) ? value : this.fail(`${what} is too large for a 32-bit float`);
  }

  string(what: string): string | undefined {
    const { value } = this.node;
    if (this.type !== 'string') return this.fail(`${what} must be a string`);
    if (value.includes('\0')) return this.fail('a string cannot hold a zero character');
    if (value.includes('\uFFFD')) return this.fail('this string is in an unknown encoding; save the file as UTF-8');
    return value;
  }

  list(what: string): Value[] {
    if (this.type !== 'array') return this.fail(`${what} must be a list, in [ ]`) ?? [];
    return this.children();
  }

  /** An object's members, in the order of the text. */
  entries(what: string): { name: string; key: Value; value: Value }[] {
    if (this.type !== 'object') return this.fail(`${what} must be an object, in { }`) ?? [];
    const names = new Set<string>();
    return this.children().flatMap((member) => {
      const [key, value] = member.children();
      const name = key.string('a name');
      if (name === undefined) return [];
      if (names.has(name)) return key.fail(`"${name}" is given twice`) ?? [];
      names.add(name);
      return [{ name, key, value }];
    });
  }

  /** An object's members by name. Any other name is a fault, since it is most likely misspelt. */
  fields<Name extends string>(what: string, names: readonly Name[]): Partial<Record<Name, Value>> {
    const fields: Partial<Record<Name, Value>> = {};
    for (const { name, key, value } of this.entries(what)) {
      if (names.includes(name as Name)) fields[name as Name] = value;
      else key.fail(`${what} has no field "${name}"; it takes ${names.join(', ')}`);
    }
    return fields;
  }

  /** An object's member, if it has it. */
  member(name: string): Value | undefined {
    const member = this.type === 'object' && this.node.children?.find(({ children }) => children?.[0].value === name);
    return member ? new Value(member, this.source, this.diagnostics).children()[1] : undefined;
  }

  private children(): Value[] {
    return (this.node.children ?? []).map((child) => new Value(child, this.source, this.diagnostics));
  }
}

/** Takes comments and trailing commas too. Throws at the first fault of syntax, since the others only echo it. */
export function parseJson(source: SourceText, diagnostics: Diagnostics): Value {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(source.text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw SourceError.at({ source, offset: 0 }, 'the lists and objects are nested too deeply');
  }
  if (root && errors.length === 0) return new Value(root, source, diagnostics);
  const [{ error, offset }] = errors;
  throw SourceError.at({ source, offset }, SYNTAX_FAULTS[printParseErrorCode(error)] ?? 'this is not JSON');
}
