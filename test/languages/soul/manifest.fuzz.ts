import { readFileSync } from 'node:fs';
import path from 'node:path';
import { SourceError } from '../../../src/core/text/diagnostics.ts';
import { SourceText } from '../../../src/core/text/source.ts';
import { Externals } from '../../../src/languages/soul/externals.ts';
import type { Type } from '../../../src/languages/soul/language/interface.ts';
import { readManifest } from '../../../src/languages/soul/manifest.ts';
import type { Parser } from '../../../tools/fuzz/parsers.ts';

const SHORT = `{"soulPatchV1": {"version": 1.0, "source": ["a.soul", "b\\\\c"], "view": "v.js", // mine
  "externals": {"A::x": [1, 2e9], "A::y": {"bass": -3, "notes": [1, 2, 3, 4, 5, 6]}, "A::z": "kick.wav",}}}`;

const size = { name: 'T', bytes: 4, alignment: 4 };
const INT: Type = { ...size, kind: 'int32' };
const FLOATS: Type = { ...size, kind: 'slice', element: { ...size, kind: 'float32' } };
const members = Object.entries<Type>({ bass: INT, notes: { ...size, kind: 'array', element: INT, size: 6 } });
const CHORD: Type = { ...size, kind: 'struct', members: members.map(([name, type]) => ({ name, type, offset: 0 })) };
const CHORDS: Type = { ...size, kind: 'slice', element: CHORD };
/** A Sun file with one 16-bit stereo frame. */
const SOUND = Buffer.from('2e736e640000001800000004000000030000ac44000000024000c000', 'hex');

export const soulManifest: Parser = {
  examples: () => [
    readFileSync(path.resolve(import.meta.dirname, '../../../examples/harp.soulpatch')),
    Buffer.from(SHORT),
  ],
  async parse(bytes) {
    const source = new SourceText('fuzz.soulpatch', bytes);
    const manifest = readManifest(source, path);
    const externals = new Externals(manifest);
    await externals.readSounds({ paths: path, read: () => SOUND });
    externals.warnings();
    for (const name of manifest.externals.keys()) {
      const type = name.startsWith('H') ? CHORDS : name.endsWith('y') ? CHORD : FLOATS;
      externals.provide({ name, type, annotations: {}, place: { source, offset: 0 } });
    }
  },
  isRefusal: (error) => error instanceof SourceError,
};
