import type { Annotations } from '../interface.ts';
import { fail } from '../limits.ts';
import type { Annotation } from '../syntax/tree.ts';
import { BOOL, isFloat, isInteger, STRING, unbounded } from '../types.ts';
import { checkValue } from './expressions.ts';
import type { Scope } from './scope.ts';
import { numberIn } from './values.ts';

export function annotationsOf(scope: Scope, written: readonly Annotation[]): Annotations {
  const annotations = new Map<string, Annotations[string]>();
  for (const { at, name, value: expression } of written) {
    if (annotations.has(name)) fail(at, `the annotation '${name}' is given twice`);
    annotations.set(name, true);
    if (!expression) continue;
    const value = checkValue(scope, expression);
    const type = unbounded(value.type);
    if (value.kind !== 'constant' || !(type === BOOL || type === STRING || isFloat(type) || isInteger(type))) {
      fail(expression.at, 'an annotation must be a constant number, bool or string');
    }
    const number = numberIn(value);
    annotations.set(
      name,
      type === STRING ? scope.session.pool.allStrings[number] : type === BOOL ? number !== 0 : number,
    );
  }
  return Object.fromEntries(annotations);
}
