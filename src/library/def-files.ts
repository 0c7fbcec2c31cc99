import { readSynthDefs } from '../core/synthdef/read.ts';
import type { SynthDef } from '../core/synthdef/types.ts';
import { writeSynthDefs } from '../core/synthdef/write.ts';
import { shown } from './checks.ts';

/** The bytes of a .scsyndef file, which `/d_recv` takes too. */
export function encodeSynthDefs(...defs: SynthDef[]): Uint8Array {
  for (const def of defs) {
    if (Array.isArray(def?.ugens)) continue;
    throw new TypeError(`${shown(def)} is not a def, as synthDef() and decodeSynthDefs() give`);
  }
  return writeSynthDefs(defs);
}

/** The defs in the bytes of a .scsyndef file. */
export function decodeSynthDefs(bytes: Uint8Array): SynthDef[] {
  if (!(bytes instanceof Uint8Array)) throw new TypeError(`${shown(bytes)} is not the bytes of a synthdef file`);
  return readSynthDefs(bytes);
}
