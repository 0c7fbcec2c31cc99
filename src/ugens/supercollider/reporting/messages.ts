// What the reporting UGens send and print. Their labels and addresses come as one input for each byte.
import { type Host, hostFunction } from '../../../core/dsp/index.ts';
import { NodeField } from '../../../core/memory/layout.ts';
import { formatNumber } from '../../../core/osc/dump.ts';
import { decodeUtf8 } from '../../../core/text/utf8.ts';

/** Printed unless -V is -2 or less. */
const VERBOSITY = -1;

const textOf = (codes: Float32Array): string => decodeUtf8(Uint8Array.from(codes)).split('\0')[0];

export const sendTrigger = hostFunction(
  'sendTrigger',
  ['i32', 'f32'],
  'void',
  ({ services }, synth, id, value) => services.sendTrigger(synth >>> 0, id, value),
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
