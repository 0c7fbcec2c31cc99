// Each parser, with valid examples to damage and the errors that count as a proper refusal.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { LIMITS } from '../../src/core/engine/limits.ts';
import { dumpPacket } from '../../src/core/osc/dump.ts';
import { checkBundle, isBundle, OscError } from '../../src/core/osc/packet.ts';
import { OscReader } from '../../src/core/osc/reader.ts';
import { GraphBuilder } from '../../src/core/synthdef/graph.ts';
import { readSynthDefs } from '../../src/core/synthdef/read.ts';
import { SynthDefError } from '../../src/core/synthdef/validate.ts';
import { writeSynthDefs } from '../../src/core/synthdef/write.ts';
import { createSoundFile } from '../../src/hosts/node/files/sound-files.ts';
import { ScoreReader } from '../../src/library/render/score-reader.ts';
import { memorySource } from '../../src/soundfile/bytes.ts';
import { openSound } from '../../src/soundfile/open.ts';
import type { Dice } from '../../test/support/dice.ts';
import { bundle, double, encode, int64, type Message, score } from '../../test/support/packets.ts';
import { checkUGens } from '../../test/support/plugins.ts';

export interface Parser {
  examples(): Promise<Uint8Array[]> | Uint8Array[];
  /** Makes an input from the examples, if damage to their bytes alone is not enough. */
  damage?(examples: readonly Buffer[], dice: Dice): Buffer;
  parse(bytes: Buffer, dice: Dice): unknown;
  isRefusal(error: Error): boolean;
}

/** A TypeError or a RangeError would be a slip, not a refusal. */
const isPlain = (error: Error): boolean => error.constructor === Error;

const MESSAGES: Message[] = [
  ['/s_new', 'default', 1000, 0, 1, 'freq', 440.5, 'list', [1, 2.5, ['c1']]],
  [15, 1000, 'gate', true, 'amp', double(0.1), 3, int64(2 ** 40)],
  ['b_alloc', 0, 512, 1, encode(['/b_gen', 0, 'sine1', 7, 0.5])],
  ['/status'],
];

const osc: Parser = {
  examples: () => [
    ...MESSAGES.map(encode),
    bundle(1.5, ...MESSAGES),
    bundle(null, MESSAGES[3], bundle(2, bundle(3, MESSAGES[1]))),
  ],
  parse(bytes, dice) {
    if (isBundle(bytes, 0, bytes.length)) {
      checkBundle(bytes, 0, bytes.length, LIMITS.bundleNesting);
    } else {
      const reader = new OscReader().open(bytes, 0, bytes.length);
      while (reader.more) reader[dice.pick(['int', 'float', 'string', 'blob', 'skip'] as const)]();
    }
    // The dump reads every argument of every message by its type.
    return [...dumpPacket(bytes, 0, bytes.length, 1)];
  },
  isRefusal: (error) => error instanceof OscError,
};

const scgf: Parser = {
  examples() {
    const graph = new GraphBuilder();
    const steps = graph.add('Dwrand', 'dr', [9, 2, 0.5, 0.5, ...graph.controls('notes', [220, 330], 'kr', 0.1)]);
    const [tone] = graph.add('SinOsc', 'ar', [...graph.add('Duty', 'kr', [0.1, 0, 0, ...steps]), 0]);
    const [quiet] = graph.add('BinaryOpUGen', 'ar', [tone, graph.control('amp', 0.1)], { specialIndex: 2 });
    graph.add('Out', 'ar', [0, ...graph.add('Pan2', 'ar', [quiet, 0, 1], { outputs: 2 })], { outputs: 0 });
    const def = graph.build('tune');
    const varied = { ...def, variants: [{ name: 'tune.low', parameters: [110, 165, 0.2] }] };
    return [
      writeSynthDefs([def], 0),
      writeSynthDefs([varied], 1),
      writeSynthDefs([varied]),
      writeSynthDefs([def, def]),
      writeSynthDefs([varied], 3),
      writeSynthDefs([
        { ...def, blockSize: 1, oversample: { control: 2 } },
        { ...varied, oversample: 4 },
      ]),
    ];
  },
  parse: (bytes) => readSynthDefs(bytes).forEach(checkUGens),
  isRefusal: (error) => error instanceof SynthDefError || isPlain(error),
};

const scores: Parser = {
  examples: () => [
    score(MESSAGES.map((message, index) => [index / 2, message])),
    score([[0, ...MESSAGES], [0], [1, bundle(2, bundle(3, MESSAGES[3]))]]),
  ],
  async parse(bytes, dice) {
    const cuts = [0, dice.below(bytes.length), dice.below(bytes.length)].sort((a, b) => a - b);
    const pieces = cuts.map((cut, index) => bytes.subarray(cut, cuts[index + 1]));
    for (const reader = new ScoreReader(pieces, () => {}); await reader.read(); );
  },
  isRefusal: (error) => isPlain(error) && /^score, byte \d+/.test(error.message),
};

/** Vorbis, Opus and MP3 are a small share, because each start of their decoders takes as long as hundreds of other inputs. */
const COPIES_OF_OUR_FORMATS = 32;
const samples = new Float32Array(2048);

const sound: Parser = {
  async examples() {
    const folder = mkdtempSync(path.join(tmpdir(), 'tssynth-fuzz-'));
    const file = path.join(folder, 'example');
    const ours: Buffer[] = [];
    for (const header of ['wav', 'wavex', 'rf64', 'w64', 'aiff', 'next', 'caf', 'ircam', 'flac']) {
      const formats = header === 'flac' ? ['int8', 'int16', 'int24'] : ['int16', 'int32', 'float', 'mulaw'];
      for (const [index, sampleFormat] of formats.entries()) {
        const writer = await createSoundFile(file, { header, sampleFormat, channels: 1 + index, sampleRate: 44100 });
        writer.write(Float32Array.from({ length: 48 }, (_, at) => Math.sin(at / 9)));
        writer.close();
        ours.push(readFileSync(file));
      }
    }
    rmSync(folder, { recursive: true });
    const fixtures = path.resolve(import.meta.dirname, '../../test/soundfile/fixtures');
    const slow: Buffer[] = [];
    for (const name of readdirSync(fixtures)) {
      (/^tones|opus$/.test(name) ? slow : ours).push(readFileSync(path.join(fixtures, name)));
    }
    return [...new Array(COPIES_OF_OUR_FORMATS).fill(ours).flat(), ...slow];
  },
  async parse(bytes, dice) {
    const reader = await openSound(memorySource(bytes));
    if (!Number.isSafeInteger(reader.frames) || reader.frames < 0) throw new RangeError(`${reader.frames} frames`);
    if (dice.oneIn(2)) reader.seek(dice.below(reader.frames));
    await reader.read(samples);
  },
  isRefusal: isPlain,
};

/** A language has its own in a fuzz.ts beside its tests. */
async function parsersOfLanguages(): Promise<Record<string, Parser>[]> {
  const folder = path.resolve(import.meta.dirname, '../../test/languages');
  const languages = readdirSync(folder).filter((language) => existsSync(path.join(folder, language, 'fuzz.ts')));
  return Promise.all(languages.map(async (name) => (await import(`../../test/languages/${name}/fuzz.ts`)).PARSERS));
}

export const PARSERS: Readonly<Record<string, Parser>> = Object.assign(
  { osc, scgf, score: scores, sound },
  ...(await parsersOfLanguages()),
);
