// Defs with their own block size and sample rate. test/reference/own-clock.test.ts compares them with scsynth.
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { checkUGens } from '../../src/core/dsp/graph/check.ts';
import { ugen } from '../../src/core/dsp/ugen.ts';
import { DEFAULT_OPTIONS } from '../../src/core/engine/host.ts';
import { clockOf } from '../../src/core/synthdef/clock.ts';
import { readSynthDefs } from '../../src/core/synthdef/read.ts';
import { writeSynthDefs } from '../../src/core/synthdef/write.ts';
import { helperStarter } from '../../src/hosts/node/threads/helpers.ts';
import { ar, ir, kr, synthDef } from '../../src/library/builder/index.ts';
import { compileDef } from '../support/plugins.ts';
import { Rig, renderInMemory } from '../support/rig.ts';
import { DEFS } from './runtime/defs.ts';

const receive = (...defs) => ['/d_recv', writeSynthDefs(defs)];
const series = (length: number, at: (index: number) => number) => Array.from({ length }, (_, index) => at(index));
const near = (length: number, at: (index: number) => number) => series(length, at).map((x) => expect.closeTo(x, 5));

/** A live engine, with a synth of each def in turn. Their ids count from 1. */
async function playing(defs, options = {}) {
  const rig = new Rig({ outputs: 4, ...options });
  await rig.ask(receive(...defs));
  for (const [index, { name }] of defs.entries()) rig.send(['/s_new', name, index + 1, 1, 0]);
  return rig;
}
const heard = (rig: Rig, blocks: number) => rig.run(blocks).map((samples) => [...samples]);

/** Counts its own blocks from 1, through its local bus. */
const counting = (options) =>
  synthDef(
    'counting',
    { size: 1, factor: 1 },
    () => {
      const count = ar.LocalIn({ numChannels: 1 }).add(1);
      ar.LocalOut({ channels: count });
      ar.Out({ channels: count });
    },
    options,
  );
const counts = (length: number, blockSize: number, oversample: number) =>
  series(length, (at) => 1 + Math.floor((at * oversample) / blockSize));

const ramp = synthDef('ramp', {}, () => ar.Out({ channels: ar.Phasor({ rate: 1, end: 1e6 }) }));

test.each([
  [64, 1, 1],
  [64, 8, 1],
  [64, 1, 4],
  [64, 2, 8],
  [64, 0, 4],
  [64, 256, 4],
  [1, 1, 2],
  [2, 8, 4],
  [48, 16, 2],
  [6, 0, 4],
])(
  'in server blocks of %i, feedback takes a block of %i at %i times the rate',
  async (server, blockSize, oversample) => {
    const rig = await playing([counting({ blockSize, oversample })], { blockSize: server, sampleRate: 44100 });
    expect(heard(rig, 3)[0]).toEqual(counts(3 * server, blockSize || server, oversample));
    expect(rig.log).toEqual([]);
  },
);

test("the info UGens tell the def's clock, and a buffer keeps its own rate", async () => {
  const facts = () => [ir.SampleRate(), ir.BlockSize(), ir.ControlRate(), ir.BufRateScale({ bufnum: 0 })];
  const def = synthDef('facts', {}, () => kr.Out({ channels: facts() }), { blockSize: 16, oversample: 4 });
  const rig = new Rig({ sampleRate: 44100 });
  for (const message of [['/b_alloc', 0, 8], receive(def), ['/s_new', 'facts', 1]]) await rig.ask(message);
  expect([...rig.engine.buses.controls.subarray(0, 4)]).toEqual([176400, 16, 11025, 0.25]);
});

describe.each([
  { blockSize: 1, oversample: 4 },
  { blockSize: 16, oversample: 4 },
])('in blocks of $blockSize at $oversample times the rate', (clock) => {
  const own = (build, controls = {}) => synthDef('own', controls, build, clock);

  test('In holds each sample, even while the synth replaces the bus', async () => {
    const def = own(() => ar.ReplaceOut({ channels: ar.Integrator({ in: ar.In({ bus: 0 }) }) }));
    expect(heard(await playing([ramp, def]), 2)[0]).toEqual(series(128, (at) => 2 * at * (at - 1) + at));
  });

  test("InFeedback hears its own synth one of the server's blocks later", async () => {
    const def = own(() => ar.Out({ channels: ar.InFeedback({ bus: 0 }).add(1) }));
    expect(heard(await playing([def]), 3)[0]).toEqual(series(192, (at) => 1 + (at >> 6)));
  });

  test("a bus index may move within the server's block", async () => {
    // It changes after 96 of the server's samples.
    const bus = () => kr.PulseCount({ trig: kr.TDelay({ in: kr.Impulse({ freq: 0 }), dur: 96 / 48000 }) });
    const def = own(() => {
      ar.Out({ bus: bus().add(1), channels: ar.DC({ in: 1 }) });
      ar.Out({ bus: 3, channels: ar.In({ bus: bus().mul(20) }) });
    });
    const [, before, after, read] = heard(await playing([ramp, def]), 3);
    const turn = after.indexOf(1);
    expect(Math.abs(turn - 96)).toBeLessThanOrEqual(clock.blockSize / clock.oversample + 1);
    expect([before, after]).toEqual([series(192, (at) => +(at < turn)), series(192, (at) => +(at >= turn))]);
    expect(read).toEqual(series(192, (at) => (at < turn ? at : 0)));
  });

  test('OffsetOut starts on the sample of its bundle, and writes its last samples when it is freed', async () => {
    const def = own(() => ar.OffsetOut({ channels: ar.Phasor({ rate: 1, start: 4, end: 1e6 }) }));
    const { channels } = await renderInMemory([
      [0, receive(def)],
      [37 / 48000, ['/s_new', 'own', 1]],
      [130 / 48000, ['/n_free', 1]],
    ]);
    expect([...channels[0]]).toEqual(series(192, (at) => (at >= 37 && at < 165 ? 4 * (at - 36) : 0)));
  });

  test('triggers come once, and Out.kr writes once, from the first of its blocks', async () => {
    const def = own(
      ({ hit }) => {
        const sums = [hit, kr.InTrig({ bus: 9 }), kr.DC({ in: 1 })].map((x) => kr.Integrator({ in: x }));
        kr.Out({ channels: sums });
      },
      { hit: { value: 0, rate: 'tr' } },
    );
    const rig = await playing([def]);
    const read = () => [...rig.engine.buses.controls.subarray(0, 3)];
    rig.run();
    const [, , start] = read();
    rig.send(['/n_set', 1, 'hit', 3]);
    rig.send(['/c_set', 9, 5]);
    rig.run(2);
    expect(read()).toEqual([3, 5, start + (2 * 64 * clock.oversample) / clock.blockSize]);
  });

  test("a lagged control moves once in each of the server's blocks, and an audio control follows its bus", async () => {
    const controls = { lagged: { value: 1, lag: 0.01 }, audio: { value: 0, rate: 'ar' } };
    const def = own(({ lagged, audio }) => ar.Out({ bus: 1, channels: [ar.K2A({ in: lagged }), audio] }), controls);
    const rig = await playing([ramp, def]);
    rig.send(['/n_mapa', 2, 'audio', 0]);
    rig.run();
    rig.send(['/n_set', 2, 'lagged', 0]);
    const [source, lagged, audio] = heard(rig, 3);
    expect([32, 63, 96, 160].map((at) => lagged[at])).toEqual(near(4, (at) => 0.001 ** (Math.max(at, 1) / 7.5)));
    expect(audio).toEqual(source);
  });
});

test.each([
  [{ blockSize: 3 }, 64, [64, 1], 'block size 3 is not a power of two; 64 is used'],
  [{ blockSize: 512, oversample: 4 }, 64, [256, 4], 'block size 512 does not divide the 256 samples'],
  [{ blockSize: 32 }, 48, [16, 1], 'block size 32 does not divide the 48 samples'],
  [{ blockSize: 64 }, 48, [48, 1], '48 is used'],
  [{ blockSize: 4, oversample: 3 }, 64, [4, 1], 'resample factor 3 is not a power of two from 1 to 256; 1 is used'],
  [{ oversample: 0.5 }, 64, [64, 1], 'resample factor 0.5'],
  [{ oversample: 512 }, 64, [64, 1], 'resample factor 512'],
  [{ oversample: Number.NaN }, 64, [64, 1], 'resample factor NaN'],
  [{ blockSize: { control: 0 } }, 64, [64, 1], 'block size -2 is not'],
  [{ oversample: { control: 1 } }, 64, [64, 1], 'its resample factor is in control 1, which it does not have'],
])('%j in server blocks of %i falls back to %j', (settings, server, [blockSize, oversample], warning) => {
  const warnings = [];
  const clock = clockOf({ ...settings, parameters: [-2] }, { blockSize: server }, (line) => warnings.push(line));
  expect([clock, warnings]).toEqual([{ blockSize, oversample }, [expect.stringContaining(warning)]]);
});

test('a def with a bad value plays, and the log names it once', async () => {
  const rig = await playing([{ ...counting({}), blockSize: 3 }]);
  expect(heard(rig, 2)[0]).toEqual(counts(128, 64, 1));
  rig.send(['/s_new', 'counting', 2]);
  expect(rig.log).toEqual(['WARNING: counting: block size 3 is not a power of two; 64 is used']);
});

test("a UGen that takes events, which are timed in the server's frames, is refused by name", () => {
  const known = new Map([['Player', ugen({ inputs: {}, takesEvents: true, setup: () => () => 0 })]]);
  const def = { ...ramp, ugens: [{ name: 'Player', rate: 2, specialIndex: 0, inputs: [], outputs: [2] }] };
  checkUGens(def, known);
  expect(() => checkUGens({ ...def, oversample: 2 }, known)).toThrow("(Player) needs the server's block size");
});

describe('a clock from controls', () => {
  const def = counting({ blockSize: 'size', oversample: 'factor', variants: { coarse: { size: 32 } } });

  test('live, a synth on a new clock waits for a job, and the next starts at once', async () => {
    const rig = await playing([def]);
    expect(heard(rig, 1)[0]).toEqual(counts(64, 1, 1));
    rig.send(['/s_new', 'counting', 2, 4, 1, 'size', 8, 'factor', 2]);
    expect(heard(rig, 1)[0]).toEqual(series(64, () => 0));
    await rig.finishJobs();
    expect(heard(rig, 2)[0]).toEqual(counts(128, 8, 2));
    rig.send(['/s_new', 'counting', 3, 4, 2, 'size', 8, 'factor', 2]);
    rig.send(['/n_set', 3, 'size', 2]);
    expect(heard(rig, 2)[0]).toEqual(counts(128, 8, 2));
    expect(rig.log).toEqual([]);
  });

  test.each([
    [['/s_new', 'counting', 1, 0, 0, 'size', 0, 'factor', 4], 64, 4, []],
    [['/s_new', 'counting', 1, 0, 0, 'size', 'c7'], 4, 1, []],
    [['/s_new', 'counting.coarse', 1], 32, 1, []],
    [['/s_newargs', 'counting', 1, 0, 0, 0, 2, 2, 8], 2, 8, []],
    [['/s_new', 'counting', 1, 0, 0, 'factor', -4], 1, 1, ['synth 1 (counting): resample factor -4']],
  ])('offline, %j starts at once', async (start, blockSize, oversample, warnings) => {
    const { channels, log } = await renderInMemory([
      [0, receive(def), ['/c_set', 7, 4], start],
      [100 / 48000, ['/c_set', 7, 1]],
    ]);
    expect([...channels[0]]).toEqual(counts(128, blockSize, oversample));
    expect(log).toEqual(warnings.map((warning) => expect.stringContaining(warning)));
  });
});

describe('the same bits', () => {
  const bend = (options) =>
    synthDef(
      'bend',
      { freq: 200 },
      ({ freq }) => {
        const sine = ar.SinOsc({ freq, phase: ar.LocalIn({ numChannels: 1 }) });
        const sound = series(16, (at) => at / 40).reduce((x, coef) => ar.OnePole({ in: x, coef }).mul(0.99), sine);
        ar.LocalOut({ channels: sound });
        ar.Out({ channels: ar.Pan2({ in: sound, pos: freq.div(5000) }) });
      },
      options,
    );
  const voices = series(13, (at) => at + 1).map((id) => ['/s_new', 'bend', id, 1, 0, 'freq', 310 * id]);

  test.each([
    { blockSize: 1, oversample: 2 },
    { blockSize: 128, oversample: 2 },
  ])('come from a gang, with %j', async (clock) => {
    const play = async (isGanged: boolean) => {
      const rig = new Rig({ scored: true });
      await rig.ask(receive(bend(clock)));
      for (const voice of voices) rig.send(voice);
      if (isGanged) await rig.finishJobs();
      expect(rig.engine.tree.get(1).code.gang !== undefined).toBe(isGanged);
      return heard(rig, 4);
    };
    expect(await play(true)).toEqual(await play(false));
  });

  test.each([
    { blockSize: 1, oversample: 2 },
    { blockSize: 16, oversample: 4 },
  ])('come from the quick form, with %j', (clock) => {
    const [quick, fused] = ['quick', 'fused'].map((form) => {
      const rig = new Rig(DEFAULT_OPTIONS);
      const { defs } = rig.engine;
      const def = bend(clock);
      const outline = { ...def, ugenCount: 1, notices: [], warnings: [], eventUnit: -1 };
      defs.define({ outline, source: def, compiled: compileDef(def, DEFAULT_OPTIONS, form) });
      rig.send(voices[0]);
      return heard(rig, 3)[0];
    });
    expect(Math.max(...fused)).toBeGreaterThan(0.1);
    expect(quick).toEqual(fused);
  });

  test('come from any number of threads', async () => {
    const clocks = [{ blockSize: 1 }, { oversample: 2 }, { blockSize: 2, oversample: 4 }];
    const kinds = ['note', 'effect', 'echo', 'replacer', 'wanderer'];
    const defs = kinds.map((name, at) => ({ ...readSynthDefs(DEFS[name])[0], ...clocks[at % clocks.length] }));
    const others = series(20, (at) => at).map((at) => ['/s_new', kinds[at % kinds.length], -1, 1, 0, 'freq', 99 + at]);
    const events = [
      [0, receive(bend({ blockSize: 1 }), ...defs), ...voices, ...others],
      [0.5, ['/n_set', 3, 'freq', 77]],
      [1, ['/c_set', 0, 0]],
    ];
    const stop = new AbortController();
    const startHelper = helperStarter(expect.unreachable, stop.signal, pathToFileURL('dist/helper-thread.cjs'));
    const [alone, helped] = [await renderInMemory(events), await renderInMemory(events, { threads: 3, startHelper })];
    stop.abort();
    expect(Math.max(...alone.channels[0])).toBeGreaterThan(0.1);
    expect(Buffer.from(helped.channels[0].buffer).equals(Buffer.from(alone.channels[0].buffer))).toBe(true);
  });
});

test.each([
  [{ blockSize: 3 }, "synthdef 'counting': blockSize: it needs a power of two"],
  [{ oversample: 512 }, 'oversample: it needs a power of two from 1 to 256'],
  [{ oversample: 'times' }, "oversample: there is no control 'times'"],
])('synthDef refuses %j', (options, message) => {
  expect(() => counting(options)).toThrow(message);
});
