// What cannot be compared with scsynth sample by sample.
import { expect, test } from 'vitest';
import type { GraphBuilder, Input } from '../../src/core/synthdef/graph.ts';
import { FAMILIES } from '../support/plugins.ts';
import { defFile, Rig } from '../support/rig.ts';

const sine = (graph: GraphBuilder, freq: Input, amp: Input = 1) =>
  graph.add('MulAdd', 'ar', [graph.add('SinOsc', 'ar', [freq, 0])[0], amp, 0])[0];
const spectra = (graph: GraphBuilder, input: Input) => graph.add('FFT', 'kr', [1, input, 0.5, 0, 1, 0])[0];

/** A rig with a def whose result is heard, and an FFT buffer. */
async function load(build: (graph: GraphBuilder) => Input, options = {}) {
  const rig = new Rig(options);
  const def = defFile('ear', (graph) => {
    graph.add('Out', 'ar', [0, graph.add('K2A', 'ar', [build(graph)])[0]], { outputs: 0 });
  });
  await rig.ask(['/d_recv', def]);
  await rig.ask(['/b_alloc', 1, 1024]);
  return rig;
}

/** The last sample of a synth that is then freed. */
function resultOf(rig: Rig, blocks: number, ...controls: (string | number)[]) {
  rig.send(['/s_new', 'ear', 1, 0, 0, ...controls]);
  const result = rig.run(blocks)[0].at(-1) as number;
  rig.send(['/n_free', 1]);
  return result;
}

test("Loudness is within 6% of scsynth's for sines", async () => {
  const rig = await load((graph) => {
    const chain = spectra(graph, sine(graph, graph.control('freq', 0), graph.control('amp', 0)));
    return graph.add('Loudness', 'kr', [chain, 0.25, 100])[0];
  });
  const sonesInScsynth = [
    [60, 0.19249, 0.35331, 8.7611],
    [250, 0.24368, 1.9802, 33.143],
    [1000, 0.50316, 4.1363, 44.041],
    [3500, 0.69834, 5.3587, 54.923],
    [9000, 0.25816, 1.9146, 21.369],
    [15000, 0.23881, 2.0813, 33.979],
  ];
  for (const [freq, ...sones] of sonesInScsynth) {
    [0.0003, 0.01, 0.5].forEach((amp, index) => {
      const error = Math.abs(resultOf(rig, 64, 'freq', freq, 'amp', amp) / sones[index] - 1);
      expect(error, `${freq} Hz at ${amp}`).toBeLessThan(freq === 1000 ? 0.005 : 0.06);
    });
  }
});

test.each([
  ['in blocks of one sample', 1, 1],
  ['from one sample of each block', 16, 16],
])('Pitch follows a sine %s', async (_, blockSize, downSample) => {
  const pitch = (graph: GraphBuilder) =>
    graph.add('Pitch', 'kr', [sine(graph, 120), 440, 60, 1000, 100, 16, 1, 0.01, 0.5, downSample], { outputs: 2 })[0];
  expect(resultOf(await load(pitch, { blockSize }), 4096 / blockSize)).toBeCloseTo(120, 0);
});

test('Onsets logs an unknown odftype once, and stays silent', async () => {
  const rig = await load(
    (graph) => graph.add('Onsets', 'kr', [spectra(graph, sine(graph, 500)), 0.5, 7, 1, 0.1, 10, 11, 1, 1])[0],
  );
  expect(resultOf(rig, 40)).toBe(0);
  expect(rig.log).toEqual([expect.stringContaining('odftype must be from 0 to 6')]);
});

test('BeatTrack2 keeps its first tempo, and says why, if a search would hold up the sound', async () => {
  const rig = await load((graph) => graph.add('BeatTrack2', 'kr', [0, 4, 2, 1e-7, 0, -2.1], { outputs: 6 })[3]);
  expect(resultOf(rig, 1500)).toBe(2);
  expect(rig.log).toEqual([expect.stringContaining('too many features, seconds or phases')]);
});

test.each(FAMILIES.get('listening') ?? [])('%s survives absurd inputs', async (name, { inputs, outputs, rates }) => {
  const rig = await load((graph) => {
    const sound = sine(graph, 300, graph.control('amp', 1));
    const wires = inputs.map(([input, { initial }]) => {
      if (input === 'in') return sound;
      if (input !== 'chain' && input !== 'buffer') return graph.control(input, input === 'numfeatures' ? 1 : initial);
      return graph.add('MulAdd', 'kr', [spectra(graph, sound), 1, graph.control(input, 0)])[0];
    });
    graph.add(name, rates[0], wires, { outputs: outputs === 'any' ? 13 : outputs });
    return 1;
  });
  // Pitch first fills a window of up to 65,536 samples, and BeatTrack2 waits half a second.
  const blocks = { Pitch: 1040, BeatTrack2: 400 }[name] ?? 20;
  for (const input of ['amp', ...inputs.map(([input]) => input)]) {
    for (const value of [Number.NaN, Infinity, -1e30, 1e9, 1e-9, 0, 5]) {
      expect(resultOf(rig, blocks, input, value), `${input} = ${value}`).toBe(1);
    }
  }
});
