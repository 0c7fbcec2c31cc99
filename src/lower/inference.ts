// A user's file may be JavaScript, which has no annotations. This finds the types that the lowering needs.
import * as t from '@babel/types';
import type { Lowering } from './lowering.ts';
import { alwaysReturns, contains, returnsOnlyAtEnds } from './statements.ts';
import { childrenOf, valueTypeOf } from './syntax.ts';

/** A boolean if its first value is one, and otherwise an f64, as in JavaScript. */
const AS_IN_JAVASCRIPT = 'any';

function isAssigned(name: string, node: t.Node): boolean {
  const target = t.isAssignmentExpression(node) ? node.left : t.isUpdateExpression(node) ? node.argument : undefined;
  if (target && Object.hasOwn(t.getBindingIdentifiers(target), name)) return true;
  return childrenOf(node).some((child) => isAssigned(name, child));
}

function isWhole(node: t.Node | null | undefined): boolean {
  if (t.isUnaryExpression(node, { operator: '-' })) return isWhole(node.argument);
  if (t.isBinaryExpression(node)) return '+-*'.includes(node.operator) && isWhole(node.left) && isWhole(node.right);
  if (t.isMemberExpression(node)) return t.isIdentifier(node.property, { name: 'length' });
  return t.isNumericLiteral(node) && node.value === (node.value | 0);
}

/** As in `for (let i = 0; i < n; i++)`. */
function isCounter(name: string, init: t.Node | null | undefined, loop: t.Node): boolean {
  if (!t.isForStatement(loop) || !isWhole(init) || isAssigned(name, loop.body)) return false;
  const { update } = loop;
  return (
    t.isUpdateExpression(update) ||
    (t.isAssignmentExpression(update) && /^[+-]=$/.test(update.operator) && isWhole(update.right))
  );
}

function castOf(init: t.Node | null | undefined): string | undefined {
  const name = t.isCallExpression(init) && t.isIdentifier(init.callee) ? init.callee.name : '';
  return ['f32', 'f64', 'i32'].includes(name) ? name : undefined;
}

function inferVariables(file: Lowering, node: t.VariableDeclaration, scope: t.Node): void {
  const isState = ({ id }: t.VariableDeclarator): boolean =>
    Object.keys(t.getBindingIdentifiers(id)).some((name) => isAssigned(name, scope));
  // It may then hold a list, a function or a live value.
  if (
    !node.declarations.some((declarator) => isState(declarator) || (!declarator.init && !t.isForOfStatement(scope)))
  ) {
    node.kind = 'const';
    return;
  }
  if (t.isForOfStatement(scope)) file.fail(node, 'the variable of a for...of cannot change; copy it to a let');
  for (const { id, init } of node.declarations) {
    if (!t.isIdentifier(id)) continue;
    file.inferred?.set(id, castOf(init) ?? (isCounter(id.name, init, scope) ? 'i32' : AS_IN_JAVASCRIPT));
  }
}

const neverEnds = (node: t.Node | undefined): boolean =>
  ((t.isWhileStatement(node) || t.isForStatement(node)) &&
    (!node.test || t.isBooleanLiteral(node.test, { value: true })) &&
    !contains(node.body, t.isBreakStatement)) ||
  (t.isSwitchStatement(node) &&
    node.cases.some(({ test }) => !test) &&
    !contains(node, t.isBreakStatement) &&
    alwaysReturns(node.cases.at(-1)?.consequent.at(-1)));

/** A function that returns from the middle of a loop or a branch keeps its result in a variable. */
function inferResult(file: Lowering, { body, returnType }: t.Function): void {
  if (!t.isBlockStatement(body) || returnsOnlyAtEnds(body.body)) return;
  const returns = (isWanted: (value: t.Node | null | undefined) => boolean): boolean =>
    contains(body, (node) => t.isReturnStatement(node) && isWanted(node.argument));
  if (!returns(Boolean)) return;
  const last = body.body.at(-1) as t.Statement;
  if (returns((value) => !value) || !(alwaysReturns(last) || neverEnds(last))) {
    file.fail(last, 'this function returns a value on some paths and not on others; end it with a return');
  }
  if (!valueTypeOf(returnType)) file.inferred?.set(body, returns(t.isBooleanLiteral) ? 'bool' : 'f64');
}

export function inferTypes(file: Lowering, node: t.Node, scope: t.Node = node): void {
  if (t.isIdentifier(node) && node.name.startsWith('$'))
    file.fail(node, 'names that start with $ are taken; rename it');
  if (t.isVariableDeclaration(node) && node.kind === 'let') inferVariables(file, node, scope);
  if (t.isFunction(node)) inferResult(file, node);
  const inner = t.isExportNamedDeclaration(node) || t.isSwitchCase(node) ? scope : node;
  for (const child of childrenOf(node)) inferTypes(file, child, inner);
}
