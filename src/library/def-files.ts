import { readSynthDefs } from '../core/synthdef/read.ts';
import type { SynthDef } from '../core/synthdef/types.ts';
import { writeSynthDefs } from '../core/synthdef/write.ts';
import { naming } from './builder/errors.ts';
import { checkOptions, rule, TEXT } from './checks.ts';
import { shown } from './shown.ts';
import { checkControls } from './synth-messages.ts';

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

/** The def of that name in a file, or its only one. `place` names the file in errors. */
export function soleDefOf(place: string, bytes: Uint8Array, name?: string): SynthDef {
  const defs = naming(`'${place}'`, () => decodeSynthDefs(bytes));
  const matching = defs.filter((def) => name === undefined || def.name === name);
  if (matching.length === 1) return matching[0];
  const names = defs.map((def) => def.name).join(', ') || 'none';
  if (name !== undefined) throw new Error(`'${place}' has no def '${name}' (its defs: ${names})`);
  throw new Error(`'${place}' has ${defs.length} defs (${names}); pick one with loadSynthDef(path, { name })`);
}

export interface DefFileOptions<Name extends string> {
  /** Which def, if the file has several. */
  readonly name?: string;
  /** The controls that you will use. They become the def's type, and it throws if the def lacks one. */
  readonly controls?: readonly Name[];
}

const NAMES = rule('a list of names', (value) => Array.isArray(value) && value.every(TEXT.accepts));

/** All of `loadSynthDef` but the reading. */
export function typedDefOf<Name extends string>(
  place: string,
  bytes: Uint8Array,
  options: DefFileOptions<Name>,
): SynthDef<Name> {
  checkOptions(options, { name: TEXT, controls: NAMES });
  const def = soleDefOf(place, bytes, options.name);
  checkControls(def, Object.fromEntries(options.controls?.map((name) => [name, 0]) ?? []));
  return def as SynthDef<Name>;
}
