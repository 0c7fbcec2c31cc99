import * as t from '@babel/types';
import { SourceError } from '../core/text/diagnostics.ts';
import type { SourceText } from '../core/text/source.ts';
import { lowerExpression } from './expressions.ts';
import { lowerFunction } from './functions.ts';
import { lowerDeclaration } from './statements.ts';
import { childrenOf } from './syntax.ts';

const REFUSED: Readonly<Partial<Record<t.Node['type'], string>>> = {
  ClassDeclaration: 'a class; return an object from a function',
  ClassExpression: 'a class; return an object from a function',
  TryStatement: 'try; test the value with an if',
  ForInStatement: 'for...in; use for...of, or count with a for loop',
  DoWhileStatement: 'do...while; use while (true) with a break',
  LabeledStatement: 'a label; return from a function instead',
  AwaitExpression: 'await; a UGen cannot wait',
  YieldExpression: 'yield; keep state in a let',
  ThisExpression: 'this; keep state in a let in setup',
};

/** The expressions that can go wrong as they run, or that make a list or a function. */
const PLACED =
  /^(Binary|Unary|Logical|Conditional|Assignment|Update|Call|New|Member|Array|Object|Function|ArrowFunction)Expression$/;

const countLines = (text: string): number => text.split('\n').length;

/** The walk over one file. */
export class Lowering {
  /** The nodes around the one being lowered, outermost first. */
  readonly path: t.Node[] = [];
  /** Only a user's file has them: the types of variables, and of functions' bodies, that have no annotation. */
  readonly inferred: Map<t.Node, string> | undefined;
  private readonly source: SourceText;
  /** For each enclosing scope, whether each of its names is a `let`. */
  private readonly scopes: Map<string, boolean>[] = [];

  constructor(source: SourceText, inferred?: Map<t.Node, string>) {
    this.source = source;
    this.inferred = inferred;
  }

  get isUsers(): boolean {
    return this.inferred !== undefined;
  }

  /** With its folder, and without its extension. */
  get fileName(): string {
    return this.source.name
      .split(/[\\/]/)
      .slice(-2)
      .join('/')
      .replace(/\.\w+$/, '');
  }

  fail(node: t.Node, message: string): never {
    throw SourceError.at({ source: this.source, offset: node.start as number }, message);
  }

  original(node: t.Node): string {
    return this.source.text.slice(node.start as number, node.end as number);
  }

  /** In a user's file, an error that the code throws is told with the node's place. */
  placed(node: t.Node, code: string): string {
    return this.isUsers ? `$.at(${node.start}, () => (${code}))` : code;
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
      if (t.isVariableDeclaration(node)) return lowerDeclaration(this, node);
      const code = t.isFunction(node) ? lowerFunction(this, node) : (lowerExpression(this, node) ?? this.copy(node));
      return PLACED.test(node.type) ? this.placed(node, code) : code;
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
      text += this.source.text.slice(at, child.start as number) + this.text(child);
      at = child.end as number;
    }
    return text + this.source.text.slice(at, node.end as number);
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
