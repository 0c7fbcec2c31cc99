// The library's pow, tanh, sinh and cosh take longer than its exp and log. Made from those in double precision,
// they are still right to the last bit of a float32, or within one.
import type { Node } from '../../../../core/compiler/ir.ts';
import { type Arithmetic, like } from '../arithmetic.ts';

type Brancher = Arithmetic & { choose(condition: Node, yes: () => Node[], no: () => Node[]): Node[] };

/** Below this, sinh x and tanh x are x to a float32's precision, and their formulas would lose it. */
const TINY = 1e-4;

function power(a: Brancher, base: Node, exponent: Node): Node {
  const logarithm = a.apply('mul', exponent, a.math('log', [base]));
  const isDefined = a.test('eq', logarithm, logarithm);
  return a.choose(
    isDefined,
    () => [a.math('exp', [logarithm])],
    () => [a.math('pow', [base, exponent])],
  )[0];
}

function hyperbolic(a: Arithmetic, name: string, x: Node): Node {
  const [one, half] = [like(x, 1), like(x, 0.5)];
  const rising = a.math('exp', [name === 'tanh' ? a.apply('add', x, x) : x]);
  const value =
    name === 'tanh'
      ? a.apply('sub', one, a.apply('div', like(x, 2), a.apply('add', rising, one)))
      : a.apply('mul', half, a.apply(name === 'cosh' ? 'add' : 'sub', rising, a.apply('div', one, rising)));
  return name === 'cosh' ? value : a.select(a.test('lt', a.abs(x), TINY), x, value);
}

/** Undefined if there is no quicker way than the library's. */
export function shortcut(a: Brancher, name: string, args: Node[]): Node | undefined {
  if (args.every(({ op }) => op === 'const')) return undefined;
  if (name === 'pow' && args[1].op === 'const' && args[1].value === 2) return a.apply('mul', args[0], args[0]);
  if (args[0].type !== 'f32' || !/^(pow|tanh|sinh|cosh)$/.test(name)) return undefined;
  const [x, y] = args.map((arg) => a.cast(arg, 'f64'));
  return a.cast(name === 'pow' ? power(a, x, y) : hyperbolic(a, name, x), 'f32');
}
