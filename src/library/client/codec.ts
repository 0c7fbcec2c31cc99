// What a client needs of OSC besides writing messages.
import osc from 'osc/src/osc.js';
import type { Reply } from '../../core/pieces/messages.ts';

export function encodeString(text: string): Uint8Array {
  return osc.writeString(text);
}

/** Throws if the message is malformed. `osc.readMessage` would refuse an address with no slash, as SendReply may use. */
export function decodeReply(packet: Uint8Array): Reply {
  // `osc` takes a blob's place in the view for its place in the buffer, so the two must start together.
  const view = new DataView(new Uint8Array(packet).buffer);
  const place = { idx: 0 };
  return { address: osc.readString(view, place), args: osc.readArguments(view, {}, place) };
}
