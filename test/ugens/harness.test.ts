import { describe, expect, it } from 'vitest';
import { combinations } from '../support/sweep/combinations.ts';
import { compare } from '../support/sweep/compare.ts';
import { freq, graph, range, signal, ugen } from '../support/sweep/kit.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import { condense, fingerprint } from '../support/sweep/recordings.ts';
import { renderTrials } from '../support/sweep/render.ts';
import { buildTrial, DEFAULT_SETTINGS } from '../support/sweep/trial.ts';

const traces = (values) => [{ name: 'out', hasInitial: true, values: Float32Array.from(values) }];

describe('compare', () => {
  it('gives the error relative to the signal, and its first place', () => {
    const { db, exact, detail } = compare(traces([0, 8, 0]), traces([0, 8, 0.5]));
    expect(db).toBeCloseTo(20 * Math.log10(0.5 / 8));
    expect(exact).toBe(false);
    expect(detail).toBe('out, sample 1: scsynth 0, ours 0.5');
  });

  it.each([
    [[NaN, Infinity, -Infinity], [NaN, Infinity, -Infinity], -Infinity],
    [[1, NaN], [1, Infinity], Infinity],
    [[1, -Infinity], [1, NaN], Infinity],
    [[1, Infinity], [1, -Infinity], Infinity],
    [[0, 0], [-0, 1e-40], -Infinity],
    [[1, NaN], [1, 0], Infinity],
    [[1, 0], [1, NaN], Infinity],
    [[0, 0], [0, 1e-9], Infinity],
  ])('rates %s against %s at %s dB', (expected, actual, db) => {
    expect(compare(traces(expected), traces(actual)).db).toBe(db);
  });
});

describe('recordings', () => {
  it('show an error in any one sample', () => {
    const values = Array.from({ length: 2049 }, (_, i) => Math.sin(i));
    const recorded = condense(traces(values));
    expect(recorded[0].values.length).toBeLessThan(200);
    for (let i = 0; i < values.length; i++) {
      expect(compare(recorded, condense(traces(values.with(i, values[i] + 0.01)))).db).toBeGreaterThan(-80);
    }
  });

  it('tell NaN and the infinities apart, and hide no error beside them', () => {
    const values = Array.from({ length: 2049 }, (_, i) => Math.sin(i));
    const recorded = (changes) => condense(traces(Object.assign([...values], changes)));
    const others = [{ 1000: Infinity }, { 1000: -Infinity }, { 1001: NaN }, { 1000: NaN, 1001: 2 }];
    const all = [{ 1000: NaN }, { 1000: Infinity, 1001: Infinity }, { 1000: Infinity, 1001: NaN }, ...others];
    for (const a of all) {
      const matches = all.filter((b) => compare(recorded(a), recorded(b)).db < -60);
      expect(matches).toEqual([a]);
    }
  });

  it('go stale when the graph, a feed or a command changes', () => {
    const print = (constant, audio, control) => {
      const build = (t) =>
        t.observe(t.one('Any', 'ar', [constant, t.audioIn(() => audio), t.controlIn(() => control)]));
      return fingerprint(buildTrial(DEFAULT_SETTINGS, 128, build));
    };
    expect(print(1, 1, 1)).toBe(print(1, 1, 1));
    expect(new Set([print(1, 1, 1), print(2, 1, 1), print(1, 2, 1), print(1, 1, 2)]).size).toBe(4);
  });
});

describe('variants', () => {
  it('try every mix of rates and each edge', () => {
    const filter = ugen('LPF', 'ar', { in: signal(), freq: freq(100, 200) }, { exclude: { why: /=0$/ } });
    const variants = filter.variants(DEFAULT_SETTINGS);
    expect(variants.map(({ label }) => label.replace('LPF.ar in:ar freq', ''))).toEqual(
      ':const :kr :ar :set :ir =0 :kr=0 =-73 :kr=-73 =29390.4 :kr=29390.4'.split(' '),
    );
    expect(variants.filter(({ excluded }) => excluded === 'why')).toHaveLength(2);
  });

  it('of many inputs let every two rates meet, in few rows', () => {
    const rates = ['const', 'kr', 'ar'];
    const rows = combinations(new Array(8).fill(rates));
    expect(rows.length).toBeLessThan(40);
    for (let i = 0; i < 8; i++) {
      for (let j = 0; j < i; j++) expect(new Set(rows.map((row) => `${row[i]} ${row[j]}`)).size).toBe(9);
    }
  });

  it('refuse a tolerance above -60 dB, an unknown rate and a graph without its UGen', () => {
    const variants = (entry) => () => entry.variants(DEFAULT_SETTINGS).map((variant) => variant.trial());
    expect(variants(ugen('Saw', 'ar', {}, { tolerance: { db: -50, because: 'why' } }))).toThrow('above -60 dB');
    expect(variants(ugen('Saw', 'ar', { x: range(0, 1, { rates: 'xr' }) }))).toThrow('"xr" is none of');
    expect(variants(graph('Saw', 'absent', (t) => t.observe(1)))).toThrow('the graph has no Saw');
  });
});

it("our engine's failures are laid at the trial that caused them", async () => {
  const quiet = (t) => t.outputBus();
  const failing = (t) => {
    t.outputBus();
    t.at(127, ['/n_free', 4321]);
  };
  const trials = [quiet, failing, quiet].map((build) => buildTrial(DEFAULT_SETTINGS, 128, build));
  const outcomes = await renderTrials(renderWithOurs, trials, DEFAULT_SETTINGS);
  expect(outcomes.map(({ fault }) => fault)).toEqual([undefined, expect.stringContaining('4321'), undefined]);
});
