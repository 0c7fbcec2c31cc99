import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GraphBuilder } from '../../src/core/synthdef/graph.ts';
import { readSynthDefs } from '../../src/core/synthdef/read.ts';
import { CONSTANT } from '../../src/core/synthdef/types.ts';
import { SYNTHDEF_LIMITS, SynthDefError } from '../../src/core/synthdef/validate.ts';
import { writeSynthDefs } from '../../src/core/synthdef/write.ts';

const tone = {
  name: 'tone',
  constants: [0],
  parameters: [440],
  parameterNames: [{ name: 'freq', index: 0 }],
  ugens: [
    { name: 'Control', rate: 1, specialIndex: 0, inputs: [], outputs: [1] },
    {
      name: 'SinOsc',
      rate: 2,
      specialIndex: 0,
      inputs: [
        { ugen: 0, index: 0 },
        { ugen: CONSTANT, index: 0 },
      ],
      outputs: [2],
    },
  ],
  variants: [{ name: 'tone.low', parameters: [110] }],
};

/** `tone`, laid out by hand from the format's description, with `changes` to its fields. */
function toneFile(version, changes = {}) {
  const hex = (width, value) =>
    BigInt.asUintN(8 * width, BigInt(value))
      .toString(16)
      .padStart(2 * width, '0');
  const int = (value) => hex(version >= 2 ? 4 : 2, value);
  const text = (name) => hex(1, name.length) + Buffer.from(name).toString('hex');
  const field = {
    constants: 1,
    control: 0,
    rate: 2,
    inputs: 2,
    from: 0,
    output: 0,
    constant: 0,
    outRate: 2,
    ...changes,
  };
  const parts = [
    [text('tone')],
    [int(field.constants), '00000000', int(1), '43dc0000', int(1), text('freq'), int(field.control), int(2)],
    [text('Control'), '01', int(0), int(1), '0000', '01'],
    [text('SinOsc'), hex(1, field.rate), int(field.inputs), int(1), '0000'],
    [int(field.from), int(field.output), int(-1), int(field.constant), hex(1, field.outRate)],
    version === 0 ? [] : ['0001', text('tone.low'), '42dc0000'],
    version < 3 ? [] : [changes.clock ?? '00000000 00000000 3f800000 00000000', changes.extra ?? ''],
  ];
  const body = parts.flat().join('').replaceAll(' ', '');
  const def = version < 3 ? body : hex(4, changes.size ?? 4 + body.length / 2) + body;
  const header = `53436766${hex(4, version)}${hex(2, changes.defs ?? 1)}`;
  return new Uint8Array(Buffer.from(header + def.repeat(changes.copies ?? 1), 'hex'));
}

const anyName = fc.string({ unit: 'grapheme', maxLength: 8 });
const anyRate = fc.integer({ min: 0, max: 3 });
const anyUGen = fc.record({
  name: anyName,
  rate: anyRate,
  specialIndex: fc.integer({ min: -32768, max: 32767 }),
  inputs: fc.array(fc.nat()),
  outputs: fc.array(anyRate, { maxLength: 3 }),
});
const anyDef = fc
  .record({
    name: anyName,
    constants: fc.array(fc.float(), { minLength: 1 }),
    parameters: fc.array(fc.float()),
    parameterNames: fc.array(anyName),
    ugens: fc.array(anyUGen),
    variants: fc.array(anyName, { maxLength: 2 }),
  })
  .map((def) => {
    const wires = def.constants.map((_, index) => ({ ugen: CONSTANT, index }));
    const ugens = def.ugens.map((spec, ugen) => {
      const inputs = spec.inputs.map((pick) => wires[pick % wires.length]);
      wires.push(...spec.outputs.map((_, index) => ({ ugen, index })));
      return { ...spec, inputs };
    });
    const parameterNames = def.parameterNames.slice(0, def.parameters.length).map((name, index) => ({ name, index }));
    const variants = def.variants.map((name) => ({ name, parameters: def.parameters.toReversed() }));
    return { ...def, parameterNames, ugens, variants };
  });

describe('SCgf', () => {
  it.each([0, 1, 2, 3])('reads and writes version %i as the format lays it out', (version) => {
    const def = version === 0 ? { ...tone, variants: [] } : tone;
    expect(readSynthDefs(toneFile(version))).toEqual([def]);
    expect(writeSynthDefs([def], version)).toEqual(toneFile(version));
  });

  it.each([
    ['00000001 00000000 3f800000 00000000', { blockSize: 1 }],
    ['00000000 00000000 40800000 00000000', { oversample: 4 }],
    ['ffffffff 00000002 bf800000 00000001', { blockSize: { control: 2 }, oversample: { control: 1 } }],
  ])('takes version 3 for a def that ends in %s', (clock, settings) => {
    const def = { ...tone, ...settings };
    expect(readSynthDefs(toneFile(3, { clock }))).toEqual([def]);
    expect(writeSynthDefs([def])).toEqual(toneFile(3, { clock }));
    expect(() => writeSynthDefs([def], 2)).toThrow('version 2 cannot hold a block size or a rate');
  });

  it("keeps to version 2 for a def on the server's clock", () => {
    expect(writeSynthDefs([{ ...tone, blockSize: 0, oversample: 1 }])).toEqual(toneFile(2));
  });

  it('skips the fields of version 3 that it does not know', () => {
    expect(readSynthDefs(toneFile(3, { extra: 'ff0102', defs: 2, copies: 2 }))).toEqual([tone, tone]);
  });

  it.each([
    [-1, 'SynthDef 1, byte 10: claims a size of -1 bytes'],
    [3, 'SynthDef 1, byte 10: claims a size of 3 bytes'],
    [129, 'SynthDef 1, byte 10: cut short: claims a size of 129 bytes, but only 128 are left'],
    [120, '"tone", byte 130: cut short by the size of 120 at byte 10: the data ends in the resample factor'],
    [14, '"tone", byte 19: cut short by the size of 14 at byte 10: claims 1 constants, but only 1 bytes follow'],
  ])('names the place of a wrong size of %i', (size, message) => {
    expect(() => readSynthDefs(toneFile(3, { size }))).toThrow(message);
  });

  it('reads from the middle of a shared buffer, and ignores padding', () => {
    const file = toneFile(2);
    const bytes = new Uint8Array(new SharedArrayBuffer(file.length + 7), 3);
    bytes.set(file);
    expect(readSynthDefs(bytes)).toEqual([tone]);
  });

  it('reads back whatever it writes', () => {
    const roundTrip = fc.property(fc.array(anyDef, { maxLength: 3 }), fc.constantFrom(0, 1, 2, 3), (all, version) => {
      const defs = version === 0 ? all.map((def) => ({ ...def, variants: [] })) : all;
      expect(readSynthDefs(writeSynthDefs(defs, version))).toEqual(defs);
    });
    fc.assert(roundTrip, { seed: 1 });
  });

  it.each([0, 1, 2, 3])('refuses version %i cut short at any byte', (version) => {
    const file = toneFile(version);
    for (let length = 4; length < file.length; length++) {
      expect(() => readSynthDefs(file.subarray(0, length))).toThrow(/cut short/);
    }
  });

  it('answers damage with a SynthDefError or a def whose inputs exist', () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const survives = fc.property(damage, fc.constantFrom(1, 2, 3), (changes, version) => {
      const file = toneFile(version);
      for (const [place, value] of changes) file[place % file.length] = value;
      let defs = [];
      try {
        defs = readSynthDefs(file);
      } catch (error) {
        return error instanceof SynthDefError;
      }
      return defs.every(({ ugens, constants }) =>
        ugens.every(({ inputs }, position) =>
          inputs.every(({ ugen, index }) => ugen < position && index in (ugen < 0 ? constants : ugens[ugen].outputs)),
        ),
      );
    });
    fc.assert(survives, { seed: 1, numRuns: 3000 });
  });

  it.each([
    [{ constants: 2e9 }, 'SynthDef "tone", byte 15: claims 2000000000 constants, over the limit of 4194304'],
    [{ constants: -1 }, 'SynthDef "tone", byte 15: claims -1 constants'],
    [{ inputs: 1000 }, 'UGen 1 (SinOsc), byte 76: cut short: claims 1000 inputs, but only 38 bytes follow'],
    [{ control: 5 }, 'control "freq": its index is 5, but the def has 1'],
    [{ rate: 4 }, 'UGen 1 (SinOsc): rate 4 is none of'],
    [{ outRate: -1 }, "UGen 1 (SinOsc): output 0's rate -1 is none of"],
    [{ from: 1 }, 'UGen 1 (SinOsc): input 0 reads UGen 1, which is not an earlier UGen'],
    [{ from: -2 }, 'input 0 reads UGen -2'],
    [{ output: 1 }, 'input 0 reads output 1 of UGen 0 (Control), which has 1'],
    [{ constant: 1 }, 'input 1 reads constant 1, but the def has 1'],
    [{ defs: 2 }, 'SynthDef 2, byte 118: cut short: the data ends in a name'],
    [{ defs: -1 }, 'claims -1 defs'],
  ])('names the place and the cause of %j', (changes, message) => {
    expect(() => readSynthDefs(toneFile(2, changes))).toThrow(message);
  });

  it('refuses other versions, other files and huge files', () => {
    expect(() => readSynthDefs(toneFile(4))).toThrow('SynthDef "tone": unknown SCgf version 4');
    expect(() => readSynthDefs(Buffer.from('RIFF....WAVE'))).toThrow('does not start with "SCgf"');
    const huge = new Uint8Array(SYNTHDEF_LIMITS.fileBytes + 1);
    huge.set(toneFile(2));
    expect(() => readSynthDefs(huge)).toThrow('over the limit');
  });

  it('refuses to write what the format cannot hold', () => {
    expect(() => writeSynthDefs([{ ...tone, blockSize: 1.5 }])).toThrow('its blockSize cannot be 1.5');
    expect(() => writeSynthDefs([{ ...tone, oversample: -2 }])).toThrow('its oversample cannot be -2');
    expect(() => writeSynthDefs([tone], 0)).toThrow('cannot hold variants');
    expect(() => writeSynthDefs([{ ...tone, name: 'é'.repeat(128) }])).toThrow('longer than 255 bytes');
    expect(() => writeSynthDefs([{ ...tone, constants: new Array(40000).fill(0) }], 1)).toThrow('40000 does not fit');
    expect(() => writeSynthDefs([{ ...tone, variants: [{ name: 'v', parameters: [] }] }])).toThrow('0 values for 1');
  });
});

describe('GraphBuilder', () => {
  it('keeps UGens in the order they were added', () => {
    const graph = new GraphBuilder();
    graph.add('SinOsc', 'ar', [graph.control('freq', 440), 0]);
    expect(graph.build('tone')).toEqual({ ...tone, variants: [] });
  });

  it('shares constants that are equal as float32, but keeps -0 apart', () => {
    const graph = new GraphBuilder();
    graph.add('Any', 'kr', [0.1, Math.fround(0.1), 0, -0, NaN, NaN]);
    const { constants, ugens } = graph.build('constants');
    expect(constants).toEqual([Math.fround(0.1), 0, -0, NaN]);
    expect(ugens[0].inputs.map(({ index }) => index)).toEqual([0, 0, 1, 2, 3, 3]);
  });

  it('gives each kind of control its UGen and its first index', () => {
    const graph = new GraphBuilder();
    graph.controls('pair', [1, 2], 'ir');
    graph.control('audio', 3, 'ar');
    graph.control('trigger', 4, 'tr');
    graph.controls('smooth', [5, 6], 'kr', 0.5);
    const { ugens, parameters, parameterNames } = graph.build('controls');
    expect(parameters).toEqual([1, 2, 3, 4, 5, 6]);
    expect(parameterNames.map(({ index }) => index)).toEqual([0, 2, 3, 4]);
    expect(
      ugens.map(({ name, specialIndex, inputs, outputs }) => [name, specialIndex, inputs.length, outputs]),
    ).toEqual([
      ['Control', 0, 0, [0, 0]],
      ['AudioControl', 2, 0, [2]],
      ['TrigControl', 3, 0, [1]],
      ['LagControl', 4, 2, [1, 1]],
    ]);
  });
});
