import { readFileSync } from 'node:fs';
import path from 'node:path';
import { validateSynthDef } from '../../../src/core/synthdef/validate.ts';
import { SourceError } from '../../../src/core/text/diagnostics.ts';
import { readSau } from '../../../src/languages/sau/index.ts';
import type { Parser } from '../../../tools/fuzz/parsers.ts';

/** Short ones, so that many are still valid once damaged, and reach the timeline. */
const SCRIPTS = [
  "'x=2^(1/12) S a.5 f.n432 t.2 Wsin fdCs5*$x; f{g(2)met(1) lexp t1};;.5 wtri | /seed(rand()) Rlin mb3vs p-G",
  "'c Wsaw f9.r20['m Rcos mg r2{g1}; f3 ti] a0[S a2 W;1 td] cL{gR} /1 @m r[] @c t3 p[W].f[R] | @c t1;",
  '@[W t1 R t2] a.5 p[W] ; /* two */ t.5 // three\n#!four\n#Q five',
];

const sau: Parser = {
  examples() {
    const example = readFileSync(path.resolve(import.meta.dirname, '../../../examples/harbour.sau'));
    const short = SCRIPTS.map((script) => Buffer.from(script));
    return [example, Buffer.from(`\uFEFF${SCRIPTS[0]}`, 'utf16le'), ...new Array(4).fill(short).flat()];
  },
  parse(bytes, dice) {
    const [sampleRate, blockSize] = [dice.pick([8000, 44100]), dice.pick([1, 64])];
    const { defs, events } = readSau('fuzz.sau', { files: { paths: path, read: () => bytes }, sampleRate, blockSize });
    defs.forEach(validateSynthDef);
    if (events.some(([seconds]) => !(seconds >= 0 && seconds < Infinity))) throw new RangeError('an event has no time');
  },
  isRefusal: (error) => error instanceof SourceError,
};

export const PARSERS = { sau };
