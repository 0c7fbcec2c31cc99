// A branch or a loop's body becomes a closure, which returns true if it has left by return, break or continue.
import * as t from '@babel/types';
import type { Lowering } from './lowering.ts';
import { childrenOf, valueTypeOf } from './syntax.ts';

const listOf = (statement: t.Statement): t.Statement[] =>
  t.isBlockStatement(statement) ? statement.body : [statement];

export function contains(node: t.Node, isWanted: (node: t.Node) => boolean): boolean {
  return isWanted(node) || (!t.isFunction(node) && childrenOf(node).some((child) => contains(child, isWanted)));
}

const hasReturn = (node: t.Node): boolean => contains(node, t.isReturnStatement);

export function alwaysReturns(node: t.Statement | null | undefined): boolean {
  if (t.isBlockStatement(node)) return alwaysReturns(node.body.at(-1));
  if (t.isIfStatement(node)) return alwaysReturns(node.consequent) && alwaysReturns(node.alternate);
  return t.isReturnStatement(node) || t.isThrowStatement(node);
}

/** Whether every return ends its path, once what follows `if (...) return` is read as its else. */
export function returnsOnlyAtEnds(statements: readonly t.Statement[]): boolean {
  return statements.every((statement, index) => {
    if (t.isReturnStatement(statement) || !hasReturn(statement)) return true;
    const isLast = index === statements.length - 1;
    if (t.isSwitchStatement(statement)) {
      return statement.cases.every(
        ({ consequent }) =>
          consequent.length === 0 ||
          (alwaysReturns(consequent.at(-1)) && returnsOnlyAtEnds(consequent.flatMap(listOf))),
      );
    }
    if (!t.isIfStatement(statement) || !returnsOnlyAtEnds(listOf(statement.consequent))) return false;
    const { consequent, alternate } = statement;
    return alternate ? isLast && returnsOnlyAtEnds(listOf(alternate)) : isLast || alwaysReturns(consequent);
  });
}

export function lowerBody(file: Lowering, body: t.BlockStatement | t.Expression, type: string | undefined): string {
  const typed = (value: string): string => (type ? `$.typed('${type}', ${value})` : value);
  if (!t.isBlockStatement(body)) return `return (${file.placed(body, typed(file.text(body)))});`;
  // Without jumps, a function is a tree of choices, which can be vectorised.
  if (returnsOnlyAtEnds(body.body)) return new Statements(file, typed, true).block(body);
  const statements = new Statements(file, (value) => `$exit(${value})`, false).block(body);
  return `return $.withExit('${type ?? file.inferred?.get(body) ?? 'void'}', ($exit) => ${statements});`;
}

export function lowerDeclaration(file: Lowering, node: t.VariableDeclaration): string {
  if (node.kind === 'var') file.fail(node, 'use let or const');
  if (node.kind === 'let' && !file.path.some((outer) => t.isFunction(outer))) {
    file.fail(node, 'state belongs to a unit: declare it in setup');
  }
  const declarators = node.declarations.map((declarator) =>
    file.inside(declarator, () => {
      const { id, init } = declarator;
      const value = init ? file.text(init) : 'undefined';
      if (!t.isIdentifier(id)) {
        if (node.kind === 'let') file.fail(id, 'declare each variable by itself, with its type');
        return `${file.text(id)} = ${file.placed(declarator, `$.parts(${value})`)}`;
      }
      const type = valueTypeOf(id.typeAnnotation) ?? file.inferred?.get(id);
      const named = (code: string): string => `${id.name} = ${file.placed(declarator, code)}`;
      if (node.kind === 'let') {
        if (!type && !t.isBooleanLiteral(init)) file.fail(id, `${id.name} needs a type: f32, f64, i32 or boolean`);
        return named(`$.variable('${type ?? 'bool'}', ${value})`);
      }
      // `const start = freq` keeps the value that the input has now.
      const isInFunction = file.path.some((outer) => t.isFunction(outer));
      if (!type) return t.isIdentifier(init) && isInFunction ? named(`$.read(${value})`) : `${id.name} = ${value}`;
      return named(`$.typed('${type}', ${value})`);
    }),
  );
  return `const ${declarators.join(', ')};`;
}

/** Lowers the statements of one function. */
class Statements {
  private readonly file: Lowering;
  private readonly returned: (value: string) => string;
  /** Whether each closure returns the function's result, instead of whether it has left. */
  private readonly returnsValues: boolean;
  private isInLoop = false;

  constructor(file: Lowering, returned: (value: string) => string, returnsValues: boolean) {
    this.file = file;
    this.returned = returned;
    this.returnsValues = returnsValues;
  }

  block(node: t.Statement): string {
    if (!t.isBlockStatement(node)) return `{ ${this.list([node], startOf(node))} }`;
    return this.file.inside(node, () => `{ ${this.list(node.body, startOf(node))} }`);
  }

  private list(statements: readonly t.Statement[], from: t.SourceLocation['start']): string {
    const [first, ...rest] = statements;
    if (!first) return '';
    const gap = this.file.breaksBefore(first, from);
    const others = (): string => this.list(rest, (first.loc as t.SourceLocation).end);
    if (this.returnsValues && hasReturn(first) && !t.isReturnStatement(first)) {
      return `${gap}return ${this.file.placed(first, this.choice(first as t.IfStatement | t.SwitchStatement, others))};`;
    }
    return `${gap}${this.statement(first)} ${others()}`;
  }

  /** An if or switch whose arms give the function's result. */
  private choice(node: t.IfStatement | t.SwitchStatement, others: () => string): string {
    if (t.isSwitchStatement(node)) return this.cases(node, 'choose', () => `() => { ${others()} }`);
    const test = this.operand(node, node.test);
    const ifTrue = this.arm(node.consequent, node.test);
    const ifFalse = node.alternate ? this.arm(node.alternate, node.consequent) : `() => { ${others()} }`;
    return `$.choose(${test}, ${ifTrue}, ${ifFalse})`;
  }

  private operand(parent: t.Node, child: t.Node): string {
    this.file.path.push(parent);
    const text = this.file.text(child);
    this.file.path.pop();
    return text;
  }

  private arm(body: t.Statement, after: t.Node, params: string = ''): string {
    return `${this.file.breaksBefore(body, (after.loc as t.SourceLocation).end)}(${params}) => ${this.block(body)}`;
  }

  private statement(node: t.Statement): string {
    const { file } = this;
    switch (node.type) {
      case 'BlockStatement':
        return this.block(node);
      case 'ReturnStatement':
        return file.inside(
          node,
          () => `return (${file.placed(node, this.returned(node.argument ? file.text(node.argument) : 'undefined'))});`,
        );
      case 'BreakStatement':
      case 'ContinueStatement':
        if (!this.isInLoop)
          file.fail(node, 'only a for or while loop, which is not unrolled, can be left this way; use one, or an if');
        return `return $jumps.${t.isBreakStatement(node) ? 'break' : 'continue'}();`;
      case 'IfStatement':
        return file.inside(node, () => {
          const arms = [
            this.arm(node.consequent, node.test),
            node.alternate && this.arm(node.alternate, node.consequent),
          ];
          const branch = `$.when(${file.text(node.test)}, ${arms.filter(Boolean).join(', ')})`;
          return `if (${file.placed(node, branch)}) return true;`;
        });
      case 'SwitchStatement':
        return file.inside(
          node,
          () =>
            `if (${file.placed(
              node,
              this.cases(node, 'when', () => 'undefined'),
            )}) return true;`,
        );
      case 'WhileStatement':
      case 'ForStatement':
        return file.inside(node, () => this.loop(node));
      case 'ForOfStatement':
        return file.inside(node, () => {
          const body = this.withLoop(false, () => this.block(node.body));
          const items = file.placed(node.right, `$.unrolled(${file.text(node.right)})`);
          return `for (${file.original(node.left)} of ${items}) ${body}`;
        });
      default:
        return file.text(node);
    }
  }

  private withLoop(isInLoop: boolean, write: () => string): string {
    const outer = this.isInLoop;
    this.isInLoop = isInLoop;
    const text = write();
    this.isInLoop = outer;
    return text;
  }

  private loop(node: t.WhileStatement | t.ForStatement): string {
    const optional = (part: t.Node | null | undefined): string => (part ? this.file.text(part) : 'true');
    const start = t.isForStatement(node) && node.init ? `${this.file.text(node.init)};` : '';
    const step = t.isForStatement(node) ? node.update : undefined;
    const [test, next] = [optional(node.test), optional(step)];
    const body = this.withLoop(true, () => this.arm(node.body, step ?? node.test ?? node.body, '$jumps'));
    return `{ ${start} ${this.file.placed(node, `$.loop(() => (${test}), ${body}, () => (${next}))`)}; }`;
  }

  /** A chain of branches. Each case with statements has to end in break or return. */
  private cases(node: t.SwitchStatement, branch: 'when' | 'choose', otherwise: () => string): string {
    const { file } = this;
    const from = (index: number, tests: readonly string[], at: t.SourceLocation['start']): string => {
      const clause = node.cases[index];
      if (!clause) return otherwise();
      if (!clause.test && index < node.cases.length - 1) file.fail(clause, 'put default last');
      const own = clause.test ? [...tests, `$.eq($key, ${this.operand(clause, clause.test)})`] : [];
      if (clause.consequent.length === 0) return from(index + 1, own, at);
      const body = this.caseBody(clause, at, index === node.cases.length - 1);
      if (!clause.test) return body;
      const test = own.reduce((either, or) => `$.or(${either}, () => ${or})`);
      return `() => $.${branch}(${test}, ${body}, ${from(index + 1, [], (clause.loc as t.SourceLocation).end)})`;
    };
    return `(($key) => (${from(0, [], startOf(node))})())($.read(${this.operand(node, node.discriminant)}))`;
  }

  private caseBody(clause: t.SwitchCase, at: t.SourceLocation['start'], isLast: boolean): string {
    const [only] = clause.consequent;
    const statements = clause.consequent.length === 1 ? listOf(only) : clause.consequent;
    const breaks = t.isBreakStatement(statements.at(-1));
    if (!breaks && !isLast && !alwaysReturns(statements.at(-1)))
      this.file.fail(clause, 'end this case with break or return');
    const kept = breaks ? statements.slice(0, -1) : statements;
    const scope = { ...t.blockStatement(kept), start: clause.start, end: clause.end };
    return this.withLoop(false, () => this.file.inside(scope, () => `() => { ${this.list(kept, at)} }`));
  }
}

const startOf = (node: t.Node): t.SourceLocation['start'] => (node.loc as t.SourceLocation).start;
