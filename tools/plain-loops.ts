// Until V8 has optimised a function, `for...of` and array patterns make an iterator, and an object for each item. The
// compiler and a short render hardly run long enough for that to end. This has a script index its arrays instead.
import { parse } from '@babel/parser';
import type { ArrayPattern, ForOfStatement, Node } from '@babel/types';
import { childrenOf } from '../src/lower/syntax.ts';

const HELPERS = `
const $isArray = Array.isArray;
function $firstItems(list, count) {
  if ($isArray(list)) return list;
  const items = [];
  for (const item of list) if (items.push(item) === count) break;
  return items;
}`;

const hasFixedLength = (node: Node): node is ArrayPattern =>
  node.type === 'ArrayPattern' && node.elements.length > 0 && node.elements.at(-1)?.type !== 'RestElement';

/** The array in `array.entries()`, if that is what the node is. */
function ownerOfEntries(node: Node): Node | undefined {
  const callee = node.type === 'CallExpression' && node.arguments.length === 0 ? node.callee : undefined;
  if (callee?.type !== 'MemberExpression' || callee.computed) return undefined;
  return callee.property.type === 'Identifier' && callee.property.name === 'entries' ? callee.object : undefined;
}

export function withPlainLoops(script: string): string {
  const textOf = (node: Node): string => {
    const rewritten = rewrite(node);
    if (rewritten !== undefined) return rewritten;
    let [text, at] = ['', node.start as number];
    for (const child of childrenOf(node)) {
      // A shorthand property's key and value are one stretch of text.
      if (node.type === 'ObjectProperty' && node.shorthand && child === node.key) continue;
      text += script.slice(at, child.start as number) + textOf(child);
      at = child.end as number;
    }
    return text + script.slice(at, node.end as number);
  };

  const binding = (target: Node, value: string): string => {
    if (!hasFixedLength(target)) return `${textOf(target)}=${value}`;
    const fields = target.elements.flatMap((element, index) => (element ? `${index}:${textOf(element)}` : []));
    return `{${fields}}=$firstItems(${value},${target.elements.length})`;
  };

  const declarator = (target: ArrayPattern, value: Node): string => {
    const values = value.type === 'ArrayExpression' ? value.elements : [];
    const isPaired =
      values.length === target.elements.length &&
      values.every(
        (one, index) => one && one.type !== 'SpreadElement' && target.elements[index]?.type === 'Identifier',
      );
    if (!isPaired) return binding(target, `(${textOf(value)})`);
    return values.map((one, index) => binding(target.elements[index] as Node, `(${textOf(one as Node)})`)).join();
  };

  const loop = ({ left, right, body, await: awaits }: ForOfStatement, label: string): string | undefined => {
    if (awaits || left.type !== 'VariableDeclaration') return undefined;
    const { id } = left.declarations[0];
    const [index, item] = hasFixedLength(id) && id.elements.length === 2 ? id.elements : [];
    const owner = index?.type === 'Identifier' && item?.type === 'Identifier' ? ownerOfEntries(right) : undefined;
    const iterator = `$list${owner ? '.entries' : '[Symbol.iterator]'}()`;
    const pick = (fromArray: string, fromStep: string): string => `$rest===void 0?${fromArray}:${fromStep}`;
    const bindings = owner
      ? [
          binding(index as Node, pick('$at', '$step.value[0]')),
          binding(item as Node, pick('$list[$at]', '$step.value[1]')),
        ]
      : [binding(id, pick('$list[$at]', '$step.value'))];
    const start = `const $list=(${textOf(owner ?? right)}),$rest=$isArray($list)?void 0:${iterator}`;
    const test = pick('$at<$list.length', '!($step=$rest.next()).done');
    const turns = `${label}for(let $at=0,$step;${test};$at++){${left.kind} ${bindings};${textOf(body)}}`;
    return `{${start};try{${turns}}finally{$rest?.return?.()}}`;
  };

  const rewrite = (node: Node): string | undefined => {
    if (node.type === 'ForOfStatement') return loop(node, '');
    if (node.type === 'LabeledStatement' && node.body.type === 'ForOfStatement')
      return loop(node.body, `${node.label.name}:`);
    if (node.type === 'VariableDeclarator' && node.init && hasFixedLength(node.id))
      return ` ${declarator(node.id, node.init)}`;
    return undefined;
  };

  return HELPERS + textOf(parse(script).program);
}
