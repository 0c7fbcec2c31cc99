// The parts of the worklet that need no browser.
import { describe, expect, test } from 'vitest';
import { ContextClock } from '../../../src/hosts/browser/worklet/clock.ts';
import { Porter } from '../../../src/hosts/browser/worklet/porter.ts';
import { Quanta } from '../../../src/hosts/browser/worklet/quanta.ts';
import { bundle } from '../../support/packets.ts';

const QUANTUM = 128 / 48000;
const YEAR_1970 = 2_208_988_800;

// Time tags wrap in February 2036.
describe.each([Date.UTC(2026, 0), Date.UTC(2040, 0)])('the clock, from %d', (began) => {
  /** A context that renders four quanta at a time, as its device asks for them. */
  function start() {
    const clock = new ContextClock();
    const now = { wall: began / 1000, time: 0 };
    function run(seconds: number, drift = 0) {
      for (let left = seconds; left > 0; left -= 4 * QUANTUM) {
        now.wall += 4 * QUANTUM * (1 + drift);
        for (let count = 0; count < 4; count++) {
          now.time += QUANTUM;
          clock.noteQuantum(now.time, Math.floor(1000 * now.wall) / 1000);
        }
      }
    }
    const timeOf = (tag: number) => clock.timeOfBundle(bundle(tag % 2 ** 32), 0, now.wall) / 2 ** 32;
    /** How far from the context's present time a bundle is put that is due in a second. */
    const lead = () => timeOf(now.wall + YEAR_1970 + 1) - now.time;
    clock.setRunning(true, 0);
    return { clock, now, run, timeOf, lead };
  }

  test("a tag in the context's time stays as it is", () => {
    const { run, timeOf } = start();
    run(1);
    expect([timeOf(0.5), timeOf(86_400.25)]).toEqual([0.5, 86_400.25]);
  });

  test('bundles that arrive apart keep their distance to within a sample, and a drift is followed', () => {
    const { now, run, timeOf, lead } = start();
    run(20);
    const tag = now.wall + YEAR_1970 + 1;
    const first = timeOf(tag);
    run(0.5);
    expect(Math.abs(timeOf(tag) - first)).toBeLessThan(1 / 48000);
    run(600, 1e-4);
    expect(lead()).toBeCloseTo(1, 2);
  });

  test.each([0.1, 60])('the time of day is related anew during and after a suspend of %d s', (seconds) => {
    const { clock, now, run, lead } = start();
    run(20);
    clock.setRunning(false, now.time);
    now.wall += seconds;
    expect(lead()).toBeCloseTo(1, 5);
    clock.setRunning(true, now.time);
    run(0.05);
    expect(lead()).toBeCloseTo(1, 2);
  });

  test('so it is after a stall that nobody has told of', () => {
    const { clock, now, run, lead } = start();
    run(20);
    now.wall += 5;
    expect([clock.isRunning(now.wall), lead()]).toEqual([false, expect.closeTo(1, 5)]);
    run(0.05);
    expect(lead()).toBeCloseTo(1, 2);
  });
});

test.each([
  [1, 0],
  [64, 0],
  [128, 0],
  [512, 512],
])('in blocks of %d, the input reaches the output %d frames late', (blockSize, delay) => {
  const bus = new Float32Array(blockSize);
  const buses = {
    writeInput: (_, source, at) => bus.set(source.subarray(at, at + blockSize)),
    readOutput: (_, target, at) => target.set(bus, at),
  };
  const starts: number[] = [];
  const quanta = new Quanta(buses, { blockSize, inputs: 1, outputs: 1 }, (frame) => starts.push(frame));
  const [input, output] = [Float32Array.from({ length: 2048 }, (_, frame) => frame + 1), new Float32Array(2048)];
  for (let at = 0; at < 2048; at += 128)
    quanta.render(at, [input.subarray(at, at + 128)], [output.subarray(at, at + 128)]);
  expect(output).toEqual(input.map((sample) => Math.max(0, sample - delay)));
  expect(starts).toEqual(Array.from({ length: 2048 / blockSize }, (_, block) => block * blockSize));
});

describe('the porter', () => {
  const SLICE = 65_536;
  const inEngine = (length: number, value: number) => new Float32Array(new SharedArrayBuffer(4 * length)).fill(value);
  const valuesOf = (samples: Float32Array) => [...new Set(samples)];

  function start() {
    const [posted, finished] = [[], []];
    const porter = new Porter(
      (job) => posted.push(job),
      ({ id }) => finished.push(id),
    );
    return { porter, posted, finished };
  }

  test('brings a long sound in a slice at a time, and lets a short one pass it', () => {
    const { porter, posted, finished } = start();
    const views = [inEngine(2.5 * SLICE, 9), inEngine(100, 9)];
    for (const [id, samples] of views.entries()) porter.send({ id, kind: 'readSound', input: { file: id, samples } });
    for (const { id, input } of posted) porter.receive({ id, output: { samples: input.samples.fill(1) } });
    expect([finished, views[0].indexOf(9)]).toEqual([[1], SLICE]);
    porter.advance();
    expect([finished, views[0].indexOf(9)]).toEqual([[1], 2 * SLICE]);
    porter.advance();
    expect([finished, views.map(valuesOf), porter.isIdle]).toEqual([[1, 0], [[1], [1]], true]);
  });

  test('keeps the order of the jobs on one file, and holds no other up', () => {
    const { porter, posted } = start();
    porter.send({ id: 1, kind: 'writeSound', input: { file: 5, samples: inEngine(2 * SLICE, 3) } });
    porter.send({ id: 2, kind: 'closeSound', input: { file: 5 } });
    porter.send({ id: 3, kind: 'closeSound', input: { file: 6 } });
    porter.send({ id: 4, kind: 'loadStartupDefs', input: null });
    porter.advance();
    expect(posted.map(({ id }) => id)).toEqual([3, 4, 1, 2]);
    expect([valuesOf(posted[2].input.samples), posted[2].input.samples.buffer]).toEqual([[3], expect.any(ArrayBuffer)]);
  });

  test('fills the buffers of a batch but for one that failed', () => {
    const { porter, posted, finished } = start();
    const views = [inEngine(4, 9), inEngine(4, 9)];
    const input = views.map((samples, file) => ({ kind: 'readSound', input: { file, samples } }));
    porter.send({ id: 1, kind: 'severalBufferJobs', input });
    const samples = posted[0].input[1].input.samples.fill(1);
    porter.receive({
      id: 1,
      output: [
        { id: 0, error: 'no' },
        { id: 1, output: { samples } },
      ],
    });
    expect([finished, views.map(valuesOf)]).toEqual([[1], [[9], [1]]]);
  });
});
