import { expect, test } from 'vitest';
import { ar, synthDef } from '../../src/library/builder/index.ts';
import { findExamples } from '../../tools/parity/examples.ts';
import { gradeGraphs } from '../../tools/parity/grade.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import type { Renderer } from '../support/sweep/render.ts';

test('finds the functions that a help page plays', () => {
  const page = [
    'In the text: { Saw.ar }.play',
    'code::',
    '{ Mix.fill(2, { Saw.ar }) /* } */ }.play; // { Dust.ar }.play',
    'f = { Blip.ar }; { "x".postln }.play; { "ls".unixCmd; Saw.ar }.play;',
    'SynthDef("a, {", {',
    '  Out.kr(0, $}.ascii) }).add;',
    'play({ Pulse.ar })',
    '::',
  ];
  expect(findExamples(page.join('\n'))).toEqual([
    { line: 3, code: '{ Mix.fill(2, { Saw.ar }) /* } */ }', isDef: false },
    { line: 5, code: '{\n  Out.kr(0, $}.ascii) }', isDef: true },
    { line: 7, code: '{ Pulse.ar }', isDef: false },
  ]);
});

/** A stand-in for the reference: our engine, with a gain. */
const scaled =
  (gain: () => number): Renderer =>
  async (batch) => {
    const [rendering, factor] = [await renderWithOurs(batch), gain()];
    return { ...rendering, output: rendering.output.map((sample) => sample * factor) };
  };
const crashing: Renderer = async () => ({ output: new Float32Array(), faults: [], stopped: 'it crashed' });
let runs = 1;

test.each([
  ['exact', 1, renderWithOurs, renderWithOurs],
  ['close', 1, scaled(() => 1.0009), renderWithOurs],
  ['failed', 1, scaled(() => 1.0011), renderWithOurs],
  ['failed', 1, scaled(() => 0), renderWithOurs],
  ['failed', 1, renderWithOurs, crashing],
  ['silent', 0, renderWithOurs, renderWithOurs],
  ['refused', 1, crashing, renderWithOurs],
  ['unrepeatable', 1, scaled(() => ++runs), renderWithOurs],
])('grades a graph as %s (%#)', async (status, level, reference, ours) => {
  const def = synthDef('example', {}, () => ar.Out({ channels: ar.SinOsc().mul(level) }));
  expect(await gradeGraphs([{ name: 'tone', def }], reference, ours)).toMatchObject([{ status }]);
});
