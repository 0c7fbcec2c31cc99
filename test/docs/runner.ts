// Runs a page's examples, by the rules in docs/testing.md.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { expect } from 'vitest';
import { FRONT_END_EXTENSIONS } from '../support/plugins.ts';
import { readSound } from '../support/sounds.ts';
import { type Block, ROOT } from './pages.ts';
import { createSandbox, type Sandbox } from './sandbox.ts';

/** test/reference/docs.test.ts runs the last of these. */
const NOT_RUN_HERE = ['', 'text', 'supercollider'];
const SERVES = /^(bin\/|node bin\/)?tssynth (?=-)(?!.*-N )(.* )?(-u|-t|--http) /;
const NEEDS_SERVER = /tssynth send|oscsend|play\.mjs|\bconnect\(|ws:\/\/|curl /;
const TYPE_CHECK = 'node_modules/.bin/tsc --noEmit --strict --target es2022 --module nodenext --types node';

const read = (file: string) => readFileSync(path.join(ROOT, file), 'utf8');
const fileOf = ({ file, line, language }: Block) => file ?? `example-${line}.${language}`;

async function provideServer(sandbox: Sandbox, code: string) {
  if (sandbox.isServing() || !NEEDS_SERVER.test(code) || code.includes('startServer(')) return;
  await sandbox.serve(sandbox.localise('tssynth -u 57110 --http 8080'));
}

async function runShell(sandbox: Sandbox, { text, place }: Block) {
  for (const written of text.replaceAll('\\\n', ' ').split('\n')) {
    const bare = written.replace(/(^|\s)#\s.*/, '').trim();
    const line = sandbox.localise(bare === 'npm start' ? JSON.parse(read('package.json')).scripts.start : bare);
    if (line.startsWith('npm ')) {
      // These work on the repository itself, so they are left to the script that runs this test.
      expect(read('.ci/run').split('\n'), `${place}: .ci/run does not run '${line}'`).toContain(line);
    } else if (SERVES.test(line)) {
      await sandbox.serve(line.replace(/&$/, ''));
    } else if (line) {
      await provideServer(sandbox, line);
      await sandbox.run(line, place);
    }
  }
}

async function runProgram(sandbox: Sandbox, block: Block) {
  const { text, place } = block;
  if (/\b(connect|boot)\(/.test(text)) expect(text, `${place} must name its port`).toMatch(/\b571[12]0\b|Port\b/);
  if (/\b(boot|startServer)\(/.test(text)) await sandbox.stopServer();
  await provideServer(sandbox, text);
  const script = `example-${block.line}.run.mjs`;
  sandbox.save(script, transformSync(sandbox.localise(text), { loader: 'ts' }).code);
  const printed = await sandbox.run(
    `node ${'WebSocket' in globalThis ? '' : '--experimental-websocket'} ${script}`,
    place,
  );
  for (const [, promised] of text.matchAll(/console\.log\(.*\); \/\/ (.*)/g)) {
    expect(printed.split('\n'), place).toContain(sandbox.localise(promised));
  }
}

async function renderPiece(sandbox: Sandbox, block: Block) {
  await sandbox.run(`tssynth render ${fileOf(block)} -o heard.wav --duration 2`, block.place);
  const { samples } = await readSound(sandbox.at('heard.wav'));
  expect(
    samples.some((sample) => Math.abs(sample) > 0.001),
    `${block.place} is silent`,
  ).toBe(true);
}

export const isRunHere = ({ language, tested }: Block) => !tested && !NOT_RUN_HERE.includes(language);

export async function runExamples(blocks: readonly Block[]) {
  const sandbox = await createSandbox();
  const examples = blocks.filter(isRunHere);
  for (const block of blocks) sandbox.save(fileOf(block), sandbox.localise(block.text));
  const typed = examples.filter(({ language }) => language === 'ts');
  if (typed.length > 0) await sandbox.run(`${TYPE_CHECK} ${typed.map(fileOf).join(' ')}`, 'types');

  for (const block of examples) {
    const { file, language, place } = block;
    const isUsed = file && examples.some((other) => other !== block && other.text.includes(path.basename(file)));
    if (isUsed) continue;
    if (language === 'sh') await runShell(sandbox, block);
    else if (language === 'js' || language === 'ts') await runProgram(sandbox, block);
    else if (FRONT_END_EXTENSIONS.includes(path.extname(fileOf(block)))) await renderPiece(sandbox, block);
    else throw new Error(`${place}: nothing runs a block of '${language}'; see "Examples" in docs/testing.md`);
  }
  await sandbox.stopServer();
}
