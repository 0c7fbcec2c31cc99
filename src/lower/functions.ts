import * as t from '@babel/types';
import type { Lowering } from './lowering.ts';
import { lowerBody } from './statements.ts';
import { typeNameOf, valueTypeOf } from './syntax.ts';

const ARRAYS: Readonly<Record<string, string>> = { Floats: 'f32[]', Doubles: 'f64[]', Ints: 'i32[]' };

const targetOf = (param: t.Node): t.Node => (t.isAssignmentPattern(param) ? param.left : param);
const annotationOf = (param: t.Node): t.Node | null | undefined => (targetOf(param) as t.Identifier).typeAnnotation;

/** Parameters and results take their annotated types, as in C. */
export function lowerFunction(file: Lowering, node: t.Function): string {
  if (node.async || node.generator)
    file.fail(node, 'the UGen language has no async functions or generators; use a plain function');
  let prologue = '';
  const params = node.params.map((param, index) => {
    const target = targetOf(param);
    const initial = t.isAssignmentPattern(param) ? ` = ${file.text(param.right)}` : '';
    if (t.isRestElement(target)) return file.original(target);
    if (!t.isIdentifier(target)) {
      prologue += `const ${file.text(target)} = $.parts($${index}); `;
      return `$${index}${initial}`;
    }
    const type = valueTypeOf(target.typeAnnotation);
    if (type) prologue += `${target.name} = $.typed('${type}', ${target.name}); `;
    return target.name + initial;
  });

  const result = valueTypeOf(node.returnType);
  const gap = file.breaksBefore(node.body, (node.loc as t.SourceLocation).start).slice(prologue.split('\n').length - 1);
  const body = `{ ${prologue}${gap}${lowerBody(file, node.body, result)} }`;
  if (t.isArrowFunctionExpression(node)) return `(${params.join(', ')}) => ${body}`;
  if (t.isObjectMethod(node)) {
    const key = node.computed ? `[${file.text(node.key)}]` : file.original(node.key);
    return `${node.kind === 'method' ? '' : `${node.kind} `}${key}(${params.join(', ')}) ${body}`;
  }
  return `function ${(node as t.FunctionDeclaration).id?.name ?? ''}(${params.join(', ')}) ${body}`;
}

export function signatureOf(file: Lowering, node: t.Function, name: string): object {
  const params = node.params.map((param) => {
    const annotation = annotationOf(param);
    const type = valueTypeOf(annotation) ?? ARRAYS[typeNameOf(annotation) ?? ''];
    return type ?? file.fail(param, 'this parameter has to be an f32, f64, i32, boolean, Floats, Doubles or Ints');
  });
  return { name, params, result: valueTypeOf(node.returnType) ?? 'void' };
}
