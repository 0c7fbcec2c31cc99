// Works out the values of data, and of the names that stand for it.

import { SCRIPT_LIMITS } from '../limits.ts';
import { type Problems, quoted } from '../problems.ts';
import type { Token } from '../text/lexer.ts';
import { soundOf } from '../text/sounds.ts';
import type { ArrayExpression, Expression } from '../text/syntax.ts';
import type { NumberArray, Value } from '../ugens/events/values.ts';
import type { Scope } from './scope.ts';
import { isConstant, PREDEFINED_PARS } from './vocabulary.ts';

/** A sound in an IntArray has 16 bits. */
const INT_FULL_SCALE = 32768;
/** Longer arrays are samples, which have 32 bits. */
const LONGEST_EXACT_ARRAY = 64;

/** Every instance of a SubAlgorithm shares its arrays, and so does every algorithm. */
const arrays = new WeakMap<ArrayExpression, NumberArray>();

function arrayOf({ items, isWhole }: ArrayExpression): NumberArray {
  const parts = items.map((item) => (typeof item === 'number' ? item : soundOf(item)));
  const sampleRate = parts.find((part) => typeof part !== 'number')?.sampleRate;
  const numbers = new Float64Array(
    parts.reduce((sum: number, part) => sum + (typeof part === 'number' ? 1 : part.samples.length), 0),
  );
  let at = 0;
  for (const part of parts) {
    if (typeof part === 'number') numbers[at++] = isWhole ? Math.trunc(part) : part;
    else for (const sample of part.samples) numbers[at++] = isWhole ? Math.round(sample * INT_FULL_SCALE) : sample;
  }
  const isExact = numbers.length <= LONGEST_EXACT_ARRAY;
  return { kind: 'array', numbers: isExact ? [...numbers] : Float32Array.from(numbers), sampleRate };
}

/** Each result is undefined if an error has been reported for it. */
export class Evaluator {
  private readonly problems: Problems;
  /** Lists and events that name nothing are the same in every scope. */
  private readonly closed = new Map<Expression, Value | undefined>();
  private readonly declared = new Map<Scope, Map<string, Value | undefined>>();
  /** The declarations that are being worked out. */
  private readonly open: (readonly [Scope, string])[] = [];
  private readonly undeclaredPars = new Set<string>();
  private lookUps = 0;
  private values = 0;
  private depth = 0;

  constructor(problems: Problems) {
    this.problems = problems;
  }

  value(expression: Expression, scope: Scope): Value | undefined {
    const { at } = expression;
    const { values, dataDepth } = SCRIPT_LIMITS;
    if (++this.values > values) this.problems.abort(at, `the algorithm's data has more than ${values} values`);
    if (++this.depth > 2 * dataDepth) this.problems.abort(at, `data is nested more than ${dataDepth} deep`);
    const before = this.lookUps;
    const value = this.closed.has(expression) ? this.closed.get(expression) : this.compute(expression, scope);
    if (typeof value === 'object' && this.lookUps === before) this.closed.set(expression, value);
    this.depth--;
    return value;
  }

  /** Whether data or an instance has that name. */
  knows(name: Token, scope: Scope): boolean {
    return scope.find(name.text, (level, own) => level.data.get(own) ?? level.instances.get(own)) !== undefined;
  }

  /** A ControlPar works without a declaration, but the lack of one may show a slip. */
  checkPar(par: Token, scope: Scope): void {
    const { text } = par;
    if (PREDEFINED_PARS.has(text) || this.undeclaredPars.has(text)) return;
    if (scope.find(text, ({ pars }, name) => pars.has(name) || undefined)) return;
    this.undeclaredPars.add(text);
    this.problems.warn(par, `the ControlPar ${quoted(text)} is not declared`);
  }

  declaration(scope: Scope, name: string): Value | undefined {
    const known = this.declared.get(scope) ?? new Map<string, Value | undefined>();
    this.declared.set(scope, known);
    if (known.has(name)) return known.get(name);
    const expression = scope.data.get(name) as Expression;
    if (this.open.some(([level, each]) => level === scope && each === name)) {
      this.problems.error(expression.at, `${quoted(name)} contains itself`);
      return undefined;
    }
    this.open.push([scope, name]);
    known.set(name, this.value(expression, scope));
    this.open.pop();
    return known.get(name);
  }

  private compute(expression: Expression, scope: Scope): Value | undefined {
    switch (expression.kind) {
      case 'number':
        return expression.value;
      case 'string':
        return expression.at.text;
      case 'name':
        return this.named(expression.at, scope);
      case 'array': {
        const array = arrays.get(expression) ?? arrayOf(expression);
        arrays.set(expression, array);
        return array;
      }
      case 'list': {
        const items = expression.items.map((item) => this.value(item, scope));
        return items.includes(undefined) ? undefined : { kind: 'list', items: items as Value[] };
      }
      case 'event': {
        for (const { name } of expression.pars) this.checkPar(name, scope);
        const pars = new Map(expression.pars.map(({ name, value }) => [name.text, this.value(value, scope)]));
        if ([...pars.values()].includes(undefined)) return undefined;
        return { kind: 'event', type: expression.type, pars: pars as Map<string, Value> };
      }
    }
  }

  private named(name: Token, scope: Scope): Value | undefined {
    this.lookUps++;
    const found = scope.find(name.text, (level, own) =>
      level.data.has(own) || level.instances.has(own) ? { level, own } : undefined,
    );
    if (found) {
      const { level, own } = found;
      return level.data.has(own) ? this.declaration(level, own) : level.instances.get(own);
    }
    if (isConstant(name.text)) return name.text;
    this.problems.error(name, `no data or instance is named ${quoted(name.text)}`);
    return undefined;
  }
}
