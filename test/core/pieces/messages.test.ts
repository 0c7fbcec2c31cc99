import fc from 'fast-check';
import osc from 'osc/src/osc.js';
import { expect, test } from 'vitest';
import { encodeBundle, encodeMessage } from '../../../src/core/pieces/messages.ts';
import { writeScore } from '../../../src/core/pieces/score.ts';
import { decodeReply } from '../../../src/library/client/codec.ts';

const text = fc.string({ unit: 'grapheme' }).filter((value) => !value.includes('\0'));
const fraction = fc.float({ noNaN: true }).filter((value) => !Number.isInteger(value));
const simple = fc.oneof(
  fc.integer().map((value) => ({ type: 'i', value })),
  fraction.map((value) => ({ type: 'f', value })),
  text.map((value) => ({ type: 's', value })),
  fc.uint8Array({ maxLength: 3000, size: 'max' }).map((value) => ({ type: 'b', value })),
);
const typedMessage = fc.record({
  address: fc.stringMatching(/^\/[a-z_]*$/),
  args: fc.array(fc.oneof(simple, fc.array(simple, { maxLength: 3 })), { maxLength: 5 }),
});

const plain = (argument) => (Array.isArray(argument) ? argument.map(plain) : argument.value);
const messageOf = ({ address, args }) => [address, ...plain(args)];
const hex = (bytes) => Buffer.from(bytes).toString('hex');

test('bundles have the bytes that the osc package writes', () => {
  const seconds = fc.integer({ min: 0, max: 2 ** 32 - 1 });
  fc.assert(
    fc.property(seconds, fc.array(typedMessage, { minLength: 1, maxLength: 3 }), (whole, packets) => {
      const expected = hex(osc.writeBundle({ timeTag: { raw: [whole, 3 * 2 ** 30] }, packets }, { metadata: true }));
      expect(hex(encodeBundle(whole + 0.75, packets.map(messageOf)))).toBe(expected);
      const size = (expected.length / 2).toString(16).padStart(8, '0');
      expect(hex(writeScore([[whole + 0.75, ...packets.map(messageOf)]]))).toBe(size + expected);
    }),
  );
});

test('a message keeps its bytes when the next is written', () => {
  const [first] = [encodeMessage(['/a', 1, 'é']), encodeMessage(['/b', 2, 'x'])];
  expect(decodeReply(first)).toEqual({ address: '/a', args: [1, 'é'] });
});
