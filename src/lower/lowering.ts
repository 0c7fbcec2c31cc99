import path from 'node:path';
import * as t from '@babel/types';
import { lowerExpression } from './expressions.ts';
import { lowerFunction } from './functions.ts';
import { lowerDeclaration } from './statements.ts';
import { childrenOf } from './syntax.ts';

const REFUSED: Readonly<Partial<Record<t.Node['type'], string>>> = {
  ClassDeclaration: 'a class; return an object from a function',
  ClassExpression: 'a class; return an object from a function',
  TryStatement: 'try',
  ForInStatement: 'for...in',
  DoWhileStatement: 'do...while; use while (true) with a break',
  LabeledStatement: 'a label',
  AwaitExpression: 'await',
  YieldExpression: 'yield',
  ThisExpression: 'this',
};

const countLines = (text: string): number => text.split('\n').length;

/** The walk over one file. */
export class Lowering {
  /** The nodes around the one being lowered, outermost first. */
  readonly path: t.Node[] = [];
  private readonly source: string;
  private readonly file: string;
  /** For each enclosing scope, whether each of its names is a `let`. */
  private readonly scopes: Map<string, boolean>[] = [];

  constructor(source: string, file: string) {
    this.source = source;
    this.file = file;
  }

  get fileName(): string {
    return `${path.basename(path.dirname(this.file))}/${path.basename(this.file, '.ts')}`;
  }

  fail(node: t.Node, message: string): never {
    const { line, column } = (node.loc as t.SourceLocation).start;
    throw new SyntaxError(`${this.file}:${line}:${column + 1}: ${message}`);
  }

  original(node: t.Node): string {
    return this.source.slice(node.start as number, node.end as number);
  }

  isVariable(name: string): boolean {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name) ?? false;
  }

  text(node: t.Node): string {
    const refused = REFUSED[node.type];
    if (refused) this.fail(node, `the UGen language does not have ${refused}`);
    if (
      t.isTSType(node) ||
      t.isTSTypeAnnotation(node) ||
      (t.isDeclaration(node) && /^(TS|Import|ExportAll)/.test(node.type))
    ) {
      return this.original(node);
    }
    return this.inside(node, () => {
      if (t.isFunction(node)) return lowerFunction(this, node);
      if (t.isVariableDeclaration(node)) return lowerDeclaration(this, node);
      return lowerExpression(this, node) ?? this.copy(node);
    });
  }

  /** Runs `write` in the node's scope, and pads its text to the node's number of lines. */
  inside(node: t.Node, write: () => string): string {
    this.path.push(node);
    this.scopes.push(namesDeclaredBy(node));
    const text = write();
    this.scopes.pop();
    this.path.pop();
    return padded(text, countLines(this.original(node)));
  }

  /** The node's own text, with its children lowered. */
  copy(node: t.Node): string {
    let text = '';
    let at = node.start as number;
    for (const child of childrenOf(node)) {
      if ((child.start as number) < at) continue;
      text += this.source.slice(at, child.start as number) + this.text(child);
      at = child.end as number;
    }
    return text + this.source.slice(at, node.end as number);
  }

  /** The line breaks between the line that `from` is on and the start of `node`. */
  breaksBefore(node: t.Node, from: t.SourceLocation['start']): string {
    return '\n'.repeat(Math.max(0, (node.loc as t.SourceLocation).start.line - from.line));
  }
}

/** A line break after a closing bracket or a semicolon changes no meaning. */
function padded(text: string, lines: number): string {
  return text + '\n'.repeat(Math.max(0, lines - countLines(text)));
}

function namesDeclaredBy(node: t.Node): Map<string, boolean> {
  const names = new Map<string, boolean>();
  const add = (binder: t.Node | null | undefined): void => {
    if (!binder) return;
    const isLet = t.isVariableDeclaration(binder) && binder.kind === 'let';
    for (const name of Object.keys(t.getOuterBindingIdentifiers(binder))) names.set(name, isLet);
  };
  if (t.isFunction(node)) node.params.forEach(add);
  else if (t.isBlockStatement(node)) node.body.filter((statement) => t.isDeclaration(statement)).forEach(add);
  else if (t.isForStatement(node) && t.isVariableDeclaration(node.init)) add(node.init);
  else if (t.isForOfStatement(node)) add(node.left);
  return names;
}
