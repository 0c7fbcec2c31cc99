// Messages as plain values, for scores and clients. The engine has its own reader, which allocates nothing.
import { ByteList } from '../memory/byte-list.ts';
import { BUNDLE_HEADER_SIZE, TICKS_PER_SECOND } from '../osc/packet.ts';
import { OscWriter } from '../osc/writer.ts';
import { encodeUtf8 } from '../text/utf8.ts';

/** A whole number goes as an int32, any other as a float32, bytes as a blob, and a list as an OSC array. */
export type Argument = number | string | Uint8Array | readonly Argument[];

/** A command and its arguments: `['/n_set', 1000, 'freq', 330]`. */
export type Message = readonly [address: string, ...args: Argument[]];

/** A message from a server. */
export interface Reply {
  readonly address: string;
  readonly args: readonly Argument[];
}

const BUNDLE_MARK = encodeUtf8('#bundle\0');

/** Used again for each. With `osc`, writing a score of many notes would take longer than rendering it. */
const [writer, bundle] = [new OscWriter(), new ByteList()];

function writeArgument(value: Argument | Float32Array): void {
  if (typeof value === 'number') {
    if (Object.is(value, value | 0)) writer.int(value);
    else writer.float(value);
  } else if (typeof value === 'string') {
    if (value.includes('\0')) throw new TypeError('a string cannot hold a zero character');
    writer.string(value);
  } else if (value instanceof Uint8Array) {
    writer.blob(value);
  } else if (Array.isArray(value) || value instanceof Float32Array) {
    writer.bracket('[');
    for (const item of value) writeArgument(item);
    writer.bracket(']');
  } else throw new TypeError(`${String(value)} is not a number, a string, bytes or a list`);
}

/** Valid until the next call. */
function written(message: Message): Uint8Array {
  const address: unknown = Array.isArray(message) ? message[0] : undefined;
  if (typeof address !== 'string' || !/^\/[^\0]*$/.test(address)) {
    throw new TypeError(`a message is a list that starts with an address such as '/s_new', not ${String(message)}`);
  }
  writer.begin(address);
  for (let index = 1; index < message.length; index++) {
    try {
      writeArgument(message[index]);
    } catch (error) {
      throw new TypeError(`${address}, argument ${index}: ${(error as Error).message}`);
    }
  }
  return writer.finish();
}

export function encodeMessage(message: Message): Uint8Array {
  return written(message).slice();
}

/** `seconds` count from the start of a score, or from 1900 for a live server. */
export function encodeBundle(seconds: number, messages: readonly Message[]): Uint8Array {
  bundle.length = BUNDLE_HEADER_SIZE;
  bundle.bytes.set(BUNDLE_MARK);
  bundle.view.setUint32(8, Math.floor(seconds));
  bundle.view.setUint32(12, Math.floor((seconds % 1) * TICKS_PER_SECOND));
  for (const message of messages) {
    const bytes = written(message);
    const at = bundle.extend(4 + bytes.length);
    bundle.view.setInt32(at, bytes.length);
    bundle.bytes.set(bytes, at + 4);
  }
  return bundle.bytes.slice(0, bundle.length);
}
