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
import { runSclang } from '../support/sclang.ts';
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

/** A class of each other shape. */
const SHAPES = `"use dsp";
import { signal, signals, times, ugen, unit } from 'tssynth/ugen';
export const SumAndGap = ugen({ inputs: { a: signal(), var: 1 }, outputs: 2, setup: (i) => () => [i.a + i.var, i.a - i.var] });
export const Counted = ugen({ inputs: { from: 1 }, outputs: 'any', setup: ({ from }) => () => times(unit.outputs, (n) => from + n) });
export const Total = ugen({ inputs: { mul: 1, list: signals }, setup: ({ mul, list }) => () => mul * list.reduce((a, b) => a + b) });
export const Dfour = ugen({ rates: ['dr'], setup: () => ({ next: () => 4, reset() {} }) });
export const Nothing = ugen({ inputs: { a: 0 }, outputs: 0, setup: () => () => {} });
`;

/** One def records its input and its output, before the file is saved and after. */
const LEAKY_SESSION = `
  var buffer = Buffer.alloc(s, 4096, 2), bus = Bus.control(s, 7);
  var record = { |name|
    var ended = Condition();
    Synth(\\leaky).onFree { ended.unhang };
    ended.hang;
    buffer.write(~home +/+ name ++ ".wav", "wav", "float");
    s.sync;
  };
  SynthDef(\\leaky, {
    var x = SinOsc.ar(110, 1) * 2;
    RecordBuf.ar([x, LeakySine.ar(x, 0.75)], buffer, loop: 0, doneAction: 2);
  }).add;
  {
    Nothing.kr(1);
    Out.kr(bus, SumAndGap.kr(4, -1) ++ Counted.kr(3) ++ [Total.kr(2, [1, 2], add: 1), Demand.kr(Impulse.kr(0), 0, Dfour())]);
  }.play;
  PLAYED
  s.sync;
  record.("before");
  ~pause.("recorded");
  s.sync;
  record.("after");
  bus.getn(7, { |values| ("SHAPES " ++ values).postln });
  s.sync;`;

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const project = scratch(`${source} ${ODD_POSIX_NAME}`);
  const at = (file: string) => path.join(project, file);
  const pings = blocksOf('docs/library.md').find(({ text }) => text.includes('pings.wav'));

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

  test("the manual's score compiles strictly and renders, with no types of Node's or a browser's", async () => {
    writeFileSync(at('pings.ts'), `declare const console: { log(value: unknown): void };\n${pings.text}`);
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

  test("the browser's examples compile strictly, with no types of Node's", async () => {
    const scripts = blocksOf('docs/browser.md').filter(({ language }) => language === 'js');
    for (const { line, text } of scripts) writeFileSync(at(`page-${line}.ts`), text);
    const flags = '--strict --noEmit --target es2022 --lib es2022,dom --module nodenext'.split(' ');
    const files = scripts.map(({ line }) => `page-${line}.ts`);
    await run(project, process.execPath, 'node_modules/typescript/bin/tsc', ...flags, ...files);
  });

  test("the manual's UGen compiles strictly, plays from sclang as its equation, and changes on save", async () => {
    const [{ text }, ...blocks] = blocksOf('docs/writing-ugens.md');
    const played = blocks.find(({ tested }) => tested === 'test/reference/package.test.ts').text;
    writeFileSync(at('leaky.ts'), text);
    const flags = '--strict --noEmit --target es2022 --lib es2022 --module nodenext'.split(' ');
    await run(project, process.execPath, 'node_modules/typescript/bin/tsc', ...flags, 'leaky.ts');

    // No node_modules lies above these.
    const [home, ugens, classes] = ['home', 'ugens', 'classes'].map((name) => scratch(`${source.slice(0, 1)}-${name}`));
    mkdirSync(ugens);
    writeFileSync(path.join(ugens, 'leaky.ts'), text);
    writeFileSync(path.join(ugens, 'shapes.js'), SHAPES);
    symlinkSync(at('node_modules/.bin/tssynth'), `${home}-tssynth`);
    await run(project, `${home}-tssynth`, 'classes', ugens, '-o', classes);
    const setup = `Server.program = "exec ${home}-tssynth --watch -H null"; s.options.ugenPluginsPath = "${ugens}";`;
    const sclang = await runSclang(home, LEAKY_SESSION.replace('PLAYED', played), { classes: [classes], setup });
    await sclang.printed(/PAUSED recorded/);
    writeFileSync(path.join(ugens, 'leaky.ts'), text.replace('Math.sin', 'Math.tanh'));
    await sclang.printed(/Reloaded LeakySine/);
    sclang.resume();
    const { code, stdout } = await sclang.ended;
    // On a busy machine sclang logs in twice.
    expect([code, stdout.match(/^.*(ERROR|FAILURE(?!.*\/notify)).*/gm)]).toEqual([0, null]);
    expect(stdout).toMatch(/SHAPES \[ ?3\.0, 5\.0, 1\.0, 2\.0, 3\.0, 7\.0, 4\.0 ?\]/);

    for (const [file, shape] of [
      ['before', Math.sin],
      ['after', Math.tanh],
    ] as const) {
      const { samples, frames } = await readSound(path.join(home, `${file}.wav`));
      let [y, error, power] = [0, 0, 0];
      for (let frame = 0; frame < frames; frame++) {
        y = samples[2 * frame] + 0.75 * shape(y);
        error += (samples[2 * frame + 1] - y) ** 2;
        power += y ** 2;
      }
      expect(power / frames, file).toBeGreaterThan(1);
      expect(10 * Math.log10(error / power), file).toBeLessThan(-80);
    }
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
