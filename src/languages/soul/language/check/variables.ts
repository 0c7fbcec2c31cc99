// Structs, and the variables and constants that stand outside functions.
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Global, Value } from '../checked.ts';
import { fail } from '../limits.ts';
import type { Field, Module, Variable } from '../syntax/tree.ts';
import { structOf, type Type } from '../types.ts';
import { initialValue } from './conversions.ts';
import { argumentOf, storedTypeOf } from './expressions.ts';
import { externalValue } from './externals.ts';
import { type CheckedRoutine, Facts, type Scope } from './scope.ts';
import { asValue, bytesOf, zeroOf } from './values.ts';

export function structType(scope: Scope, at: Place, name: string, fields: readonly Field[]): Type {
  const names = new Set<string>();
  const members = fields.map(({ at, name, type: written }) => {
    if (names.size === names.add(name).size) fail(at, `the name '${name}' is taken`);
    const { named: type, isConst } = storedTypeOf(scope, written, 'a member');
    return isConst && type.kind !== 'slice' ? fail(at, 'a member cannot be const') : { name, type };
  });
  const type = structOf(at, scope.qualify(name), `#${scope.session.nextNumber()}`, members);
  scope.session.homes.set(type.key, scope);
  return type;
}

/** Whether the value is the same in every instance of every processor. */
export function isUniversal(scope: Scope, value: Value): boolean {
  const all = (...values: readonly Value[]): boolean => values.every((each) => isUniversal(scope, each));
  switch (value.kind) {
    case 'global':
      return value.global.isConst && !scope.session.instanceConstants.has(value.global);
    case 'call':
      return !(value.callee as CheckedRoutine).facts.usesInstance && all(...value.args);
    case 'formula':
      return all(...value.operands);
    case 'aggregate':
      return value.items.every((item) => all(item));
    case 'choice':
      return all(value.condition, value.yes, value.no);
    case 'element':
      return all(value.of, value.index);
    default:
      return 'of' in value ? all(value.of) : value.kind === 'constant' || value.kind === 'zero';
  }
}

/** What is known now is used as it is. Anything else is worked out as each instance starts. */
export function globalOf(scope: Scope, at: Place, value: Value, isConst: boolean): Value {
  if (isConst && bytesOf(value)) return value;
  const { type } = value;
  const order = scope.session.nextNumber();
  const global: Global = { at, type, isConst, value: value.kind === 'zero' ? undefined : value, order };
  if (scope.facts.usesInstance) scope.session.instanceConstants.add(global);
  return { kind: 'global', type, global };
}

export function variableValue(outer: Scope, declaration: Variable, form: Module['kind']): Value {
  const { at, name, type, value: written } = declaration;
  const declared = typeof type === 'string' ? undefined : storedTypeOf(outer, type, 'a variable');
  if (declared && declaration.isExternal) return externalValue(outer, declaration, declared.named);
  const isConst = type === 'let' || declared?.isConst === true;
  if (!isConst && form !== 'processor') fail(at, `${name} must be constant: only a processor has variables`);
  const scope = outer.inner(new Facts());
  const given = written && argumentOf(scope, written);
  const value = given
    ? declared
      ? initialValue(scope, given, declared.named)
      : asValue(scope, given)
    : zeroOf(declared?.named as Type);
  const { streamUse, variableUse } = scope.facts;
  if (streamUse) fail(streamUse, 'a stream cannot be used in the first value of a state variable');
  if (isConst && variableUse && !bytesOf(value))
    fail(variableUse, `${name} is constant, and cannot depend on a variable`);
  return globalOf(scope, at, value, isConst);
}
