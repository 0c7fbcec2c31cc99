// The playground's page: from the command's own server, and as static files under a path, with no special headers.
import { execFileSync } from 'node:child_process';
import { ar, encodeSynthDefs, synthDef } from 'tssynth';
import { beforeAll, expect, test } from 'vitest';
import { hashOf } from '../../../src/hosts/browser/playground/pieces/link.ts';
import { soon, useBrowser } from '../../support/browser.ts';
import { launch, TSSYNTH } from '../../support/live.ts';
import { playgroundOn } from '../../support/playground.ts';
import { readSound } from '../../support/sounds.ts';

const { folder, sites, newPage } = useBrowser(['--autoplay-policy=document-user-activation-required']);
/** These start many workers, which a busy machine is slow at. */
const LONG = { timeout: 240_000 };
const PATH = 'some/where else';

beforeAll(() => void execFileSync(TSSYNTH, ['playground', '--out', `${folder}/${PATH}`]));

const address = () => `${sites.plain.url}/${PATH}/index.html`;

async function visit(url = address(), options = {}) {
  const page = await newPage(options);
  await page.goto(url);
  await page.waitForSelector('.cm-line');
  return playgroundOn(page);
}

/** A held sine in each bar of 0.4 s. `more` is its line 6. */
const script = (hertz: number, more = '') => `import { ar, kr, synthDef } from 'tssynth';
const tone = synthDef('tone', { gate: 1 }, ({ gate }) => {
  ar.Out({ channels: ar.SinOsc({ freq: ${hertz} }).mul(kr.Linen({ gate, susLevel: 0.25, releaseTime: 0.01, doneAction: 2 })) });
});
export default (stage) => {
  ${more}
  stage.tempo = 600;
  stage.loop('tone', [{ def: tone, beats: 4 }]);
};`;

const SOUL = `processor Steady {
  output stream float out;
  void run() { loop { out << 0.25f; advance(); } }
}`;

test('each example plays from the command’s server, and stops', LONG, async () => {
  const [url] = await launch(TSSYNTH, ['playground', '--port', '0']).printed(/http\S+/);
  const { page, textOf, stop } = await visit(url);
  const titles = await page.locator('#pieces option').allTextContents();
  expect(titles.map((title) => title.split(' · ')[1])).toEqual([
    'JavaScript',
    'JavaScript',
    'SAU',
    'SynthScript',
    'SOUL',
  ]);
  for (const label of titles) {
    await page.selectOption('#pieces', { label });
    await page.click('#play');
    await soon(async () => `${await textOf('problems')}${await textOf('peak')}`).toMatch(/^peak −[1-4]?\d\.\d dB$/);
    await stop();
  }
});

test(
  'a new version takes over at a bar line, and a mistake or an endless loop leaves the old one playing',
  LONG,
  async () => {
    const { write, play, stop, hears, textOf } = await visit();
    // It prints the time tag of each bundle that starts a note.
    const spy = (name: string) =>
      `const { postMessage } = MessagePort.prototype; MessagePort.prototype.postMessage = function (packet) {
      if (packet.buffer && new TextDecoder().decode(packet).includes('/s_new'))
        console.log('${name}', Number(new DataView(packet.buffer, packet.byteOffset).getBigUint64(8)) / 2 ** 32, ';');
      postMessage.call(this, packet); };`;
    const notes = async () =>
      Array.from((await textOf('log')).matchAll(/(old|new) ([\d.]+) ;/g), ([, by, at]) => ({ by, at: +at }));
    await write(script(300, spy('old')));
    await play();
    await hears(300);
    await write(script(500, spy('new')));
    await play();
    await hears(500);
    await soon(async () => (await notes()).at(-1)?.by).toBe('new');
    const played = (await notes()).sort((a, b) => a.at - b.at);
    expect(played.map(({ by }) => by).join()).toMatch(/^(old,)+(new,?)+$/);
    // A busy machine may leave notes out, but none is off the bar or shares one.
    const bars = played.map(({ at }) => (at - played[0].at) / 0.4);
    expect(bars).toEqual([...new Set(bars.map(Math.round))].map((bar) => expect.closeTo(bar, 4)));

    for (const [mistake, problem] of [
      ["stage.loop('late', function* () { yield nothing; });", /^loop\.js:6.*nothing is not defined/],
      ["for (;;) stage.play('hat');", /loop that has no end/],
      ["for (;;) console.log('again');", /^loop\.js was ended, as it was busy for 4 s/],
    ] as const) {
      await write(script(700, mistake));
      await play();
      await soon(() => textOf('problems')).toMatch(problem);
      await soon(() => textOf('state')).toBe('Playing on');
    }
    const lastTime = async () => (await notes()).at(-1)?.at ?? 0;
    await soon(lastTime).toBeGreaterThan(await lastTime());
    await hears(500);
    await stop();
  },
);

test('a mistake is shown at its line, in each language', LONG, async () => {
  const { page, open, play, textOf } = await visit();
  const ugens =
    "'use dsp';\nimport { ugen } from 'tssynth/ugen';\nexport const A = ugen({ inputs: {}, setup: () => () => nothing });";
  const loader = "import { loadUGens } from 'tssynth';\nawait loadUGens('ugens.js');\nexport default () => {};";
  const cases: [place: string, message: string, ...files: [string, string][]][] = [
    ['syntax.ts:2', 'Unexpected token', ['syntax.ts', 'let a: number;\nlet b = ;']],
    ['twice.js:2', 'already been declared', ['twice.js', 'let a;\nlet a;']],
    [
      'part.js:2',
      'ar.Sine is not a function',
      ['whole.js', "import './part.js';\nexport default 1;"],
      ['part.js', "import { ar } from 'tssynth';\nar.Sine();"],
    ],
    ['ugens.js:3', 'nothing is not defined', ['own.js', loader], ['ugens.js', ugens]],
    ['a.sau:2', "no wave type 'not'", ['a.sau', 'Wsin t1\nWnot t1']],
    ['a.dla:3', 'noSuchUG', ['a.dla', 'Algorithm A([Program=1])\n{\n  noSuchUG tone();\n}']],
    ['a.soul:3', 'nothing', ['a.soul', SOUL.replace('0.25f', 'nothing')]],
  ];
  for (const [place, message, ...files] of cases) {
    await open(...files);
    await play();
    await soon(() => page.locator('#problems button').allTextContents()).toEqual([place]);
    expect(await textOf('problems')).toContain(message);
    const [name, line] = place.split(':');
    const marked = page.locator('.cm-line:has(.cm-lintRange-error, .cm-lintPoint-error)');
    await soon(() => marked.allTextContents()).toEqual([new Map(files).get(name)?.split('\n')[Number(line) - 1]]);
  }
  await page.click('#problems button');
  await soon(() => page.textContent('.cm-focused .cm-activeLineGutter')).toBe('3');
});

test('the scope and the spectrum draw a sine, and a piece stops at its end', async () => {
  const { page, open, write, play, hears, textOf } = await visit();
  await open(['sine.sau', 'Wsin f1000 a.4 cL t600']);
  await play();
  await hears(1000);
  await soon(() => textOf('peak')).toBe('peak −8.0 dB');
  /** The highest point of the first channel's colour, as shares of the width and the height. */
  const topOf = (id: string) =>
    page.locator(id).evaluate((canvas: HTMLCanvasElement) => {
      const { width, height } = canvas;
      const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
      const at = data.findIndex((red, at) => at % 4 === 0 && red < 40 && data[at + 1] > 110 && data[at + 3] > 60) / 4;
      return [(at % width) / width, Math.floor(at / width) / height];
    });
  const near = (share: number) => expect.closeTo(share, 1);
  // The scope's range is 0.5, inside a margin. The spectrum has three decades from 20 Hz, and 96 dB.
  await soon(async () => (await topOf('#scope'))[1]).toEqual(near(0.15));
  await soon(() => topOf('#spectrum')).toEqual([near(Math.log10(1000 / 20) / 3), near(14 / 96)]);
  await write('Wsin t.1');
  await play();
  await soon(() => textOf('state')).toBe('Stopped');
});

test('a dropped def gets sliders, which change its sound', async () => {
  const { page, drop, pick, hears, stop, textOf } = await visit();
  const name = '<img src=x onerror=alert(1)>';
  const def = synthDef(name, { freq: 200, '<b>amps</b>': [0.1, 0.2] }, (controls) => {
    ar.Out({ channels: ar.SinOsc({ freq: controls.freq }).mul(controls['<b>amps</b>']) });
  });
  await drop('a.scsyndef', encodeSynthDefs(def));
  await soon(() => page.locator('#sliders .name').allTextContents()).toEqual([
    'freq',
    '<b>amps</b>[0]',
    '<b>amps</b>[1]',
  ]);
  expect([await textOf('defs'), await page.locator('img, b').count()]).toEqual([name, 0]);
  await page.keyboard.press('Enter');
  await hears(200);
  // Halfway from 20 Hz to 20 kHz.
  await page.getByRole('slider', { name: 'freq' }).fill('100');
  await hears(632);
  await page.getByRole('spinbutton', { name: 'amps</b>[1]' }).fill('0.5');
  await page.keyboard.press('Enter');
  await soon(() => textOf('peak')).toBe('peak −6.0 dB');
  await stop();
  await pick(['cut.scsyndef', encodeSynthDefs(def).slice(0, 50)]);
  await soon(() => textOf('problems')).toMatch(/^'cut\.scsyndef': /);
});

test('a piece downloads as WAV: for a given length, for its own, or for 30 s', async () => {
  const { page, open } = await visit();
  async function save(name: string, text: string, seconds = '') {
    await open([name, text]);
    await page.fill('#seconds', seconds);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    const { samples, frames, channels, sampleRate } = await readSound(await download.path());
    return { name: download.suggestedFilename(), seconds: frames / sampleRate, sample: samples[4824 * channels] };
  }
  // The sample is at 0.1005 s, a quarter of a period of 500 Hz past a whole one.
  const sample = expect.closeTo(0.25, 3);
  expect(await save('a.js', script(500), '1.5')).toEqual({ name: 'a.wav', seconds: 1.5, sample });
  expect(await save('b.js', script(500))).toEqual({ name: 'b.wav', seconds: 30, sample });
  expect(await save('c.sau', 'Wsin t.5')).toMatchObject({ name: 'c.wav', seconds: 0.5 });
  expect(await save('d.soul', SOUL)).toEqual({ name: 'd.wav', seconds: 30, sample });
});

test('text outlasts a reload, an example and a link, and a link runs nothing until it is played', async () => {
  const { page, editor, write, textOf } = await visit(address(), {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const mine = '// mine: é 🎹 </script>';
  await write(mine);
  await page.reload();
  expect(await editor.textContent()).toBe(mine);
  await page.selectOption('#pieces', { index: 0 });
  expect(await editor.textContent()).toContain('export default');
  await write('// another');

  const text = "console.log('<b>ran</b>'); export default () => {};";
  await page.goto(address() + (await hashOf({ title: '<b>theirs</b>', files: [{ name: '<b>.js', text }] })));
  await soon(() => editor.textContent()).toBe(text);
  await page.reload();
  await soon(() => textOf('notice')).toContain('has not been run');
  expect([page.workers(), await textOf('log'), await textOf('state')]).toEqual([[], '', 'Stopped']);
  await page.click('#play');
  await soon(() => textOf('log')).toContain('<b>ran</b>');
  expect(await page.locator('b').count()).toBe(0);

  await page.selectOption('#pieces', { label: 'Live loop, edited · JavaScript' });
  expect([await editor.textContent(), page.url()]).toEqual([mine, encodeURI(address())]);
  await page.click('#share');
  await soon(() => page.evaluate(() => navigator.clipboard.readText())).toContain('#piece=');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.selectOption('#pieces', { label: 'Live loop, edited 2 · JavaScript' });
  await page.goto(link.slice(0, -9));
  await soon(() => textOf('problems')).toContain('cut short');
  expect(await editor.textContent()).toBe('// another');
  await page.goto(link);
  await soon(() => editor.textContent()).toBe(mine);

  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new Error('full');
    };
  });
  await write('// lost?');
  expect(await textOf('notice')).toContain('storage is full');
});

test('at 380 px nothing sticks out, and Tab reaches every control', async () => {
  const { page, pick, editor, write } = await visit(address(), { viewport: { width: 380, height: 700 } });
  await write('');
  await page.keyboard.type('ar.SinOs');
  await soon(() => page.locator('.cm-completionLabel').first().textContent()).toBe('SinOsc');
  await editor.press('Escape');
  await pick(
    ['a.scsyndef', encodeSynthDefs(synthDef('a'.repeat(200), { ['b'.repeat(200)]: 1 }, () => {}))],
    ['c'.repeat(200), ''],
  );
  await page.waitForSelector('#sliders input');
  const controls = page.locator(':is(button, select, input, .cm-content):visible');
  const boxes = await controls.evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  expect(boxes.filter(({ left, right, width }) => left < 0 || right > 380 || width < 24)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(380);

  await page.focus('#pieces');
  const reached = new Set<number>();
  // What scrolls takes a turn too.
  for (let turn = 0; turn < 2 * boxes.length && !reached.has(boxes.length - 1); turn++) {
    reached.add(await controls.evaluateAll((all) => all.indexOf(document.activeElement)));
    await page.keyboard.press('Tab');
  }
  expect([...reached].filter((index) => index >= 0)).toEqual([...boxes.keys()]);
});
