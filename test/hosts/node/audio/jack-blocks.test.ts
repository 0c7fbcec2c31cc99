import { expect, test } from 'vitest';
import { CycleBlocks } from '../../../../src/hosts/node/audio/jack/blocks.ts';

const SIZE = 64;

/** Passes a ramp through, from 1 up, on two channels of opposite sign. */
function echo(periods: number[]) {
  const [inputs, outputs, heard] = [[], [], []] as Float32Array[][];
  inputs.length = outputs.length = 2;
  const blocks = new CycleBlocks(inputs, outputs, SIZE, Infinity);
  const block = new Float32Array(2 * SIZE);
  let sample = 0;
  for (const frames of periods) {
    inputs[0] = Float32Array.from({ length: frames }, () => ++sample);
    inputs[1] = inputs[0].map((value) => -value);
    for (const channel of [0, 1]) outputs[channel] = new Float32Array(frames).fill(NaN);
    for (blocks.begin(frames); blocks.needed > 0; blocks.writeOutput(block)) blocks.readInput(block);
    expect(outputs[1].map(Math.abs)).toEqual(outputs[0]);
    heard.push(outputs[0]);
  }
  return heard.flatMap((period) => [...period]);
}

const ramp = (length: number, delay: number) => Array.from({ length }, (_, frame) => Math.max(0, frame + 1 - delay));

test('periods of whole blocks pass with no delay', () => {
  expect(echo([64, 256, 128])).toEqual(ramp(448, 0));
});

test.each([[[16, 16, 16, 16, 16, 16]], [[100, 100, 7, 300]]])('the periods %j pass one block late', (periods) => {
  const heard = echo(periods);
  expect(heard).toEqual(ramp(heard.length, SIZE));
});

test('a skipped block is silent, whatever its neighbours hold', () => {
  const port = new Float32Array(8).fill(9);
  const blocks = new CycleBlocks([], [port], 2, Infinity);
  blocks.begin(8);
  for (const level of [1, 0, 2, 0]) {
    if (level === 0) blocks.skip();
    else blocks.writeOutput(Float32Array.of(level, level));
  }
  expect([...port]).toEqual([1, 1, 0, 0, 2, 2, 0, 0]);
});

test('output is clipped, and NaN and infinity are silenced', () => {
  const port = new Float32Array(6);
  const blocks = new CycleBlocks([], [port], 6, 1.25);
  blocks.begin(6);
  blocks.writeOutput(Float32Array.of(0.5, 2, -2, NaN, Infinity, -Infinity));
  expect([...port]).toEqual([0.5, 1.25, -1.25, 0, 0, 0]);
});
