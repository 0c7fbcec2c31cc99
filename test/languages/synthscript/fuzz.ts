import { readFileSync } from 'node:fs';
import path from 'node:path';
import { writeSynthDefs } from '../../../src/core/synthdef/write.ts';
import { SourceError } from '../../../src/core/text/diagnostics.ts';
import { readSynthScript } from '../../../src/languages/synthscript/index.ts';
import type { Parser } from '../../../tools/fuzz/parsers.ts';
import { midiFile } from '../../support/midi.ts';
import { filesOf } from '../../support/pieces.ts';
import { checkUGens } from '../../support/plugins.ts';
import { dlsFile, wavFile } from '../../support/riff.ts';

/** Short ones, so that many are still valid once damaged, and have their event nets run. */
const SCRIPTS = [
  `#include "lib\\out.dla" Algorithm a([Program=1,TickSize=8]<x="y">){AudioNet s();EventNet e();
   oscgUG o 22050(out=s<p=1>,control=e,[freq=0x1b8:freq]);Out z(i=s,[enabled=1]);
   EXPORTED numberVarNF "n"(out=e,[par=freq,initialize=1,intValue=3]);}
   Preset p([Algorithm=a,Program=2]){n([realValue=-2e1]);} 1:o([amp=.5]);1:Probe(o,out);1:Mute(n,out);1:UnMute();`,
  `Palette q(){Patch b([Program=2]){EventNet e();EventNet v();RomUG r={0,"a.wav","b.dls"@DLS(0:1:2)};
   List l=({NoteDur,beat=1,dur=2,keyNum=60,w=r},{Mute}{Event n={NoteOn,freq=9.}});
   notelistPlayerNF p(out=e,[notelist=l]);voiceAllocNF a(in=e,out1=v);readonceUG s(control=v,[wavetable:w]);
   asympUG g(control=v,[envelope=({0.,1,2}{0,1,0}{1,1,1}{1})]);}}LISTING;MidiChannelAssignment(Program=2);QUIT;`,
  `Algorithm c(MidiNet m,[Program=0]){EventNet a();EventNet b();AudioNet f();/* loop */twopoleUG t(in=f,out=f,control=b,
   [rectCoeffs={1.,0,0}:c]);lookupParamNF k(in=m,out=a,[parIn=pan,lookup=({0,1}{1,2})]);indexNF i(in=a,out=b,
   [indexPar=pan,outPar=c,list=({1.,2,3}{ramUG r([fromPartials=({1}{1})])})]);}DUMP_TABLES;MidiChannelMute(1); // end`,
];

const OTHER_FILES = {
  'lib/out.dla': 'SubAlgorithm Out(AudioNet i, ControlPin c) { out2sumUG s(in=i, [bearing=9:pan]); }',
  'a.wav': wavFile([0, 0.5, -0.5], 8000),
  'b.dls': dlsFile([0, 1, 2], [{ keys: [0, 127], samples: [0.5] }], 8000),
  'song.mid': midiFile([
    [
      [0, 0x90, 60, 99],
      [5, 0xb0, 10, 3],
      [9, 0xc0, 2],
    ],
  ]),
};

/** The errors that have no place in the text. */
const REFUSALS = /^'fuzz\.dla' (is encrypted|has no Algorithm)/;

const synthScript: Parser = {
  examples() {
    const example = readFileSync(path.resolve(import.meta.dirname, '../../../examples/lanterns.dla'));
    const short = SCRIPTS.map((script) => Buffer.from(script));
    return [example, Buffer.from(`\uFEFF${SCRIPTS[0]}`, 'utf16le'), ...new Array(8).fill(short).flat()];
  },
  async parse(bytes, dice) {
    const files = filesOf({ ...OTHER_FILES, 'fuzz.dla': bytes });
    const midiPath = dice.oneIn(2) ? 'song.mid' : undefined;
    const { defs, seconds } = await readSynthScript('fuzz.dla', { files, sampleRate: 8000, blockSize: 16, midiPath });
    writeSynthDefs(defs);
    defs.forEach(checkUGens);
    if (!(Number(seconds) > 0)) throw new RangeError('the piece has no length');
  },
  isRefusal: (error) => error instanceof SourceError || REFUSALS.test(error.message),
};

export const PARSERS = { synthscript: synthScript };
