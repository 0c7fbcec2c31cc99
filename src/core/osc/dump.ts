// Packets as text, in the layout of scsynth's /dumpOSC.
import { BUNDLE_HEADER_SIZE, isBundle, OscError, readInt32 } from './packet.ts';
import { OscReader } from './reader.ts';

const PARSED = 1;
const HEXADECIMAL = 2;
/** Printing happens between blocks, so it must not take long. */
const MOST_HEX_BYTES = 1 << 16;
const WORDS: Readonly<Record<string, string>> = { T: 'true', F: 'false', I: 'infinitum', N: 'nil' };

/** As C's `%.{digits}g`. */
export function formatNumber(value: number, digits = 6): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  const [mantissa, exponentText] = value.toExponential(digits - 1).split('e');
  const exponent = Number(exponentText);
  const trim = (text: string): string => (text.includes('.') ? text.replace(/\.?0+$/, '') : text);
  if (exponent >= -4 && exponent < digits) return trim(value.toFixed(digits - 1 - exponent));
  return `${trim(mantissa)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function formatArgument(args: OscReader): string {
  const { tag } = args;
  if (args.atString) return `"${args.string()}"`;
  if (tag === 'b') return `DATA[${args.blob()?.length ?? 0}]`;
  if (tag === 'f' || tag === 'd') return formatNumber(args.number());
  if ('ihc?'.includes(tag)) return String(args.number(0, 'i'));
  args.skip();
  return WORDS[tag] ?? tag;
}

/** Nothing for /status, which clients send all the time. */
function formatMessage(bytes: Uint8Array, start: number, end: number): string[] {
  try {
    const args = new OscReader().open(bytes, start, end);
    if (args.address === '/status' || args.address === 'status') return [];
    let text = typeof args.address === 'string' ? `[ "${args.address}",` : `[ ${args.address},`;
    while (args.more) {
      const opensArray = args.tag === '[';
      text += ` ${formatArgument(args)}${args.more && !opensArray ? ',' : ''}`;
    }
    return [`${text} ]`];
  } catch (error) {
    if (error instanceof OscError) return [`[ malformed: ${error.message} ]`];
    throw error;
  }
}

function formatPacket(bytes: Uint8Array, start: number, end: number): string[] {
  if (!isBundle(bytes, start, end)) return formatMessage(bytes, start, end);
  const time = new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(start + 8);
  const lines = [`[ "#bundle", ${time}, `];
  for (let at = start + BUNDLE_HEADER_SIZE; at < end; ) {
    const element = at + 4;
    at = element + readInt32(bytes, at);
    const inner = formatPacket(bytes, element, at);
    for (const line of inner) lines.push(`  ${line}`);
    if (at < end && inner.length > 0) lines[lines.length - 1] += ',';
  }
  return [...lines, ']'];
}

function* formatHex(bytes: Uint8Array): Generator<string> {
  yield `size ${bytes.length}`;
  for (let at = 0; at < Math.min(bytes.length, MOST_HEX_BYTES); at += 16) {
    const row = [...bytes.subarray(at, at + 16)];
    const hex = row.map((byte, column) => byte.toString(16).padStart(2, '0') + (column % 4 === 3 ? '  ' : ' '));
    const text = row.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.'));
    yield `${String(at).padStart(4)}   ${hex.join('').padEnd(53)}|${text.join('')}|`;
  }
  yield bytes.length > MOST_HEX_BYTES ? '...' : '';
}

/** The lines for a /dumpOSC mode. A bundle must have passed `checkBundle`. */
export function* dumpPacket(bytes: Uint8Array, start: number, end: number, mode: number): Generator<string> {
  if (mode & PARSED) yield* formatPacket(bytes, start, end);
  if (mode & HEXADECIMAL) yield* formatHex(bytes.subarray(start, end));
}
