import { expect, test } from 'vitest';
import { CONSTANT, RATE_NAMES, type SynthDef } from '../../../src/core/synthdef/types.ts';
import { adsr, ar, dr, ir, kr, signal, synthDef } from '../../../src/library/builder/index.ts';

/** A line for each UGen. `#2.1` is output 1 of UGen 2. */
function listing({ ugens, constants }: SynthDef) {
  return ugens.map(({ name, rate, specialIndex, inputs }) => {
    const sources = inputs.map(({ ugen, index }) => (ugen === CONSTANT ? constants[index] : `#${ugen}.${index}`));
    return `${name}${specialIndex || ''}.${RATE_NAMES[rate]}(${sources.join(' ')})`;
  });
}

const built = (build: () => void) => listing(synthDef('test', {}, () => void build()));

test('names controls, and fills in the defaults of inputs', () => {
  const def = synthDef('test', { out: 0, phase: 2 }, ({ out, phase }) =>
    ar.Out({ bus: out, channels: ar.SinOsc({ phase }) }),
  );
  expect(def).toMatchObject({
    parameters: [0, 2],
    parameterNames: [
      { name: 'out', index: 0 },
      { name: 'phase', index: 1 },
    ],
  });
  expect(listing(def)).toEqual(['Control.kr()', 'Control1.kr()', 'SinOsc.ar(440 #1.0)', 'Out.ar(#0.0 #2.0)']);
});

test('expands to the widest input, and repeats narrower ones', () => {
  expect(built(() => ar.Out({ channels: ar.SinOsc({ freq: [1, 2, 3], phase: [4, 5] }) }))).toEqual([
    'SinOsc.ar(1 4)',
    'SinOsc.ar(2 5)',
    'SinOsc.ar(3 4)',
    'Out.ar(0 #0.0 #1.0 #2.0)',
  ]);
});

test('sums stereo pairs side by side', () => {
  const lines = built(() => ar.Pan2({ in: ar.In({ numChannels: 2 }) }).sum());
  expect(lines.slice(1)).toEqual([
    'Pan2.ar(#0.0 0 1)',
    'Pan2.ar(#0.1 0 1)',
    'BinaryOpUGen.ar(#1.0 #2.0)',
    'BinaryOpUGen.ar(#1.1 #2.1)',
  ]);
});

test("an operator has sclang's number, and the rate of its faster operand", () => {
  expect(built(() => signal(2).div(3).sub(kr.Saw()).mul(ar.Saw()).tanh())).toEqual([
    'BinaryOpUGen4.ir(2 3)',
    'Saw.kr(440)',
    'BinaryOpUGen1.kr(#0.0 #1.0)',
    'Saw.ar(440)',
    'BinaryOpUGen2.ar(#2.0 #3.0)',
    'UnaryOpUGen36.ar(#4.0)',
  ]);
});

test("envelopes are laid out as sclang's Env:asArray does", () => {
  expect(built(() => kr.EnvGen({ envelope: adsr({ attack: 0.25, decay: 2 }) }))).toEqual([
    'EnvGen.kr(1 1 0 1 0 0 3 2 -99 1 0.25 5 -4 0.5 2 5 -4 0 1 5 -4)',
  ]);
  expect(
    built(() => kr.EnvGen({ envelope: { start: 1, stages: [{ to: [2, 3], seconds: 4, curve: 'exponential' }] } })),
  ).toEqual(['EnvGen.kr(1 1 0 1 0 1 1 -99 -99 2 4 2 0)', 'EnvGen.kr(1 1 0 1 0 1 1 -99 -99 3 4 2 0)']);
});

test('texts go as their length and bytes', () => {
  expect(built(() => kr.SendReply({ address: '/a', values: [7, 8] }))).toEqual(['SendReply.kr(0 -1 2 47 97 7 8)']);
  expect(built(() => kr.SendPeakRMS({ address: '/a', channels: 7 }))).toEqual(['SendPeakRMS.kr(20 3 -1 1 7 2 47 97)']);
});

test('a large def is put in an order that needs few wires, and a bus is still written before it is read', () => {
  const lines = built(() => {
    const saws = ar.Saw({ freq: Array.from({ length: 100 }, (_, index) => index) });
    ar.Out({ bus: 20, channels: saws.sum() });
    ar.Out({ channels: ar.In({ bus: 20 }) });
  }).map((line) => line.split('.')[0]);
  expect(lines.slice(0, 5)).toEqual(['Saw', 'Saw', 'BinaryOpUGen', 'Saw', 'BinaryOpUGen']);
  expect(lines.slice(-3)).toEqual(['Out', 'In', 'Out']);
});

test.each([
  [{ freq: '440' }, {}, "control 'freq': it needs a number or a list of numbers"],
  [{ freq: { value: 1, rate: 'ir', lag: 1 } }, {}, 'only a kr control can lag'],
  [{ freq: { value: 1, lagTime: 1 } }, {}, "has no setting 'lagTime'"],
  [{ freq: 1 }, { variants: { low: { frq: 1 } } }, "variant 'low': there is no control 'frq'"],
])('names a mistake in the controls (%#)', (controls, options, message) => {
  expect(() => synthDef('test', controls, () => {}, options)).toThrow(message);
});

test.each([
  [() => ar.SinOsc({ frq: 1 }), "synthdef 'test': ar.SinOsc: it has no input 'frq' (its inputs: freq, phase)"],
  [() => kr.FreeVerb(), 'kr.FreeVerb: its rates are ar'],
  [() => ar.Saw({ freq: '440' }), "ar.Saw: input 'freq': '440' is not a number or a signal"],
  [() => ar.Saw({ freq: [] }), 'ar.Saw: an input is an empty list'],
  [() => kr.EnvGen(), "it needs the input 'envelope'"],
  [() => kr.EnvGen({ envelope: adsr({ curve: 'exponential' }) }), 'stage 0: an exponential curve cannot start or end'],
  [() => kr.EnvGen({ envelope: adsr({ relase: 2 }) }), "adsr() has no setting 'relase'"],
  [() => kr.EnvGen({ envelope: { stages: [{ to: 1, seconds: 1, shape: 'sine' }] } }), "a stage has no setting 'shape'"],
  [() => ar.SinOsc(440), 'it takes its inputs by name, in an object'],
  [() => ar.Saw() * 2, "JavaScript's operators do not work on a signal"],
  [() => ar.Saw().mul(), 'mul(): it takes 1 argument, not 0'],
  [() => ar.Saw().exprange(0, 1), 'exprange(): an exponential range cannot reach or cross 0'],
  [() => kr.LPF({ in: ar.Saw() }), "its input 'in' is at audio rate; use ar.LPF, or convert with kr.A2K"],
  [() => ar.Saw({ freq: dr.Dseries() }), 'cannot read a demand-rate stream'],
  [() => ar.In({ numChannels: kr.Saw() }), 'it must be a whole number'],
  [() => ar.LocalOut({ channels: ar.LocalIn().dup() }), 'ar.LocalOut has 2 channels, but ar.LocalIn has 1'],
  [() => kr.FFT({ buffer: ir.LocalBuf({ numFrames: 64 }), in: ar.Saw().dup() }), 'two FFTs share a buffer'],
  [async () => {}, 'its function cannot be async'],
  [() => ar.Saw(), 'its function returns a signal, which nothing plays; pass that to ar.Out'],
  [() => [ar.Saw()].map((saw) => synthDef('inner', {}, () => saw.tanh())), 'an input from another synthdef'],
])('names a mistake (%#)', (build, message) => {
  expect(() => synthDef('test', {}, build)).toThrow(message);
  expect(() => ar.Saw()).toThrow('only be made while synthDef()');
});
