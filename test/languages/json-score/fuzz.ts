import { SourceError } from '../../../src/core/text/diagnostics.ts';
import { readJsonScore } from '../../../src/languages/json-score/index.ts';
import { scoreOf } from '../../../src/library/render/score-bytes.ts';
import { ScoreReader } from '../../../src/library/render/score-reader.ts';
import type { Parser } from '../../../tools/fuzz/parsers.ts';
import { filesOf } from '../../support/pieces.ts';
import { samplerDef, steadyDef } from '../../support/subcommands.ts';

const SCORES = [
  { version: 1, events: [[0, ['/b_allocRead', 1, 'a\\b.wav'], ['/n_set', 1, 'list', [1.5, 'c1']]], [2]] },
  {
    version: 1,
    tempo: 90.5,
    duration: 8,
    channels: 1,
    sampleRate: 44100,
    defs: ['steady', 'sampler'],
    samples: { kick: 'kick.wav' },
    events: [
      { time: 0, group: 'all', add: 'tail' },
      { time: 0.5, synth: 'sampler', id: 7, target: 'all', duration: 2, controls: { buffer: 'kick' } },
      { time: 1, synth: 'steady', id: 'é', add: 'after', target: 7, controls: { level: [-1e-3], out: 'a2' } },
      { time: 2, set: 'é', controls: { level: 0 } },
      { time: 3, free: 7 },
      { time: 9, command: ['/c_set', 0, 1] },
    ],
  },
];

const jsonScore: Parser = {
  examples: () =>
    SCORES.flatMap((score) => [
      Buffer.from(JSON.stringify(score)),
      Buffer.from(`// A comment\r\n${JSON.stringify(score).replace(/}$/, ', /* and another */}')}`),
      Buffer.from(`\uFEFF${JSON.stringify(score)}`, 'utf16le'),
    ]),
  async parse(bytes) {
    const files = filesOf({ 'score.json': bytes, steady: steadyDef, sampler: samplerDef });
    const piece = await readJsonScore('score.json', { files, sampleRate: 48000, blockSize: 64 });
    // What is accepted must also make a sound binary score.
    for (const reader = new ScoreReader([scoreOf(piece)], () => {}); await reader.read(); );
  },
  isRefusal: (error) => error instanceof SourceError,
};

export const PARSERS = { json: jsonScore };
