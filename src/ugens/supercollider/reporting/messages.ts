// What the reporting UGens send and print. Their labels and addresses come as one input for each byte.
import { type Host, hostFunction } from '../../../core/dsp/index.ts';
import { ByteList } from '../../../core/memory/byte-list.ts';
import { NodeField } from '../../../core/memory/layout.ts';
import { formatNumber } from '../../../core/osc/dump.ts';
import { decodeString } from '../../../core/osc/strings.ts';

/** Printed unless -V is -2 or less. */
const VERBOSITY = -1;

const text = new ByteList();

function textOf(codes: Float32Array): string {
  text.length = 0;
  text.extend(codes.length);
  const { bytes } = text;
  let end = 0;
  for (let at = 0; at < codes.length; at++) bytes[at] = codes[at];
  while (end < codes.length && bytes[end] !== 0) end++;
  return decodeString(bytes, 0, end);
}

const triggerValue = new Float32Array(1);
const triggerBits = new Int32Array(triggerValue.buffer);

/** It takes the bits of the value, as a float would be put on the JavaScript heap. */
export const sendTrigger = hostFunction(
  'sendTrigger',
  ['i32', 'i32'],
  'void',
  ({ services }, synth, id, bits) => {
    triggerBits[0] = bits;
    services.sendReply(synth >>> 0, '/tr', id, triggerValue);
  },
  [],
  'later',
);

export const sendReply = hostFunction(
  'sendReply',
  ['floats', 'i32', 'floats'],
  'void',
  ({ services }, synth, address, id, values) => services.sendReply(synth >>> 0, textOf(address), id, values),
  [],
  'later',
);

/** `offset` is the sample in the block, or negative to leave it out. */
export const printValue = hostFunction(
  'printValue',
  ['floats', 'f32', 'i32'],
  'void',
  ({ services }, _synth, label, value, offset) =>
    services.log(`${textOf(label)}: ${formatNumber(value)}${offset < 0 ? '' : ` block offset: ${offset}`}`, VERBOSITY),
  [],
  'later',
);

/** By the output of CheckBadValues. */
const KINDS = ['normal', 'NaN', 'infinity'];

function printBadValue(
  { services, memory }: Host,
  synth: number,
  id: number,
  kind: number,
  before: number,
  run: number,
): void {
  const node = memory.i32[(synth + NodeField.id) >>> 2];
  const history = run > 0 ? ` (previous ${run} values were ${KINDS[before]})` : '';
  const line =
    run < 0
      ? `${kind === 1 ? 'NaN' : 'Infinite number'} found in Synth ${node}, ID: ${id}`
      : `CheckBadValues: ${KINDS[kind]} found in Synth ${node}, ID ${id}${history}`;
  services.log(line, VERBOSITY);
}

/** `run` is how many values of the kind `before` came first, or negative for the short form. */
export const printKind = hostFunction('printKind', ['i32', 'i32', 'i32', 'i32'], 'void', printBadValue, [], 'later');
