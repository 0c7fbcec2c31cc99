// Gives each stream of a child that runs at another rate a processor from the prelude, to carry it across.
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Child, Endpoint, Processor } from '../checked.ts';
import { fail } from '../limits.ts';
import type { Token } from '../syntax/lexer.ts';
import { isFloat, laneOf } from '../types.ts';
import type { Argument, Scope, Template } from './scope.ts';
import { intOf } from './values.ts';

const METHODS = new Map(
  Object.entries({ latch: 'Latch', linear: 'Linear', sinc: 'Sinc', fast: 'Linear', best: 'Sinc' }),
);

export function methodNamed(token: Token): string {
  return METHODS.get(token.text) ?? fail(token, `the interpolation must be one of ${[...METHODS.keys()].join(', ')}`);
}

export function addResamplers(
  scope: Scope,
  at: Place,
  child: Child,
  asked: Partial<Record<Endpoint['direction'], string>>,
): void {
  const { ratio, unit, resamplers } = child;
  const moduleIn = (home: Scope, name: string): Template => home.members.get(name)?.meaning(at) as Template;
  for (const endpoint of unit.endpoints) {
    if (ratio === 1 || endpoint.flow !== 'stream' || resamplers.has(endpoint)) continue;
    const isInput = endpoint.direction === 'input';
    const [type] = endpoint.types;
    const usual = ratio > 1 ? 'Sinc' : isInput ? 'Latch' : 'Linear';
    const method = isFloat(laneOf(type)) ? (asked[endpoint.direction] ?? usual) : 'Latch';
    const args: Argument[] = [
      { at, meaning: { kind: 'type', named: type } },
      { at, meaning: intOf(Math.max(ratio, 1 / ratio)) },
    ];
    const home = moduleIn(scope.session.prelude, 'resampling').specialise(at, args).scope;
    const name = method + (isInput === ratio > 1 ? 'Up' : 'Down');
    resamplers.set(endpoint, moduleIn(home, name).specialise(at, []).unit(at) as Processor);
  }
}
