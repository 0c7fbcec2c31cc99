import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dumpPacket, formatNumber } from '../../../src/core/osc/dump.ts';
import { bundleTime, checkBundle, OscError } from '../../../src/core/osc/packet.ts';
import { OscReader } from '../../../src/core/osc/reader.ts';
import { OscWriter } from '../../../src/core/osc/writer.ts';
import { bundle, decode, double, encode, float, int64 } from '../../support/packets.ts';

const open = (packet) => {
  const bytes = encode(packet);
  return new OscReader().open(bytes, 0, bytes.length);
};

const text = fc.string({ unit: 'grapheme', maxLength: 80 }).filter((value) => !/\0|^\ufeff/.test(value));
const argumentLists = fc.array(
  fc.oneof(
    fc.record({ type: fc.constant('i'), value: fc.integer() }),
    fc.record({ type: fc.constant('f'), value: fc.float() }),
    fc.record({ type: fc.constant('d'), value: fc.double() }),
    fc.record({ type: fc.constant('s'), value: text }),
  ),
  { maxLength: 200, size: 'max' },
);

describe('the reader', () => {
  test('reads what the osc package writes', () => {
    const property = fc.property(argumentLists, (args) => {
      const reader = open(['/a', ...args]);
      expect(args.map(() => (reader.atString ? reader.string() : reader.number()))).toEqual(
        args.map(({ value }) => value),
      );
      expect(reader.more).toBe(false);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('converts between kinds of number', () => {
    const reader = open(['/a', -2.7, 16777217, double(0.1), int64(-5), int64(2 ** 40), float(3e9), true, false]);
    const values = [
      reader.int(),
      reader.float(),
      reader.float(),
      reader.int(),
      reader.float(),
      reader.int(),
      reader.int(),
      reader.int(9),
    ];
    expect(values).toEqual([-2, 16777216, Math.fround(0.1), -5, 2 ** 40, -(2 ** 31), 1, 0]);
  });

  test('steps over an argument of another type, and gives the fallback', () => {
    const reader = open([9, 'text', new Uint8Array(5), 0, 7, new Uint8Array([1, 2, 3])]);
    const values = [
      reader.address,
      reader.int(-1),
      reader.string(),
      reader.blob(),
      reader.int(),
      reader.blob(),
      reader.float(0.5),
    ];
    expect(values).toEqual([9, -1, undefined, undefined, 7, new Uint8Array([1, 2, 3]), 0.5]);
  });

  test('tells apart strings that share a place in its cache', () => {
    const reader = open(['/a', 'Aa', 'BB', 'Aa']);
    expect([reader.string(), reader.string(), reader.string()]).toEqual(['Aa', 'BB', 'Aa']);
  });

  test('refuses a message that is cut short in its arguments', () => {
    const whole = encode(['/a', 1, 'text', new Uint8Array(6), double(1)]);
    for (let length = 5; length < whole.length; length++) {
      expect(() => new OscReader().open(whole, 0, length)).toThrow(/cut short/);
    }
  });

  test.each([1, 2, 3])('reads a last blob or string of %i bytes that is not padded', (size) => {
    const blob = new Uint8Array(size).fill(7);
    expect(open(encode(['/a', blob]).subarray(0, size - 4)).blob()).toEqual(blob);
    expect(open(encode(['/a', 'x'.repeat(size - 1)]).subarray(0, size - 4)).string()).toBe('x'.repeat(size - 1));
    expect(() => open(encode(['/a', blob]).subarray(0, size - 5))).toThrow(/cut short/);
  });

  test('refuses an unknown type tag', () => {
    expect(() => open(Buffer.from('/a\0\0,iZ\0\0\0\0\0'))).toThrow("unknown type tag 'Z'");
  });

  test('fails only with an OscError on damaged packets', () => {
    const whole = bundle(null, ['/a', 1, 'text', new Uint8Array(6), [0.5]], bundle(1, [9, double(1)]));
    const damage = fc.array(fc.tuple(fc.integer({ min: 8, max: whole.length - 1 }), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.property(damage, (changes) => {
      const bytes = Uint8Array.from(whole);
      for (const [at, value] of changes) bytes[at] = value;
      try {
        checkBundle(bytes, 0, bytes.length, 4);
        return [...dumpPacket(bytes, 0, bytes.length, 1)].at(-1) === ']';
      } catch (error) {
        return error instanceof OscError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('the writer', () => {
  const writer = new OscWriter();

  test('writes the bytes that the osc package writes', () => {
    const methods = { i: 'int', f: 'float', d: 'double', s: 'string' };
    const property = fc.property(argumentLists, (args) => {
      writer.begin('/reply');
      for (const { type, value } of args) writer[methods[type]](value);
      expect(Buffer.from(writer.finish()).toString('hex')).toBe(
        Buffer.from(encode(['/reply', ...args])).toString('hex'),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('keeps a zero in a string from ending it', () => {
    expect(decode(writer.begin('/a').string('x\0y').int(1).finish())).toEqual(['/a', 'si', 'x\\0y', 1]);
  });
});

test('time tags are exact, also across their wrap in 2036', () => {
  expect(bundleTime(bundle(3_900_000_002.25), 0, 3_900_000_000)).toBe(2.25 * 2 ** 32);
  expect(bundleTime(bundle(1.5), 0, 2 ** 32 - 1)).toBe(2.5 * 2 ** 32);
});

test.each([
  [0, '0'],
  [100000, '100000'],
  [999999.5, '1e+06'],
  [0.0001, '0.0001'],
  [0.00001234, '1.234e-05'],
  [-1 / 3, '-0.333333'],
  [Number.NaN, 'nan'],
  [Number.NEGATIVE_INFINITY, '-inf'],
])('%f is printed as printf("%%g") prints it', (value, expected) => {
  expect(formatNumber(value)).toBe(expected);
});

test('the hexadecimal dump shows offsets, bytes and text', () => {
  const bytes = encode(['/c_set', 1, 2]);
  expect([...dumpPacket(bytes, 0, bytes.length, 2)]).toEqual([
    'size 20',
    '   0   2f 63 5f 73  65 74 00 00  2c 69 69 00  00 00 00 01   |/c_set..,ii.....|',
    `  16   00 00 00 02${' '.repeat(42)}|....|`,
    '',
  ]);
});
