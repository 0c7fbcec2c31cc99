import { expect, test } from 'vitest';
import { ar, synthDef } from '../../../../src/library/builder/index.ts';
import { hear } from '../../../support/pieces.ts';

const defs = [synthDef('steady', {}, () => ar.Out({ channels: ar.K2A({ in: [0.25, 0.5] }) }))];
const piece = { defs, events: [[0, ['/s_new', 'steady', 1, 0, 0]]], channels: 2, warnings: [] };

test('a length is exact, and goes on past the last event', async () => {
  const { channels, log } = await hear({ ...piece, seconds: 3.0001 });
  expect(log).toEqual([]);
  expect(channels.map((samples) => [samples.length, samples.at(-1)])).toEqual([
    [144005, 0.25],
    [144005, 0.5],
  ]);
});

test('a length cuts off later events', async () => {
  const { channels } = await hear({ ...piece, events: [...piece.events, [9, ['/n_free', 1]]], seconds: 0.001 });
  expect(channels[0]).toHaveLength(48);
});

test("without a length, the last event's block is the last", async () => {
  const { channels } = await hear({ ...piece, events: [...piece.events, [0.002, ['/n_free', 1]]] });
  expect(channels[0]).toHaveLength(128);
});
