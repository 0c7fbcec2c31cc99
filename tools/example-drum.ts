// Writes examples/drum.wav, the groove's sample, from the bundled kick: npx tsx tools/run.ts tools/example-drum.ts
import path from 'node:path';
import { renderToFile, Score } from 'tssynth';

const score = new Score({ duration: 0.3, channels: 1 });
score.play('kick', { amp: 0.9, pan: -1, freq: 55, decay: 0.28 });
const file = path.resolve(import.meta.dirname, '../examples/drum.wav');
await renderToFile(score, file, { sampleRate: 24_000, format: 'int16' });
