// The first layer of the parser: tokens and expressions.
import type { SourceText } from '../../../../core/text/source.ts';
import { Budget, fail } from '../limits.ts';
import { type Token, tokenize } from './lexer.ts';
import { readNumber } from './numbers.ts';
import type { Annotation, Expression } from './tree.ts';

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >> >>>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((symbol) => [symbol, index])));
const SHIFTS = PRECEDENCE.get('<<') as number;
const PRIMITIVE = /^(void|bool|string|(int|float|complex)(32|64)?)$/;
export const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>>?|&&|\|\|)?=$/;

export class ExpressionParser {
  protected readonly budget = new Budget(Infinity);
  private readonly tokens: Token[];
  private position = 0;
  /** What follows a `<` is read once, whether it turns out to be a size or the right side of a comparison. */
  private readonly afterAngle = new Map<number, { value: Expression; end: number }>();

  constructor(source: SourceText) {
    this.tokens = tokenize(source);
  }

  protected get token(): Token {
    return this.tokens[this.position];
  }

  protected peek(ahead: number): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  protected sees(symbol: string, ahead: number = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return text === symbol && kind === 'symbol';
  }

  protected next(): Token {
    return this.token.kind === 'end' ? this.token : this.tokens[this.position++];
  }

  protected takes(symbol: string): boolean {
    const found = this.sees(symbol);
    if (found) this.position++;
    return found;
  }

  protected expected(wanted: string): never {
    const { kind, text } = this.token;
    if (kind === 'symbol' && text === 'fixed') fail(this.token, 'fixed-point types are not supported');
    if (kind === 'symbol' && ASSIGNMENT.test(text) && /^'[;)]'$/.test(wanted)) {
      fail(this.token, 'an assignment must be a statement of its own');
    }
    const found = kind === 'end' ? 'the end of the file' : kind === 'string' ? 'a string' : `'${text}'`;
    return fail(this.token, `expected ${wanted}, and found ${found}`);
  }

  protected expect(symbol: string): void {
    if (!this.takes(symbol)) this.expected(`'${symbol}'`);
  }

  protected name(): Token {
    return this.token.kind === 'name' ? this.next() : this.expected('a name');
  }

  protected commaSeparated<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.takes(',')) items.push(item());
    return items;
  }

  protected parenthesised<Item>(item: () => Item): Item[] {
    this.expect('(');
    const items = this.sees(')') ? [] : this.commaSeparated(item);
    this.expect(')');
    return items;
  }

  protected get seesAnnotations(): boolean {
    return this.sees('[') && this.sees('[', 1);
  }

  protected annotations(): Annotation[] {
    if (!this.seesAnnotations) return [];
    this.position += 2;
    const one = (): Annotation => {
      const at =
        this.token.kind === 'string' || /^[a-z]/i.test(this.token.text) ? this.next() : this.expected('a name');
      return { at, name: at.text, value: this.takes(':') ? this.expression() : undefined };
    };
    const annotations = this.sees(']') ? [] : this.commaSeparated(one);
    this.expect(']');
    this.expect(']');
    return annotations;
  }

  protected expression(): Expression {
    this.budget.enter(this.token);
    const condition = this.binary(0);
    const at = this.token;
    if (!this.takes('?')) return this.budget.leave(condition);
    const yes = this.expression();
    this.expect(':');
    return this.budget.leave({ kind: 'ternary', at, condition, yes, no: this.expression() });
  }

  protected type(): Expression {
    const at = this.token;
    const isConst = this.takes('const');
    const plain = this.postfix();
    const of: Expression = isConst ? { kind: 'const', at, of: plain } : plain;
    return this.takes('&') ? { kind: 'reference', at, of } : of;
  }

  protected postfix(): Expression {
    let of = this.primary();
    for (;;) {
      const at = this.token;
      if (this.sees('(')) {
        of = { kind: 'call', at: of.at, callee: of, args: this.parenthesised(() => this.argument()) };
      } else if (this.takes('.')) {
        if (this.sees('*')) fail(this.token, "'.*' is not supported: name each endpoint");
        const name = this.name();
        of = { kind: 'member', at: name, of, name: name.text };
      } else if (this.takes('::')) {
        const name = this.name();
        of = { kind: 'name', at: name, name: name.text, qualifier: of };
      } else if (!this.seesAnnotations && this.takes('[')) {
        of = this.subscript(of, at);
      } else if (this.sees('++') || this.sees('--')) {
        return { kind: 'step', at, of, operator: this.next().text[0], yields: 'old' };
      } else {
        const size = this.sees('<') ? this.angledSize() : undefined;
        if (!size) return of;
        of = { kind: 'angled', at: of.at, of, size };
      }
    }
  }

  private argument(): Expression {
    return this.sees('const') ? this.type() : this.expression();
  }

  private subscript(of: Expression, at: Token): Expression {
    const index = this.sees(']') || this.sees(':') ? undefined : this.expression();
    const isRange = this.takes(':');
    const to = isRange && !this.sees(']') ? this.expression() : undefined;
    this.expect(']');
    return isRange ? { kind: 'range', at, of, from: index, to } : { kind: 'index', at, of, index };
  }

  private angledSize(): Expression | undefined {
    const start = this.position++;
    const size = this.operandAfterAngle();
    if (this.takes('>')) return size;
    this.position = start;
    return undefined;
  }

  private operandAfterAngle(): Expression {
    const start = this.position;
    this.budget.enter(this.token);
    const known = this.afterAngle.get(start) ?? { value: this.binary(SHIFTS), end: this.position };
    this.afterAngle.set(start, known);
    this.position = known.end;
    return this.budget.leave(known.value);
  }

  private binary(lowest: number): Expression {
    let left = this.unary();
    for (;;) {
      const at = this.token;
      const level = at.kind === 'symbol' ? PRECEDENCE.get(at.text) : undefined;
      if (level === undefined || level < lowest) return left;
      this.position++;
      const right = at.text === '<' ? this.operandAfterAngle() : this.binary(level + 1);
      left = { kind: 'binary', at, operator: at.text, left, right };
    }
  }

  private unary(): Expression {
    const at = this.token;
    if (this.takes('++') || this.takes('--')) {
      return { kind: 'step', at, operator: at.text[0], of: this.postfix(), yields: 'new' };
    }
    if (!this.takes('-') && !this.takes('!') && !this.takes('~')) return this.postfix();
    if (at.text === '-' && this.token.kind === 'number') return readNumber(this.next(), true);
    this.budget.enter(at);
    return this.budget.leave({ kind: 'unary', at, operator: at.text, of: this.unary() });
  }

  private primary(): Expression {
    const at = this.token;
    if (at.kind === 'name') return { kind: 'name', at, name: this.next().text };
    if (at.kind === 'number') return readNumber(this.next(), false);
    if (at.kind === 'string') return { kind: 'string', at, value: this.next().text };
    if (PRIMITIVE.test(at.text)) return { kind: 'primitive', at, name: this.next().text };
    if (this.takes('true') || this.takes('false')) return { kind: 'bool', at, value: at.text === 'true' };
    if (this.takes('processor')) {
      this.expect('.');
      return { kind: 'property', at, name: this.name().text };
    }
    if (!this.sees('(')) this.expected('a value or a type');
    const items = this.parenthesised(() => this.expression());
    return items.length === 1 ? items[0] : { kind: 'list', at, items };
  }
}
