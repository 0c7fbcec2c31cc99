import { describe, expect, test } from 'vitest';
import { createBell, ringCount } from '../../../../src/hosts/node/audio/bell.ts';
import { createFrameRing, FrameRing, QUANTUM } from '../../../../src/hosts/node/audio/frame-ring.ts';

function ringOf({ outputs = 1, inputs = 1, blockSize = 64, ahead = 0 } = {}) {
  const shared = createFrameRing(outputs, inputs, blockSize, createBell(), ahead);
  const ring = new FrameRing(shared);
  ring.period = 256;
  const play = (...input: Float32Array[]) => {
    const output = new Float32Array(QUANTUM).fill(9);
    ring.exchange(input, [output], 0);
    return output;
  };
  return { shared, ring, play };
}

describe('the frame ring', () => {
  test.each([
    [1, 0],
    [64, 0],
    [1024, 0],
    [64, 256],
    [64, 1000],
    [1024, 100],
    [64, 30_000],
  ])('passes input to output at a fixed delay, in blocks of %i and %i ahead', (blockSize, ahead) => {
    const { shared, ring, play } = ringOf({ blockSize, ahead });
    shared.cells.fill(2 ** 31 - 4096, 0, 2);
    const block = new Float32Array(blockSize);
    const heard: number[] = [];
    while (heard.length < 40_000) {
      while (ring.room >= blockSize) {
        ring.readInput(block);
        ring.writeOutput(block, Infinity);
      }
      for (let i = 0; i < 2; i++)
        heard.push(...play(Float32Array.from(Array(QUANTUM), (_, k) => heard.length + k + 1)));
    }
    const delay = heard.indexOf(1);
    expect(delay).toBeGreaterThanOrEqual(256 + ahead);
    expect(delay).toBeLessThanOrEqual(256 + ahead + blockSize);
    expect(heard.filter((sample, frame) => sample !== Math.max(0, frame + 1 - delay))).toEqual([]);
    expect(ring.dropouts).toBe(0);
  });

  test.each([
    [Infinity, [0, 0, 0, 5, -5, 0.5]],
    [1.25, [0, 0, 0, 1.25, -1.25, 0.5]],
  ])('keeps NaN and infinity from the device, and clips at %f', (limit, expected) => {
    const { ring, play } = ringOf({ blockSize: QUANTUM });
    const block = new Float32Array(QUANTUM);
    block.set([NaN, Infinity, -Infinity, 5, -5, 0.5]);
    ring.writeOutput(block, limit);
    expect([...play().subarray(0, 6)]).toEqual(expected);
  });

  test('plays silence when it runs dry, and counts each gap once', () => {
    const { ring, play } = ringOf({ blockSize: QUANTUM });
    play();
    expect(ring.dropouts).toBe(0);
    for (const gaps of [1, 2]) {
      ring.writeOutput(new Float32Array(QUANTUM).fill(1), Infinity);
      expect([play()[0], play()[0], play()[0]]).toEqual([1, 0, 0]);
      expect(ring.dropouts).toBe(gaps);
    }
  });

  test('wakes the engine once in a period', () => {
    const { shared, ring, play } = ringOf();
    while (ring.room > 0) ring.writeOutput(new Float32Array(64), Infinity);
    play();
    expect(ringCount(shared.bell)).toBe(0);
    play();
    expect(ringCount(shared.bell)).toBe(1);
  });
});
