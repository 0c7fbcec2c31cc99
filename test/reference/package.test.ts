// The package as its users get it: installed in an empty folder, with its dependencies from the registry.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { blocksOf, ROOT } from '../docs/pages.ts';
import { expectTone, JACK_ENV, startJack } from '../support/jack.ts';
import { launch, udpClient } from '../support/live.ts';
import { portable } from '../support/npm.ts';
import { ODD_POSIX_NAME } from '../support/platforms.ts';
import { FRONT_END_EXTENSIONS } from '../support/plugins.ts';
import { readSound, scratchPaths } from '../support/sounds.ts';

const scratch = scratchPaths();
const SLOW = 900_000;
/** As docs/library.md promises. */
const OLDEST_TYPESCRIPT = 'typescript@5.4';

/** Without what `npm run` adds, which would lead back to this checkout and its tools. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_config_(local_)?prefix|npm_[^c]|NODE_|INIT_CWD)/.test(name)),
  ),
  ...JACK_ENV,
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
};

async function run(cwd: string, program: string, ...args: string[]) {
  const running = promisify(execFile)(...portable(program, args), { cwd, env });
  return (await running.catch((error) => expect.fail(`${error.message}\n${error.stdout}`))).stdout;
}

/** A repository of the working tree's files, with nothing built. */
beforeAll(async () => {
  const files = (await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const file of files.filter((file) => file && existsSync(path.join(ROOT, file)))) {
    cpSync(path.join(ROOT, file), scratch(`source/${file}`));
  }
  const git = (...args: string[]) => run(scratch('source'), 'git', ...args);
  await git('init', '--quiet');
  await git('add', '--all');
  await git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--no-gpg-sign', '-qm', 'Test');
}, SLOW);

const SOURCES = {
  async 'npm pack'() {
    symlinkSync(path.join(ROOT, 'node_modules'), scratch('source/node_modules'));
    const printed = await run(scratch('source'), 'npm', 'pack', '--silent', '--pack-destination', scratch());
    return scratch(printed.trim().split('\n').at(-1));
  },
  'a git URL': async () => `git+${pathToFileURL(scratch('source'))}`,
};

const MISTAKES = `
import { ar, kr, render, Score, synthDef } from 'tssynth';
const def = synthDef('tone', { freq: 440 }, (controls) => {
  // @ts-expect-error
  controls.amp;
  // @ts-expect-error
  ar.SinOsc({ frq: controls.freq });
  // @ts-expect-error
  kr.FreeVerb();
  // @ts-expect-error
  ar.Out({ channels: ar.Saw().times(2) });
});
// @ts-expect-error
new Score().synth(0, def, { amp: 1 });
// @ts-expect-error
render(new Score(), { sampleRate: '48000' });
`;

const TONE = `
import { ar, startServer, synthDef } from 'tssynth';
const tone = synthDef('tone', {}, () => ar.Out({ channels: ar.SinOsc({ freq: 1000 }).mul(0.25) }));
const server = await startServer({ udpPort: 0 });
await server.load(tone);
await server.synth(tone);
console.log('port', server.udpPort);
await server.stopped;
`;

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const project = scratch(`${source} ${ODD_POSIX_NAME}`);
  const at = (file: string) => path.join(project, file);
  const examples = blocksOf('docs/library.md').filter(({ language }) => language === 'ts');

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(at('package.json'), '{ "private": true, "type": "module" }');
    await run(
      project,
      'npm',
      'install',
      '--no-audit',
      '--no-fund',
      '--prefer-offline',
      await SOURCES[source](),
      OLDEST_TYPESCRIPT,
    );
  }, SLOW);

  test('it serves', async () => {
    const server = launch(at('node_modules/.bin/tssynth'), ['-u', '0', '--http', '0', '-H', 'null']);
    await server.printed(/server ready/);
    const client = await udpClient(Number((await server.printed(/UDP port (\d+)/))[1]));
    client.send(['/s_new', 'pad', 1000, 0, 0]);
    expect(await client.ask(['/s_get', 1000, 'freq'], '/n_set')).toEqual(['/n_set', 'isf', 1000, 'freq', 220]);
    expect(await (await fetch((await server.printed(/http:\S+/))[0])).text()).toContain('<script>');
    await client.ask(['/quit'], '/done');
    expect((await server.ended).code).toBe(0);
  });

  test('it renders the demo, and each piece in examples/', { timeout: SLOW }, async () => {
    const folder = 'node_modules/tssynth/examples';
    // A .soul file there is a part of a patch.
    const kinds = FRONT_END_EXTENSIONS.filter((extension) => extension !== '.soul');
    const pieces = readdirSync(at(folder)).filter((file) => kinds.includes(path.extname(file)));
    for (const piece of ['demo', ...pieces.map((file) => `${folder}/${file}`)]) {
      await run(
        project,
        'npx',
        '--no',
        'tssynth',
        'render',
        piece,
        '-o',
        'out.flac',
        '--duration',
        '2',
        '--plot',
        'out.png',
      );
      const { samples, frames, sampleRate } = await readSound(at('out.flac'));
      expect([frames / sampleRate, samples.some((sample) => sample > 0.01)], piece).toEqual([2, true]);
    }
  });

  test('it has the decoders that are loaded on first use', { timeout: SLOW }, async () => {
    for (const name of ['tones.ogg', 'tones.mp3', 'short-opus.opus']) {
      const input = path.resolve(import.meta.dirname, '../soundfile/fixtures', name);
      await run(
        project,
        'npx',
        '--no',
        'tssynth',
        'render',
        'demo',
        '--input',
        input,
        '--duration',
        '0.01',
        '-o',
        `${name}.wav`,
      );
      expect((await readSound(at(`${name}.wav`))).frames).toBeGreaterThan(0);
    }
  });

  test("the manual's first program compiles strictly and renders, with no types of Node's or a browser's", async () => {
    writeFileSync(at('pings.ts'), `declare const console: { log(value: unknown): void };\n${examples[0].text}`);
    writeFileSync(at('mistakes.ts'), MISTAKES);
    writeFileSync(at('globals.d.ts'), 'interface AbortSignal {}');
    const flags = '--strict --exactOptionalPropertyTypes --target es2022 --lib es2022 --module nodenext'.split(' ');
    for (const folder of [ROOT, project]) {
      await run(
        project,
        process.execPath,
        path.join(folder, 'node_modules/typescript/bin/tsc'),
        ...flags,
        'pings.ts',
        'mistakes.ts',
        'globals.d.ts',
      );
    }
    expect(await run(project, process.execPath, 'pings.js')).toBe('144000\n');
    expect((await readSound(at('pings.wav'))).samples.some((sample) => sample > 0.1)).toBe(true);
  });

  test('a program plays through the device, and ends by itself when its server quits', async () => {
    await startJack();
    writeFileSync(at('tone.js'), TONE);
    const program = launch(process.execPath, [at('tone.js')], JACK_ENV);
    const client = await udpClient(Number((await program.printed(/^port (\d+)/m))[1]));
    await expectTone(at('heard.wav'), 1000, 0.25);
    await client.ask(['/quit'], '/done');
    expect((await program.ended).code).toBe(0);
  });
});
