import { describe, expect, test, vi } from 'vitest';
import { Builder } from '../../src/core/compiler/builder.ts';
import { DEFAULT_OPTIONS } from '../../src/core/engine/host.ts';
import { compileDef, loadUGensOf } from '../../src/core/jobs/compile.ts';
import type { GraphBuilder, Input } from '../../src/core/synthdef/graph.ts';
import { readSynthDefs } from '../../src/core/synthdef/read.ts';
import { jobContext } from '../../src/hosts/node/job-platform.ts';
import { defFile, Rig } from '../support/rig.ts';

const out = (g: GraphBuilder, bus: number, signal: Input) => g.add('Out', 'ar', [bus, signal], { outputs: 0 });
const stream = (g: GraphBuilder, name: string, ...inputs: Input[]) => g.add(name, 'dr', inputs)[0];
const sum = (g: GraphBuilder, a: Input, b: Input) => g.add('BinaryOpUGen', 'ar', [a, b])[0];
const repeated = (count: number, first: Input, wrap: (inner: Input) => Input) =>
  Array.from({ length: count }).reduce(wrap, first) as Input;

/** Pulls a stream for each sample of output 0, and plays 0.5 on output 1. */
const pulling = (make: (g: GraphBuilder) => Input) =>
  defFile('def', (g) => {
    out(g, 0, g.add('Duty', 'ar', [0, 0, 0, make(g)])[0]);
    out(g, 1, g.add('K2A', 'ar', [0.5])[0]);
  });

async function play(def: Uint8Array) {
  const rig = new Rig();
  expect(await rig.ask(['/d_recv', def])).toEqual([['/done', 's', '/d_recv']]);
  rig.send(['/s_new', 'def', 1]);
  return rig;
}

async function expectRefusal(def: Uint8Array, cause: string) {
  const rig = new Rig();
  expect(await rig.ask(['/d_recv', def])).toEqual([['/fail', 'ss', '/d_recv', expect.stringContaining(cause)]]);
  expect(rig.engine.defs.size).toBe(0);
}

describe('a demand-rate graph', () => {
  const empty = (g: GraphBuilder) => stream(g, 'Dseq', 0, 1);

  test.each([...['Dseq', 'Dser', 'Drand', 'Dxrand', 'Dshuf'].map((name) => [name, 8]), ['Dser', 1]])(
    'of endless %s lists, %i deep, that never yield is cut short, and audio goes on',
    async (name, depth) => {
      const rig = await play(
        pulling((g) => repeated(depth, empty(g), (inner) => stream(g, name, Infinity, inner, inner))),
      );
      expect(new Set(rig.run(20)[1])).toEqual(new Set([0.5]));
      // Dseq gives up sooner by itself, as in scsynth.
      if (name !== 'Dseq') expect(rig.log).toContainEqual(expect.stringContaining('its items give no values'));
    },
  );

  test('may be 64 deep, and may use each list twice', async () => {
    const rig = await play(pulling((g) => repeated(64, 0.25, (inner) => stream(g, 'Dseq', Infinity, inner, inner))));
    expect(new Set(rig.run(2)[0])).toEqual(new Set([0.25]));
  });

  test.each([65, 5000])('that is %i deep is refused', (depth) =>
    expectRefusal(
      pulling((g) => repeated(depth, 1, (inner) => stream(g, 'Dseq', 1, inner))),
      'more than 64 deep',
    ),
  );

  test.each([
    ['pulls', (g, inner) => stream(g, 'BinaryOpUGen', inner, inner)],
    ['resets', (g, inner) => stream(g, 'Dswitch1', 0, inner, inner)],
    ['second tries', (g, inner) => stream(g, 'Dswitch', 0, inner)],
  ])('whose %s double at each level is refused', (_, wrap) =>
    expectRefusal(
      pulling((g) =>
        stream(
          g,
          'Dseq',
          2,
          repeated(60, empty(g), (inner) => wrap(g, inner)),
        ),
      ),
      'over 16384 steps',
    ),
  );
});

describe('a large def', () => {
  test('with 100 live wires plays', async () => {
    const rig = await play(
      defFile('def', (g) => {
        const wires = Array.from({ length: 100 }, (_, index) => g.add('K2A', 'ar', [index])[0]);
        out(
          g,
          0,
          wires.reduce<Input>((total, wire) => sum(g, total, wire), 0),
        );
      }),
    );
    expect(new Set(rig.run(2)[0])).toEqual(new Set([4950]));
  });

  test('with a table of 65,536 values plays', async () => {
    const values = Array.from({ length: 65536 }, (_, index) => index);
    const rig = await play(
      defFile('def', (g) => {
        const [table] = g.add('LocalBuf', 'ir', [1, values.length]);
        g.add('SetBuf', 'ir', [table, 0, values.length, ...values]);
        out(g, 0, g.add('PlayBuf', 'ar', [table, 1, 1, 65000, 1, 0])[0]);
      }),
    );
    expect([...rig.run()[0]]).toEqual(values.slice(65000, 65064));
  });

  test('with a delay line of five minutes plays', async () => {
    const rig = await play(
      defFile('def', (g) => out(g, 0, g.add('DelayN', 'ar', [...g.add('Impulse', 'ar', [0, 0]), 300, 0.125])[0])),
    );
    expect([rig.run(100)[0].indexOf(1), rig.log]).toEqual([6000, []]);
  });

  test('that asks for too much memory says so, and the rest of it plays', async () => {
    const rig = await play(
      defFile('def', (g) => {
        g.add('LocalBuf', 'ir', [1000, 1e9]);
        out(g, 1, g.add('K2A', 'ar', [0.5])[0]);
      }),
    );
    expect([new Set(rig.run(2)[1]), rig.log]).toEqual([
      new Set([0.5]),
      [expect.stringMatching(/out of memory.*the limit is 268435456/)],
    ]);
  });

  test('whose first units show that it cannot fit is refused without tracing the rest', async () => {
    const emit = vi.spyOn(Builder.prototype, 'emit');
    const context = jobContext(DEFAULT_OPTIONS, true, {});
    const [def] = readSynthDefs(
      defFile('def', (g) =>
        out(
          g,
          0,
          repeated(12_000, 0, (total) => sum(g, total, g.add('SinOsc', 'ar', [440, 0])[0])),
        ),
      ),
    );
    await loadUGensOf(def, context);
    expect(() => compileDef(def, context, 'fused')).toThrow('too large to compile');
    expect(emit.mock.calls.length).toSatisfy((calls) => calls > 0 && calls < 20_000);
  });

  test('that is past the limit of the compiler is refused', () =>
    expectRefusal(
      defFile('def', (g) => g.add('PlayBuf', 'ar', [0, 1, 1, 0, 1, 0], { outputs: 100_000 })),
      'too large to compile',
    ));
});

test('a buffer may be freed or replaced under synths that play and record it', async () => {
  const rig = await play(
    defFile('def', (g) => {
      g.add('RecordBuf', 'ar', [0, 0, 1, 0, 1, 1, 1, 0, ...g.add('K2A', 'ar', [0.25])]);
      out(g, 0, g.add('PlayBuf', 'ar', [0, 1, 1, 0, 1, 0])[0]);
    }),
  );
  for (const frames of [640, 32, 0, 128, 0]) {
    await rig.ask(frames > 0 ? ['/b_alloc', 0, frames] : ['/b_free', 0]);
    rig.run(10);
    expect(new Set(rig.run(2)[0])).toEqual(new Set([frames > 0 ? 0.25 : 0]));
  }
});
