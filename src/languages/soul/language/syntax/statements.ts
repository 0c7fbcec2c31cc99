// The second layer of the parser: what stands in a function.
import { fail } from '../limits.ts';
import { ASSIGNMENT, ExpressionParser } from './expressions.ts';
import type { Token } from './lexer.ts';
import type { Expression, Statement, Variable } from './tree.ts';

export class StatementParser extends ExpressionParser {
  protected braced<Item>(items: () => Item[]): Item[] {
    const opening = this.token;
    this.expect('{');
    const all: Item[] = [];
    while (!this.takes('}')) {
      if (this.token.kind === 'end') fail(opening, "this '{' is never closed");
      for (const item of items()) all.push(item);
    }
    return all;
  }

  protected block(): Statement[] {
    return this.braced(() => this.statements());
  }

  protected variables(type: Variable['type'], isExternal: boolean = false): Variable[] {
    return this.commaSeparated(() => {
      const at = this.name();
      const value = this.takes('=') ? this.expression() : undefined;
      if (!value && typeof type === 'string') this.expected("'='");
      if (value && isExternal) fail(value.at, 'an external gets its value from the manifest, or from [[ default: … ]]');
      return { kind: 'variable', at, name: at.text, type, value, isExternal, annotations: this.annotations() };
    });
  }

  /** `name = value`, after `using`, `namespace` or a graph's `let`. */
  protected definition(): { at: Token; name: string; value: Expression } {
    const at = this.name();
    this.expect('=');
    return { at, name: at.text, value: this.sees('const') ? this.type() : this.expression() };
  }

  protected ended<T>(parsed: T): T {
    this.expect(';');
    return parsed;
  }

  /** Only a declaration of several variables gives more than one. */
  private statements(): Statement[] {
    const at = this.token;
    this.budget.enter(at);
    const compound = this.compound(at);
    return this.budget.leave(compound ? [compound] : this.ended(this.simple(at)));
  }

  private body(): Statement {
    const at = this.token;
    const body = this.statements();
    return body.length === 1 && body[0].kind === 'if' ? body[0] : { kind: 'block', at, body };
  }

  private condition(): Expression {
    this.expect('(');
    const condition = this.expression();
    this.expect(')');
    return condition;
  }

  private compound(at: Token): Statement | undefined {
    if (this.sees('{')) return { kind: 'block', at, body: this.block() };
    if (this.takes('if')) {
      const isConst = this.takes('const');
      const [condition, yes] = [this.condition(), this.body()];
      return { kind: 'if', at, isConst, condition, yes, no: this.takes('else') ? this.body() : undefined };
    }
    if (this.takes('while')) return { kind: 'for', at, start: [], condition: this.condition(), body: this.body() };
    if (this.takes('for')) return this.forLoop(at);
    if (!this.takes('loop')) return undefined;
    if (this.sees('(')) return { kind: 'repeat', at, count: this.condition(), body: this.body() };
    return { kind: 'for', at, start: [], body: this.body() };
  }

  private forLoop(at: Token): Statement {
    this.expect('(');
    const start = this.sees(';') ? [] : this.declarationOrAction();
    const [variable] = start;
    if (start.length === 1 && variable.kind === 'variable' && this.takes(')')) {
      return { kind: 'each', at, variable, body: this.body() };
    }
    this.expect(';');
    const condition = this.ended(this.sees(';') ? undefined : this.expression());
    const next = this.sees(')') ? undefined : this.action(this.expression());
    this.expect(')');
    return { kind: 'for', at, start, condition, next, body: this.body() };
  }

  private simple(at: Token): Statement[] {
    if (this.sees(';')) return [];
    if (this.takes('break')) return [{ kind: 'break', at }];
    if (this.takes('continue')) return [{ kind: 'continue', at }];
    if (this.takes('return')) return [{ kind: 'return', at, value: this.sees(';') ? undefined : this.expression() }];
    if (this.takes('using')) return [{ kind: 'using', ...this.definition() }];
    if (this.sees('external')) fail(at, 'an external cannot be declared in a function');
    if (this.sees('do')) fail(at, "SOUL has no 'do': use 'loop' and 'break'");
    return this.declarationOrAction();
  }

  private declarationOrAction(): Statement[] {
    if (this.takes('let')) return this.variables('let');
    if (this.takes('var')) return this.variables('var');
    if (this.sees('const')) return this.variables(this.type());
    const first = this.expression();
    const canBeType = /^(primitive|name|member|call|index|angled)$/.test(first.kind);
    const isOnOneLine = !this.token.source.text.slice(first.at.offset, this.token.offset).includes('\n');
    // After a call that lacks its semicolon, the next line's first name is no variable.
    const isDeclaration = canBeType && this.token.kind === 'name' && (first.kind !== 'call' || isOnOneLine);
    return isDeclaration ? this.variables(first) : [this.action(first)];
  }

  private action(first: Expression): Statement {
    const at = this.token;
    if (at.kind !== 'symbol' || !ASSIGNMENT.test(at.text)) return { kind: 'expression', at: first.at, value: first };
    return { kind: 'assign', at, operator: this.next().text.slice(0, -1), target: first, value: this.expression() };
  }
}
