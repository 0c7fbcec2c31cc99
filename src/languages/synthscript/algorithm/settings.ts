// Checks what is assigned to a unit's StateProcs.

import { listed, matching, type Problems, quoted } from '../problems.ts';
import type { Expression, StateAssignment } from '../text/syntax.ts';
import type { Setting } from '../ugens/events/template.ts';
import { procNames, procOf, type StateProc } from '../ugens/events/unit-class.ts';
import { describe, type Value } from '../ugens/events/values.ts';
import type { Evaluator } from './data.ts';
import type { FlatUnit } from './flatten.ts';
import type { Scope } from './scope.ts';

export interface Context {
  readonly scope: Scope;
  readonly evaluator: Evaluator;
  readonly problems: Problems;
}

/** The StateProcs that say how many numbered pins there are. */
const PIN_COUNTS: Readonly<Record<string, string | undefined>> = { inputCount: 'in', outputCount: 'out' };

function assigned(expression: Expression, { names }: StateProc, { scope, evaluator }: Context): Value | undefined {
  const { kind, at } = expression;
  if (kind !== 'name' || names === undefined) return evaluator.value(expression, scope);
  if (names === 'par') evaluator.checkPar(at, scope);
  return names === 'choice' && evaluator.knows(at, scope) ? evaluator.value(expression, scope) : at.text;
}

function faultIn(unit: FlatUnit, proc: string, value: Value): string | undefined {
  const { accepts, needs } = procOf(unit.unitClass, proc);
  if (!accepts(value)) return `${proc} needs ${needs}, and got ${describe(value)}`;
  const stem = PIN_COUNTS[proc];
  const extra =
    stem && unit.pins.find(({ name }) => name.startsWith(stem) && Number(name.slice(stem.length)) > Number(value));
  return extra ? `${proc} is ${value}, but the pin ${extra.name} is connected` : undefined;
}

/** In the order written. Those with an error are left out. */
export function settingsOf(unit: FlatUnit, state: readonly StateAssignment[], context: Context): Setting<Value>[] {
  const { evaluator, problems, scope } = context;
  const names = procNames(unit.unitClass);
  return state.flatMap(({ proc: written, value: expression, par }) => {
    const proc = matching(names, written.text.replace(/^enable$/i, 'enabled'));
    if (proc === undefined) {
      const owner = unit.instance.className.text;
      problems.error(written, `${owner} has no StateProc ${quoted(written.text)}; it has ${listed(names)}`);
      return [];
    }
    if (par) evaluator.checkPar(par, scope);
    const value = expression && assigned(expression, procOf(unit.unitClass, proc), context);
    const fault = value === undefined ? undefined : faultIn(unit, proc, value);
    if (fault) problems.error(expression?.at ?? written, fault);
    return fault ? [] : [{ proc, value, par: par?.text }];
  });
}
