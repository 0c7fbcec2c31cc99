import { describe, expect, onTestFinished, test } from 'vitest';
import { printProcedures } from '../../../src/core/compiler/inspect/print.ts';
import { verify } from '../../../src/core/compiler/inspect/verify.ts';
import {
  callOf,
  constant,
  getNode,
  int,
  Node,
  nested,
  procedureOf,
  Region,
  SCRATCH,
  STATE,
  SYNTH,
  setNode,
  Variable,
} from '../../../src/core/compiler/ir.ts';
import { watchPasses } from '../../../src/core/compiler/watch.ts';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { ar, synthDef } from '../../../src/library/builder/index.ts';
import { compileDef } from '../../support/plugins.ts';

const BUS = new Region('bus', 'shared');
const [YES, HALF, FOUR] = [constant('bool', 1), constant('f32', 0.5), constant('f32x4', 1)];
const load = () => new Node('load', 'f32', [SYNTH], 8, BUS);
const store = (value, region = BUS, offset = 0) => new Node('store', 'void', [SCRATCH, value], offset, region);
const leave = (target) => new Node('break', 'void', [], 0, target);
const counter = () => new Node('counter', 'i32', [int(0), int(1)]);
const withArms = (select, ...arms) => Object.assign(select, { blocks: arms });
const callee = (target, params, result) => ({ target, params, result, reads: new Set(), writes: new Set() });
function around(op, build) {
  const node = nested(op, [], []);
  node.blocks[0].push(...build(node));
  return node;
}

/** Each gets a load and a local variable to use. */
const BROKEN = [
  ['a use before its value', 'tracing', (x) => [store(x), x], 'a value (load) is used before it is computed'],
  ['a value in no list', 'tracing', (x) => [store(x)], 'used before it is computed'],
  ['a use after its branch', 'fusing', (x) => [nested('if', [YES], [x], []), store(x)], 'outside the list'],
  ['a use in the other arm', 'fusing', (x) => [nested('if', [YES], [x], [store(x)])], 'outside the list'],
  ['a use in a callee', 'gang', (x) => [x, callOf(procedureOf([store(x)]))], 'outside the list'],
  [
    "a select's value in its other arm",
    'sinking',
    (x) => [withArms(new Node('select', 'f32', [HALF, x, YES]), [x], [])],
    'outside the list',
  ],
  [
    'arms too early',
    'dead code',
    (x) => [withArms(new Node('select', 'f32', [x, HALF, YES]), [x], [])],
    'it has 2 lists, and should have 0',
  ],
  ['an if with one list', 'tracing', () => [nested('if', [YES], [])], 'it has 1 lists, and should have 2'],
  ['a node twice', 'lowering loops', (x) => [x, nested('if', [YES], [x], [])], 'stands in two places'],
  ['a constant in a list', 'tracing', () => [HALF], 'should stand in no list'],
  ['a missing parameter', 'tracing', () => [store(STATE)], 'no parameter 2 of type i32'],
  [
    'mixed operands',
    'tracing',
    () => [new Node('add', 'f32', [HALF, int(1)])],
    'it is (f32, i32): f32, and should be (f32, f32): f32',
  ],
  ['a wrong result', 'tracing', () => [new Node('lt', 'f32', [HALF, HALF])], 'should be (f32, f32): bool'],
  ['a missing operand', 'tracing', () => [new Node('mul', 'f32', [HALF])], 'should be (f32, f32): f32'],
  ['an op that its type lacks', 'tracing', () => [new Node('shl', 'f32', [HALF, HALF])], 'there is no shl for f32'],
  ['mixed vectors', 'gang', () => [new Node('add', 'f32x4', [FOUR, constant('i32x4', 0)])], 'should be (f32x4, f32x4)'],
  ['a fifth lane', 'gang', () => [new Node('lane', 'f32', [FOUR], 4)], 'there is no lane 4'],
  ['a bad shuffle', 'gang', () => [new Node('shuffle', 'f32x4', [FOUR, FOUR], 0, [0, 1, 2, 8])], 'four of eight'],
  ['a float as a condition', 'tracing', () => [nested('if', [HALF], [], [])], 'should be (bool): void'],
  ['a wrong assignment', 'tracing', (_, local) => [setNode(local, int(1))], 'should be (f32): void'],
  ['a store to constants', 'tracing', () => [store(HALF, new Region('table', 'constant'))], 'constant region'],
  ['a negative offset', 'tracing', () => [store(HALF, BUS, -4)], 'not an unsigned integer'],
  ['a load with no region', 'tracing', () => [new Node('load', 'f32', [SYNTH])], 'names no region'],
  ['an unknown function', 'tracing', () => [new Node('math', 'f32', [HALF], 0, 'sine')], 'no function of the maths'],
  ['wrong arguments', 'tracing', () => [callOf(procedureOf([]), HALF)], 'should be (i32, i32): void'],
  [
    'a wrong callee',
    'tracing',
    () => [new Node('call', 'f32', [SYNTH], 0, callee(procedureOf([]), ['i32'], 'f32'))],
    'it calls (i32, i32): void as (i32): f32',
  ],
  ['a stray break', 'tracing', () => [leave(nested('loop', [], []))], 'not inside the loop or block'],
  [
    'a break out of samples',
    'tracing',
    () => [around('block', (block) => [nested('samples', [], [leave(block)])])],
    'leaves a sample loop',
  ],
  ['a counter outside samples', 'fusing', () => [counter()], 'outside a sample loop'],
  ['samples inside samples', 'fusing', () => [nested('samples', [], [nested('samples', [], [])])], 'inside another'],
  ['samples that remain', 'lowering loops', () => [nested('samples', [], [])], 'samples: none should be left'],
  ['a counter that remains', 'lowering loops', () => [counter()], 'counter: none should be left'],
  ['a copy that remains', 'dead code', () => [new Node('copy', 'f32', [HALF])], 'copy: none should be left'],
  [
    'a trap in a sample loop',
    'fusing',
    () => [nested('samples', [], [new Node('trap', 'void', [])])],
    'inside a sample',
  ],
  [
    'a shared local',
    'placing variables',
    (_, local) => [setNode(local, HALF), callOf(procedureOf([getNode(local)]))],
    'used by two procedures',
  ],
  [
    'state with no place',
    'placing variables',
    (_, local) => [getNode(Object.assign(local, { persistent: true }))],
    'has no place',
  ],
] as const;

/** A little of everything. */
function example() {
  const [level, count] = [new Variable('f32', 16), new Variable('i32')];
  const [x, old, n] = [load(), getNode(level), getNode(count)];
  const sum = new Node('add', 'f32', [x, old]);
  const isDone = new Node('ge', 'bool', [n, int(4)]);
  const next = new Node('add', 'i32', [n, int(1)]);
  const inner = procedureOf([store(constant('f32', 0.1), new Region('bus', 'shared'), 4)]);
  const loop = around('loop', (self) => [
    n,
    isDone,
    nested('if', [isDone], [leave(self)], [next, setNode(count, next)]),
  ]);
  return { ...procedureOf([x, old, sum, setNode(level, sum), loop, callOf(inner)]), result: sum };
}

test('the printer numbers values, and shows types, nesting, variables and regions', () => {
  expect(printProcedures([example()])).toBe(`f0(p0: i32, p1: i32): f32 {
  %0: f32 = load "bus" [p0 + 8]
  %1: f32 = get v0@[p0 + 16]
  %2: f32 = add %0, %1
  set v0@[p0 + 16] %2
  loop L0 {
    %3: i32 = get v1
    %4: bool = ge %3, 4
    if %4 {
      break L0
    } else {
      %5: i32 = add %3, 1
      set v1 %5
    }
  }
  call f1 p0, p1
} gives %2
f1(p0: i32, p1: i32) {
  store "bus"#1 [p1 + 4], 0.1:f32
}`);
});

describe('the verifier', () => {
  test('takes a sound form', () => {
    expect(() => verify('sinking', [example()])).not.toThrow();
  });

  test.each(BROKEN)('refuses %s', (_, pass, build, problem) => {
    const check = () => verify(pass, [procedureOf([...build(load(), new Variable('f32'))])]);
    expect(check).toThrow(`broken after ${pass}: `);
    expect(check).toThrow(problem);
  });

  test('refuses a result that is out of scope, and marks the place', () => {
    const x = load();
    expect(() => verify('gang', [{ ...procedureOf([nested('block', [], [x])]), result: x }], 'pad')).toThrow(
      `the intermediate form of "pad" is broken after gang: a value (load) is used outside the list that computes it
  f0(p0: i32, p1: i32): f32 {
    block L0 {
      %0: f32 = load "bus" [p0 + 8]
    }
> } gives %0`,
    );
  });

  test('watches every pass in the tests', () => {
    const passes = new Set();
    const watcher = watchPasses((pass) => passes.add(pass));
    onTestFinished(() => void watchPasses(watcher));
    expect(watcher).toBeDefined();
    const def = synthDef('pad', {}, () => ar.Out({ channels: ar.RLPF({ in: ar.RLPF({ in: ar.LFSaw({}) }) }) }));
    compileDef(def, DEFAULT_OPTIONS, 'gang');
    expect([...passes].join(', ')).toBe(
      'tracing, fusing, dead code, lowering loops, placing variables, gang, holding state, sinking',
    );
  });
});
