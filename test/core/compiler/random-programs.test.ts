// Random UGens, compiled and also evaluated here by JavaScript's own arithmetic. Every pass has to keep each bit.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as dsp from '../../../src/core/dsp/index.ts';
import * as $ from '../../../src/core/dsp/staging/lowered.ts';
import { runGraph } from '../../support/chain.ts';

const TYPES = ['f32', 'f64', 'i32'] as const;
const CONSTANTS = [0, 1, -1, 2, 3, 7, 100, 0.5, -0.25, 1e-3];
const TABLE = [3, 1, 4, 1, 5, 9, 2, 6, 5];
const RING = 8;

const toInt = (x) => (Math.abs(x) < 2 ** 31 ? Math.trunc(x) | 0 : -(2 ** 31));
const round = (type, x) => (type === 'f32' ? Math.fround(x) : type === 'i32' ? x | 0 : x);

const functions = { ...dsp, ...$ };

/** The two meanings of a program: nodes for the compiler, and numbers. */
const staged = {
  constant: (type, x) => functions[type](x),
  cast: (type, _from, x) => functions[type](x),
  binary: (op, _type, a, b) => functions[op](a, b),
  unary: (op, _type, a) => (op === 'negate' ? $.negate(a) : functions[op](a)),
  choose: $.choose,
  variable: (type) => $.variable(type, 0),
  ring: () => dsp.ring(RING),
  table: () => dsp.constants(TABLE),
  item: $.item,
  setItem: $.setItem,
};

const BINARY = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b, type) => (type === 'i32' ? Math.imul(a, b) : a * b),
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a > b ? a : b),
  div: (a, b) => a / b,
  bitAnd: (a, b) => a & b,
  bitXor: (a, b) => a ^ b,
  shr: (a, b) => a >> b,
  shl: (a, b) => a << b,
  rem: (a, b) => (b === 0 ? 0 : a % b),
  lt: (a, b) => a < b,
  ge: (a, b) => a >= b,
  eq: (a, b) => a === b,
};
const UNARY = {
  abs: Math.abs,
  negate: (a) => -a,
  floor: Math.floor,
  trunc: Math.trunc,
  sqrt: Math.sqrt,
  sin: Math.sin,
};

const evaluated = {
  constant: (type, x) => (type === 'i32' ? toInt(x) : round(type, x)),
  cast: (type, from, x) => (type === 'i32' && from !== 'i32' ? toInt(x) : round(type, x)),
  binary: (op, type, a, b) => (type === 'bool' ? BINARY[op](a, b) : round(type, BINARY[op](a, b, type))),
  unary: (op, type, a) => round(type, UNARY[op](a)),
  choose: (condition, yes, no) => (condition ? yes() : no()),
  variable() {
    let value = 0;
    return { get: () => value, set: (next) => (value = next) };
  },
  ring: () => new Float32Array(RING),
  table: () => TABLE,
  item: (array, index) => (array === TABLE ? (TABLE[index] ?? 0) : array[index & (RING - 1)]),
  setItem: (array, index, value) => (array[index & (RING - 1)] = value),
};

const choice = fc.nat(1000);
const { step } = fc.letrec((tie) => ({
  step: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: fc.tuple(fc.nat(11), choice, choice, choice, choice) },
    fc.tuple(
      fc.constant('if'),
      choice,
      choice,
      choice,
      choice,
      fc.array(tie('step'), { maxLength: 12 }),
      fc.array(tie('step'), { maxLength: 4 }),
    ),
  ),
}));

/** Makes a unit's state, and returns what computes one sample from two inputs. */
function instantiate(m, steps) {
  const state = TYPES.map((type) => [m.variable(type), m.variable(type)]);
  const [ring, table] = [m.ring(), m.table()];

  function run(list, outer) {
    const pool = [...outer];
    for (const [kind, a, b, c, d, yes, no] of list) {
      const type = TYPES[a % 3];
      const operand = (n, wanted = type, from = pool) => {
        // Mostly recent values, so that chains form.
        const [own, value] = from[from.length - 1 - ((n % 3 === 0 ? n : n % 4) % from.length)];
        return own === wanted ? value : m.cast(wanted, own, value);
      };
      const variable = state[a % 3][d % 2];
      const of = (...ops) => ops[d % ops.length];
      const push = (value, own = type) => pool.push([own, value]);
      if (kind === 'if') {
        const condition = m.binary(of('lt', 'ge', 'eq'), 'bool', operand(b), operand(c));
        push(
          m.choose(
            condition,
            () => operand(1, type, run(yes, pool)),
            () => operand(1, type, run(no, pool)),
          ),
        );
      } else if (kind < 3) push(m.binary(of('add', 'sub', 'mul', 'min', 'max'), type, operand(b), operand(c)));
      else if (kind === 3)
        push(
          m.binary(type === 'i32' ? of('bitAnd', 'bitXor', 'shr', 'shl', 'rem') : 'div', type, operand(b), operand(c)),
        );
      else if (kind === 4)
        push(m.unary(type === 'i32' ? of('abs', 'negate') : of(...Object.keys(UNARY)), type, operand(b)));
      else if (kind === 5) push(m.constant(type, CONSTANTS[b % CONSTANTS.length]));
      else if (kind === 6) push(variable.get());
      else if (kind === 7) variable.set(operand(b));
      else if (kind === 8) {
        const before = variable.get();
        variable.set(m.binary('add', type, before, operand(b)));
        push(c % 2 ? before : variable.get());
      } else if (kind === 9) push(m.item(of(ring, table), operand(b, 'i32')), 'f32');
      else if (kind === 10) m.setItem(ring, operand(b, 'i32'), operand(c, 'f32'));
      else {
        const index = m.binary('bitAnd', 'i32', operand(b, 'i32'), m.constant('i32', 7));
        push(m.item(table, index), 'f32');
        push(m.item(table, m.binary('add', 'i32', index, m.constant('i32', 1))), 'f32');
      }
    }
    return pool;
  }

  return (x, k) =>
    run(steps, [
      ['f32', k],
      ['f32', x],
    ])
      .slice(-3)
      .map(([type, value]) => m.cast('f32', type, value));
}

const FRAMES = 192;
const feed = (step) => Float32Array.from({ length: FRAMES }, (_, n) => (n % 37 === 36 ? 3e9 : 9 * Math.sin(n * step)));
const inputs = [feed(0.7), feed(0.013)];

test.each([64, 6, 1])('chains of random UGens compute what JavaScript does, in blocks of %i', (blockSize) => {
  const chains = fc.array(fc.array(step, { minLength: 1, maxLength: 25, size: 'max' }), { minLength: 1, maxLength: 3 });
  const property = fc.property(chains, (programs) => {
    const ugens = programs.map((steps) =>
      dsp.ugen({
        inputs: { x: dsp.signal(), k: 0 },
        outputs: 'any',
        first: 'none',
        setup({ x, k }) {
          const sample = instantiate(staged, steps);
          return () => sample($.read(x), $.read(k));
        },
      }),
    );
    const actual = runGraph({ ...ugens } as never, { blockSize, inputs }, (graph, [x, k]) =>
      programs.reduce((wires, _, index) => graph.add(`${index}`, 'ar', [wires[1], k], { outputs: 2 }), [x, x]),
    );
    const units = programs.map((steps) => instantiate(evaluated, steps));
    const samples = Array.from(inputs[0], (x, n) =>
      units.reduce((values, unit) => unit(values[1], inputs[1][n - (n % blockSize)]), [x, x]),
    );
    for (const [channel, output] of actual.entries())
      expect([...output].map((x) => x + 0)).toEqual(samples.map((values) => values[channel] + 0));
  });
  fc.assert(property, { seed: blockSize, numRuns: Number(process.env.RUNS ?? 150) });
});
