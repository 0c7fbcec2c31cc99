import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { CASES, RECORDING, summarize } from '../hosts/node/render/cases.ts';
import { score } from '../support/packets.ts';

// `npm run test:reference -- -u` writes the recording that test/hosts/node/render/timing.test.ts holds us to.
test('the recorded timing is what scsynth renders', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'tssynth-timing-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const output = path.join(folder, 'out.raw');
  const lines = CASES.map(({ name, events, sampleRate, blockSize }) => {
    const args = ['-D', 0, '-o', 2, '-z', blockSize, '-N', '_', '_', output, sampleRate, 'raw', 'float'];
    execFileSync('scsynth', args.map(String), { input: score(events), stdio: ['pipe', 'ignore', 'ignore'] });
    const samples = new Float32Array(new Uint8Array(readFileSync(output)).buffer);
    const channels = [0, 1].map((channel) => samples.filter((_, index) => index % 2 === channel));
    return `${JSON.stringify(summarize(name, channels))}\n`;
  });
  await expect(lines.join('')).toMatchFileSnapshot(fileURLToPath(RECORDING));
});
