import { describe, expect, test } from 'vitest';
import { bundle, float } from '../support/packets.ts';
import { defFile, Rig, type RigOptions, renderInMemory } from '../support/rig.ts';

const WRITERS = ['Out', 'OffsetOut', 'ReplaceOut', 'XOut'];

/** Each writes the control `level` to the bus `out`, with the UGen of its name. */
const DEFS = WRITERS.map((name) =>
  defFile(name, (g) => {
    const level = g.add('K2A', 'ar', [g.control('level', 0.25)]);
    g.add(name, 'ar', [g.control('out', 0), ...(name === 'XOut' ? [0.5] : []), ...level], { outputs: 0 });
  }),
);

/** Replaces output 0 with the bus `in`, and puts 0.75 for each bad sample. */
const MENDER = defFile('mender', (g) => {
  const mended = g.add('Sanitize', 'ar', [...g.add('In', 'ar', [g.control('in', 0)]), 0.75]);
  g.add('ReplaceOut', 'ar', [0, ...mended], { outputs: 0 });
});

const voice = (id, level, def = 'Out', out = 0) => ['/s_new', def, id, 1, 0, 'level', float(level), 'out', out];
const warning = (id, def = 'Out') =>
  `WARNING: synth ${id} (${def}) outputs NaN or infinity; those samples are left out`;
const values = (samples: Float32Array) => [...new Set(samples)];

async function start(messages, options?: RigOptions) {
  const rig = new Rig(options);
  for (const def of [...DEFS, MENDER]) await rig.ask(['/d_recv', def]);
  rig.send(bundle(null, ...messages));
  return rig;
}

describe('a synth that outputs NaN or infinity', () => {
  test.each(WRITERS.flatMap((def) => [NaN, Infinity, -Infinity].map((level) => [def, level])))(
    'by %s of %d is named once, and the voices around it go on after one block',
    async (def, level) => {
      const rig = await start([voice(1, 0.25), voice(2, level, def), voice(3, 0.125), voice(4, 0.5, 'Out', 1)]);
      expect(rig.run().map(values)).toEqual([[0], [0.5]]);
      expect(rig.run(50).map(values)).toEqual([[0.375], [0.5]]);
      expect(rig.log).toEqual([warning(2, def)]);
    },
  );

  test.each([1, 6, 24])('is found in blocks of %i', async (blockSize) => {
    const rig = await start([voice(1, 0.25), voice(2, NaN)], { blockSize });
    rig.run();
    expect([values(rig.run(3)[0]), rig.log]).toEqual([[0.25], [warning(2)]]);
  });

  test('costs no block when it follows another, even after the first has played for long', async () => {
    const rig = await start([voice(1, 0.25), voice(2, NaN)], { sampleRate: 640 });
    rig.run(500);
    await rig.ask(['/n_free', 2]);
    rig.send(voice(2, Infinity));
    expect([values(rig.run(3)[0]), rig.log]).toEqual([[0.25], [warning(2), warning(2)]]);
  });

  test('is heard again when it recovers, and the checks end', async () => {
    const rig = await start([voice(1, NaN, 'ReplaceOut')], { sampleRate: 640 });
    rig.run(2);
    rig.send(['/n_set', 1, 'level', 0.5]);
    expect(values(rig.run(110)[0].subarray(128))).toEqual([0.5]);
    // Only a synth that is no longer checked could get its NaN as far as the next one.
    rig.send(bundle(null, ['/n_set', 1, 'level', float(NaN)], ['/s_new', 'mender', 2, 1, 0]));
    expect(values(rig.run(3)[0].subarray(64))).toEqual([0.75]);
  });

  test('for one block only is reported without a name', async () => {
    const rig = await start([voice(1, NaN)]);
    rig.run();
    await rig.ask(['/n_free', 1]);
    rig.run(5);
    expect(rig.log).toEqual(['WARNING: NaN or infinity was silenced in one block']);
  });

  test('is left to a later synth that mends the output', async () => {
    const rig = await start([voice(1, NaN), ['/s_new', 'mender', 2, 1, 0]]);
    expect([values(rig.run(5)[0]), rig.log]).toEqual([[0.75], []]);
  });

  test('to another bus is left alone, also while the outputs are watched', async () => {
    const rig = await start([voice(1, NaN, 'Out', 1), voice(2, NaN, 'Out', 9), ['/s_new', 'mender', 3, 1, 0, 'in', 9]]);
    expect([rig.run(5).map(values), rig.log]).toEqual([[[0.75], [0]], [warning(1)]]);
  });

  test('is kept out of a render', async () => {
    const { channels, log } = await renderInMemory([
      [0, ['/d_recv', DEFS[0]], voice(1, 0.25), voice(2, NaN)],
      [0.1, [0]],
    ]);
    expect([values(channels[0].subarray(0, 64)), values(channels[0].subarray(64))]).toEqual([[0], [0.25]]);
    expect(log).toEqual([warning(2)]);
  });
});

test('a synth that follows a faulty one is named too', async () => {
  const rig = new Rig();
  const faulty = defFile('faulty', (graph) => {
    graph.add('Out', 'ar', [0, ...graph.add('K2A', 'ar', [graph.control('level', Number.NaN)])], { outputs: 0 });
  });
  await rig.ask(['/d_recv', faulty]);
  for (const id of [1, 2]) {
    rig.send(['/s_new', 'faulty', id, 0, 0]);
    rig.run(3);
    rig.send(['/n_free', id]);
  }
  expect(rig.log.flatMap((line) => /synth (\d) \(faulty\)/.exec(line)?.[1] ?? [])).toEqual(['1', '2']);
});
