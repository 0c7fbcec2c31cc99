// Rendering synths ahead of a score must not change a bit of the sound, nor a line of the log.
import { afterEach, expect, test, vi } from 'vitest';
import { Forms } from '../../../src/core/engine/forms.ts';
import { Lookahead } from '../../../src/core/runtime/parallel/lookahead.ts';
import { Span } from '../../../src/core/runtime/parallel/span.ts';
import { testHelpers } from '../../support/helpers.ts';
import { defFile, renderInMemory } from '../../support/rig.ts';
import { DEFS, def, one, times, write } from './defs.ts';

const LONG_DEFS = [
  def('held', (g, { out, saw }) => {
    const level = g.add('Linen', 'kr', [g.control('gate', 1), 0.01, 0.1, 0.07, 2])[0];
    write(g, 'OffsetOut', out, times(g, saw, level));
  }),
  def('feedback', (g, { out, saw }) => {
    const sum = g.add('MulAdd', 'ar', [one(g, 'LocalIn', 'ar', 0), 0.5, saw])[0];
    write(g, 'LocalOut', sum);
    write(g, 'Out', out, sum);
  }),
  def('wobbler', (g, { out, saw, freq }) => {
    const wobble = one(g, 'LFNoise1', 'kr', g.add('MulAdd', 'kr', [freq, 0.01, 0])[0]);
    g.add('Poll', 'kr', [wobble, wobble, -1, 1, 121]);
    write(g, 'Out', out, times(g, saw, wobble));
  }),
  def('chooser', (g, { out, saw }) => {
    const tick = one(g, 'Impulse', 'kr', 4, 0);
    g.add('Poll', 'kr', [tick, saw, -1, 1, 122]);
    write(g, 'Out', out, times(g, saw, one(g, 'TRand', 'kr', 0, 1, tick)));
  }),
  def('hisser', (g, { out, saw }) => write(g, 'Out', out, one(g, 'DFM1', 'ar', saw, 800, 0.5, 1, 0, 0.01))),
  def('teller', (g, { out, saw }) => {
    g.add('Poll', 'kr', [one(g, 'Impulse', 'kr', 3, 0), saw, -1, 1, 120]);
    write(g, 'Out', out, saw);
  }),
];
const USUAL = 'held held held held note pauser feedback hisser teller wobbler chooser player spectral noise'.split(' ');
const RARE = ['effect', 'echo', 'replacer', 'modulator', 'wanderer'];

/** Three seconds of notes, with a command that reaches far every now and then. */
function scoreFor(seed: number) {
  let state = seed;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  const pick = (items) => items[below(items.length)];
  let ids = 10;
  const anyId = () => 10 + below(ids - 9);
  const controls = () => ['out', pick([0, 1, 8]), 'in', 8, 'freq', 90 + below(900)];
  const start = (name) => ['/s_new', name, ids++, below(2), below(3), ...controls()];
  const near = [
    () => start(pick(USUAL)),
    () => start(pick(below(4) ? USUAL : RARE)),
    () => ['/n_set', anyId(), 'gate', 0],
    () => ['/n_set', below(4) ? anyId() : -1, 'freq', 90 + below(900)],
    () => ['/n_free', anyId(), anyId()],
    () => ['/n_run', anyId(), below(2), anyId(), 1],
    () => [pick(['/n_map', '/n_mapa']), anyId(), 'freq', pick([0, 8])],
    () => ['/c_set', 0, 100 + below(500)],
  ];
  const far = [
    [['/n_set', 1, 'freq', 333]],
    [['/b_fill', 0, 0, 50, 0.25]],
    [['/n_set', 'h', 1, 'freq', 444]],
    [['/s_new', 'held', 5000, 4, 12]],
    [['/g_new', 5001, 4, 13]],
    [['/n_run', 2, 0], 0.02, ['/n_run', 2, 1]],
    [['/s_new', 'recorder', 5002, 0, 0], 0.1, ['/n_free', 5002]],
    [['/s_new', 'killer', 5003, 2, 14], 0.1, ['/n_free', 5003]],
  ];
  const defs = [...Object.values(DEFS), ...LONG_DEFS].map((bytes) => ['/d_recv', bytes]);
  const events = [
    [0, ...defs, ['/b_alloc', 0, 100], ['/b_gen', 0, 'sine1', 1, 1], ['/g_new', 1, 0, 0, 2, 1, 0]],
    [0, ...Array.from({ length: 60 }, (_, index) => start(index < 30 ? 'held' : pick(USUAL)))],
  ];
  for (let time = 0.01; time < 3; time += below(400) / 10000) events.push([time, pick(near)()]);
  for (const [index, [message, delay, undo]] of far.entries()) {
    const time = 0.3 + 0.33 * ((index + seed) % far.length) + below(100) / 5000;
    events.push([time, message], ...(undo ? [[time + delay, undo]] : []));
  }
  return events.sort((a, b) => a[0] - b[0]);
}

async function render(seed: number, options: object) {
  const { channels, log } = await renderInMemory(scoreFor(seed), { seed, ...options });
  return { sound: channels.map((samples) => Buffer.from(samples.buffer)), log };
}

afterEach(() => vi.restoreAllMocks());

test.each([
  { threads: 1, blockSize: 64, seed: 1 },
  { threads: 2, blockSize: 64, seed: 2 },
  { threads: 2, blockSize: 16, seed: 3 },
  { threads: 4, blockSize: 128, seed: 4 },
])('$threads threads in blocks of $blockSize give what the plain walk gives', async ({ seed, ...options }) => {
  vi.spyOn(Lookahead.prototype, 'beginBlock').mockReturnValue(false);
  vi.spyOn(Forms.prototype, 'noteSynth').mockReturnValue();
  const plain = await render(seed, { blockSize: options.blockSize });
  vi.restoreAllMocks();

  const startHelper = testHelpers();
  const blocks = vi.spyOn(Lookahead.prototype, 'beginBlock').mock.results;
  const ahead = await render(seed, { ...options, startHelper });

  expect(ahead.log).toEqual(plain.log);
  expect(ahead.sound.map((bytes, channel) => bytes.equals(plain.sound[channel]))).toEqual([true, true]);
  expect(blocks.filter(({ value }) => value).length).toBeGreaterThan(blocks.length / 3);
});

test('a flood of short, simple notes goes in short spans, and sounds as on one thread', async () => {
  const blip = defFile('blip', (g) => {
    const tone = one(g, 'SinOsc', 'ar', g.control('freq', 200), 0);
    write(g, 'OffsetOut', 0, times(g, tone, one(g, 'Line', 'ar', 0.01, 0, 0.08, 2)));
  });
  const notes = Array.from({ length: 2000 }, (_, n) => [n / 2000, ['/s_new', 'blip', -1, 0, 0, 'freq', 100 + n]]);
  const events = [[0, ['/d_recv', blip]], ...notes];
  const alone = await renderInMemory(events);

  const startHelper = testHelpers();
  const spans = vi.spyOn(Span.prototype, 'open').mock.calls;
  const helped = await renderInMemory(events, { threads: 2, startHelper });

  expect(Buffer.from(helped.channels[0].buffer).equals(Buffer.from(alone.channels[0].buffer))).toBe(true);
  // A note lives for 60 blocks, and the score has 750.
  expect(spans.length).toBeGreaterThan(50);
  expect(Math.max(...spans.slice(10).map(([, blocks]) => blocks))).toBeLessThanOrEqual(12);
});
