import * as t from '@babel/types';
import { signatureOf } from './functions.ts';
import type { Lowering } from './lowering.ts';

const BINARY: Readonly<Record<string, string>> = {
  ...{ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '%': 'rem', '**': 'power' },
  ...{ '&': 'bitAnd', '|': 'bitOr', '^': 'bitXor', '<<': 'shl', '>>': 'shr', '>>>': 'shrUnsigned' },
  ...{ '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge', '===': 'eq', '!==': 'ne' },
};
const UNARY: Readonly<Record<string, string>> = { '-': 'negate', '!': 'not', '~': 'bitNot' };
const LOGICAL: Readonly<Record<string, string>> = { '&&': 'and', '||': 'or' };
const INSTEAD: Readonly<Record<string, string>> = { '==': 'use ===', '!=': 'use !==', '+': 'leave it out' };

/** The lowered text, or undefined if the node stays as it is. */
export function lowerExpression(file: Lowering, node: t.Node): string | undefined {
  const text = (child: t.Node): string => file.text(child);
  const later = (child: t.Node): string => `() => (${text(child)})`;
  switch (node.type) {
    case 'Identifier':
      return isRead(file, node) ? `${node.name}.get()` : undefined;
    case 'ObjectProperty':
      return node.shorthand ? lowerShorthand(file, node) : undefined;
    case 'BinaryExpression':
      return `$.${BINARY[node.operator] ?? refuse(file, node)}(${text(node.left)}, ${text(node.right)})`;
    case 'UnaryExpression':
      if (node.operator === 'typeof') return file.isUsers ? `$.typeOf(${text(node.argument)})` : undefined;
      if (node.operator === '-' && t.isNumericLiteral(node.argument)) return undefined;
      return `$.${UNARY[node.operator] ?? refuse(file, node)}(${text(node.argument)})`;
    case 'LogicalExpression':
      return node.operator === '??'
        ? undefined
        : `$.${LOGICAL[node.operator]}(${text(node.left)}, ${later(node.right)})`;
    case 'ConditionalExpression':
      return `$.choose(${text(node.test)}, ${later(node.consequent)}, ${later(node.alternate)})`;
    case 'MemberExpression':
      if (node.computed) return `$.item(${text(node.object)}, ${text(node.property)})`;
      return `$.${file.isUsers ? 'owner' : 'read'}(${text(node.object)}).${file.original(node.property)}`;
    case 'AssignmentExpression':
      return lowerAssignment(file, node);
    case 'UpdateExpression':
      return lowerUpdate(file, node);
    case 'CallExpression':
      return lowerMethodCall(file, node) ?? lowerCompiledFunction(file, node);
    default:
      return undefined;
  }
}

function refuse(file: Lowering, node: t.Node & { operator: string }): never {
  const instead = INSTEAD[node.operator] ?? 'write it with an if, or with arithmetic';
  return file.fail(node, `the UGen language does not have the operator ${node.operator}; ${instead}`);
}

/** `$.item(a, key)(x)` would lose `this`. All of a user's methods are called this way, so that they can be checked. */
function lowerMethodCall(file: Lowering, { callee, arguments: args }: t.CallExpression): string | undefined {
  if (!t.isMemberExpression(callee) || !(callee.computed || file.isUsers)) return undefined;
  return `$.invoke(${place(file, callee)}, [${args.map((arg) => file.text(arg)).join(', ')}])`;
}

function isRead(file: Lowering, node: t.Identifier): boolean {
  const [grandparent, parent] = file.path.slice(-3, -1);
  return file.isVariable(node.name) && t.isReferenced(node, parent, grandparent);
}

function lowerShorthand(file: Lowering, { key, value }: t.ObjectProperty): string {
  const { name } = key as t.Identifier;
  if (t.isAssignmentPattern(value)) return `${name} = ${file.text(value.right)}`;
  return t.isObjectExpression(file.path.at(-2)) && file.isVariable(name) ? `${name}: ${name}.get()` : name;
}

function lowerAssignment(file: Lowering, node: t.AssignmentExpression): string {
  const value = file.text(node.right);
  if (node.operator === '=') return assign(file, node.left, value);
  const operator = node.operator.slice(0, -1);
  if (LOGICAL[operator]) return update(file, node.left, (old) => `$.${LOGICAL[operator]}(${old}, () => (${value}))`);
  return update(file, node.left, (old) => `$.${BINARY[operator] ?? refuse(file, node)}(${old}, ${value})`);
}

function lowerUpdate(file: Lowering, node: t.UpdateExpression): string {
  const change = (old: string): string => `$.${node.operator === '++' ? 'add' : 'sub'}(${old}, 1)`;
  const parent = file.path.at(-2);
  if (node.prefix || t.isExpressionStatement(parent) || t.isForStatement(parent))
    return update(file, node.argument, change);
  if (t.isMemberExpression(node.argument))
    return file.fail(node, `put this ${node.operator} in a statement of its own`);
  return `$.exchange(${variableName(file, node.argument)}, ($old) => ${change('$old')})`;
}

function variableName(file: Lowering, target: t.Node): string {
  if (t.isIdentifier(target) && file.isVariable(target.name)) return target.name;
  return file.fail(target, 'only a variable that was declared with let can be changed here; declare one in setup');
}

function assign(file: Lowering, target: t.Node, value: string): string {
  if (t.isArrayPattern(target)) {
    const steps = target.elements.map((element, index) => assign(file, element as t.Node, `$all[${index}]`));
    return `void (($all) => { ${steps.join('; ')}; })($.read(${value}))`;
  }
  if (!t.isMemberExpression(target)) return `${variableName(file, target)}.set(${value})`;
  return `$.${target.computed ? 'setItem' : 'setField'}(${place(file, target)}, ${value})`;
}

function update(file: Lowering, target: t.Node, change: (old: string) => string): string {
  if (!t.isMemberExpression(target)) return assign(file, target, change(`${variableName(file, target)}.get()`));
  return `$.${target.computed ? 'updateItem' : 'updateField'}(${place(file, target)}, ($old) => ${change('$old')})`;
}

function place(file: Lowering, { object, property, computed }: t.MemberExpression): string {
  return `${operand(file, object)}, ${computed ? operand(file, property) : `'${file.original(property)}'`}`;
}

/** A part of an assignment's target, which is read although the target is not. */
function operand(file: Lowering, node: t.Node): string {
  return t.isIdentifier(node) && file.isVariable(node.name) ? `${node.name}.get()` : file.text(node);
}

/** `kernel` and `routine` need their function's annotations before they run it. */
function lowerCompiledFunction(file: Lowering, { callee, arguments: [body] }: t.CallExpression): string | undefined {
  if (!t.isIdentifier(callee) || !['kernel', 'routine'].includes(callee.name)) return undefined;
  if (!t.isArrowFunctionExpression(body)) return file.fail(callee, `${callee.name} takes an arrow function`);
  const parent = file.path.at(-2);
  const name = t.isVariableDeclarator(parent) ? file.original(parent.id) : `line ${callee.loc?.start.line}`;
  const signature = signatureOf(file, body, `${file.fileName}: ${name}`);
  return `${callee.name}($.signed(${file.text(body)}, ${JSON.stringify(signature)}))`;
}
