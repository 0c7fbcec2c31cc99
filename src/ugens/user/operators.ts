// The `$` of a user's file: the core's own, with places, fuel, and checks on what JavaScript would turn into NaN.
import { Node, type Type } from '../../core/compiler/ir.ts';
import { currentUnit } from '../../core/dsp/graph/unit-trace.ts';
import { f64, i32, pow, trunc } from '../../core/dsp/numbers.ts';
import * as core from '../../core/dsp/staging/lowered.ts';
import { Indexed } from '../../core/dsp/staging/memory-array.ts';
import { commonType, read } from '../../core/dsp/staging/values.ts';
import type { SourceText } from '../../core/text/source.ts';
import { fuelledLoop } from './fuel.ts';
import { checkMethod, isTraced, noteOrigin } from './lists.ts';
import { within } from './places.ts';

type Operator = (...operands: unknown[]) => unknown;

const NUMERIC = 'add sub mul div rem power bitAnd bitOr bitXor shl shr shrUnsigned lt le gt ge negate bitNot'.split(
  ' ',
);
const ROUNDINGS: readonly string[] = ['floor', 'ceil', 'trunc', 'nearest'];

/** Throws unless it is a number or a boolean. */
export const checkNumber = (value: unknown): void => void commonType(value, value);

function rem(a: unknown, b: unknown): unknown {
  if (!(isTraced(a) || isTraced(b)) || commonType(a, b) === 'i32') return core.rem(a, b);
  const [x, y] = [f64(a as number), f64(b as number)];
  const rest = core.sub(x, core.mul(y, trunc(core.div(x, y) as number)));
  return core.typed(commonType(a, b), rest);
}

function power(a: unknown, b: unknown): unknown {
  if (b === 2 && isTraced(a)) return commonType(a, 0) === 'i32' ? power(f64(a as number), 2) : core.mul(a, a);
  return pow(a as number, b as number);
}

function checked(name: string, operate: Operator): Operator {
  return (...given) => {
    const operands = given.map(read);
    const isText = operands.some((operand) => typeof operand === 'string') && !operands.some(isTraced);
    if (!(isText && name === 'add')) operands.forEach(checkNumber);
    return operate(...operands);
  };
}

/** `Math.floor(x)` is an index as it is. */
function asIndex(at: unknown): unknown {
  const index = read(at);
  return index instanceof Node && ROUNDINGS.includes(index.op) ? i32(index as unknown as number) : index;
}

/** What a part is taken from. A traced number has fields of the compiler's, such as `value`. */
function owner(source: unknown): unknown {
  const value = read(source);
  if (value instanceof Node) throw new TypeError('this is one number, and has no parts; use it as it is');
  return value;
}

const base = { ...core, rem, power } as unknown as Record<string, Operator>;

const OPERATORS = {
  ...core,
  ...Object.fromEntries(NUMERIC.map((name) => [name, checked(name, base[name])])),
  owner,
  loop: fuelledLoop,
  item: (container: unknown, at: unknown) => core.item(owner(container), asIndex(at)),
  setItem: (container: unknown, at: unknown, value: unknown) => core.setItem(container, asIndex(at), value),
  updateItem: (container: unknown, at: unknown, change: (old: unknown) => unknown) =>
    core.updateItem(container, asIndex(at), change),
  invoke(container: unknown, at: unknown, args: readonly unknown[]): unknown {
    const [object, key] = [read(container), asIndex(at)];
    return core.invoke(object, key, checkMethod(object, key, args));
  },
  variable(type: Type | 'any', initial: unknown): unknown {
    currentUnit();
    const value = read(initial);
    return core.variable(type !== 'any' ? type : commonType(value ?? 0, value ?? 0) === 'bool' ? 'bool' : 'f64', value);
  },
  unrolled(source: unknown): unknown {
    const list = read(source);
    if (list instanceof Indexed) throw new TypeError('for...of cannot go through memory; count with a for loop');
    return list;
  },
  typeOf(source: unknown): string {
    const value = read(source);
    return value instanceof Node ? (value.type === 'bool' ? 'boolean' : 'number') : typeof value;
  },
};

export function operatorsFor(source: SourceText): object {
  return {
    ...OPERATORS,
    at(offset: number, work: () => unknown): unknown {
      const place = { source, offset };
      const value = within(place, work);
      noteOrigin(value, place);
      return value;
    },
  };
}
