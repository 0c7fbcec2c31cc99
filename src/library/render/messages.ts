// Looks at a score's messages without performing them.

import type { Command } from '../../core/engine/engine.ts';
import { BUNDLE_HEADER_SIZE, isBundle, OscError, readInt32 } from '../../core/osc/packet.ts';
import { OscReader } from '../../core/osc/reader.ts';

/** The commands whose second argument is a sound file to read. */
export const READS_SOUND: ReadonlySet<string> = new Set([
  '/b_allocRead',
  '/b_allocReadChannel',
  '/b_read',
  '/b_readChannel',
]);

/** Gives a command's name with its slash, from any of its addresses, or undefined if there is no such command. */
export function namerOf(commands: readonly Command[]): (address: string | number) => string | undefined {
  const names = new Map<string | number, string>();
  for (const { name, number } of commands) {
    names.set(name, name).set(name.slice(1), name);
    if (number !== undefined) names.set(number, name);
  }
  return (address) => names.get(address);
}

/** The messages and bundles that are directly inside a bundle, which has been checked. */
export function elementsOf(bundle: Uint8Array): Uint8Array[] {
  const elements: Uint8Array[] = [];
  for (let at = BUNDLE_HEADER_SIZE; at < bundle.length; ) {
    const start = at + 4;
    at = start + readInt32(bundle, at);
    elements.push(bundle.subarray(start, at));
  }
  return elements;
}

/** All the messages of a checked packet, those of inner bundles too. */
export function messagesOf(packet: Uint8Array): Uint8Array[] {
  return isBundle(packet, 0, packet.length) ? elementsOf(packet).flatMap(messagesOf) : [packet];
}

/** Undefined for a malformed message, which is the engine's to report. */
export function openMessage(message: Uint8Array): OscReader | undefined {
  try {
    return new OscReader().open(message, 0, message.length);
  } catch (error) {
    if (error instanceof OscError) return undefined;
    throw error;
  }
}
