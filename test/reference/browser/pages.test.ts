// The examples of docs/browser.md as pages: from a static server, through Vite, and in Firefox.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { blocksOf } from '../../docs/pages.ts';
import { MODULE, useBrowser } from '../../support/browser.ts';
import { launch } from '../../support/live.ts';
import { startPulse } from '../../support/pulse.ts';

const { folder, sites, put, newPage } = useBrowser(['--autoplay-policy=document-user-activation-required']);
const [{ text: tenLines }, ...scripts] = blocksOf('docs/browser.md');

/** Every example plays this. */
const TONE = { hertz: 330, peak: 0.1 };

/** Of a sine. */
function toneOf(x: Float32Array, sampleRate: number) {
  let [across, power, peak] = [0, 0, 0];
  for (let n = 1; n < x.length - 1; n++) {
    [across, power, peak] = [across + x[n] * (x[n - 1] + x[n + 1]), power + x[n] ** 2, Math.max(peak, x[n])];
  }
  const hertz = (Math.acos(across / power / 2) * sampleRate) / (2 * Math.PI);
  return { hertz: Math.round(hertz), peak: Number(peak.toFixed(2)) };
}

/** Tells the console what reaches the speakers. To Chromium, `page.evaluate` would be a gesture. */
const TAP = `const { connect } = AudioNode.prototype;
AudioNode.prototype.connect = function (target) {
  const { context } = this;
  if (target === context.destination) {
    const [analyser, x] = [new AnalyserNode(context, { fftSize: 4096 }), new Float32Array(4096)];
    connect.call(this, analyser);
    setInterval(() => {
      analyser.getFloatTimeDomainData(x);
      console.debug(context.state, JSON.stringify((${toneOf})(x, context.sampleRate)));
    }, 50);
  }
  return connect.call(this, target);
};`;

const logged = (page: Page, start: string) => page.waitForEvent('console', (line) => line.text().startsWith(start));

/** It is silent until a click, and then plays. */
async function expectTone(url: string) {
  const page = Object.assign(await newPage(), { printed: [] as string[] });
  page.on('console', (line) => line.type() === 'log' && page.printed.push(line.text()));
  await page.addInitScript(TAP);
  await Promise.all([logged(page, 'suspended'), page.goto(url)]);
  await Promise.all([logged(page, `running ${JSON.stringify(TONE)}`), page.mouse.click(200, 200)]);
  return page;
}

test('the ten lines play after a click, and download at most 400 kB, with no language or decoder', async () => {
  expect(tenLines.trimEnd().split('\n')).toHaveLength(10);
  put('index.html', tenLines);
  const page = await expectTone(`${sites.plain.url}/index.html`);
  // The last to start, for the bundled defs.
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(2);
  await page.waitForLoadState('networkidle');
  const read = (file: string) => readFileSync(path.join(folder, file));
  const downloads = sites.plain.requests.filter((url) => url !== '/favicon.ico').map(read);
  expect(downloads.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0)).toBeLessThanOrEqual(400_000);

  const parts = MODULE.replace('.js', '');
  const all = readdirSync(path.join(folder, parts)).map((file) => read(`${parts}/${file}`));
  const marks = [
    'MPEGDecoder',
    'OggVorbisDecoder',
    'SYSTEM_RESET',
    'soulPatchV1',
    'belongs to no parameter',
    'a JSON score is',
  ];
  const found = (files: Buffer[]) => marks.filter((mark) => files.some((bytes) => bytes.includes(mark)));
  expect([found(downloads), found(all)]).toEqual([[], marks]);
});

test.each(scripts)('the example at $place plays', async ({ text, line }) => {
  const imports = JSON.stringify({ imports: { 'tssynth/browser': MODULE } });
  put(`${line}.html`, `<script type="importmap">${imports}</script><script type="module">${text}</script>`);
  const { printed } = await expectTone(`${sites.plain.url}/${line}.html`);
  expect(printed).toEqual(Array.from(text.matchAll(/console\.log.*\/\/ (.*)/g), ([, said]) => said));
});

test('through Vite with no settings, they play in development and once built', async () => {
  const root = path.dirname(put('app/index.html', tenLines.replace(`.${MODULE}`, 'tssynth/browser')));
  const settings = { root, configFile: false, logLevel: 'error' } as const;
  await build({ ...settings, base: './' });
  await expectTone(`${sites.plain.url}/app/dist/index.html`);
  const server = await createServer({ ...settings, server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  await expectTone(server.resolvedUrls.local[0]);
}, 120_000);

test('a security policy that allows what the manual lists is enough, and another is named as the cause', async () => {
  async function visit(policy: string) {
    put(
      'guarded.js',
      `import { startServer } from '${MODULE}';
      const sound = { sampleRate: 48000, channelData: [new Float32Array(8)] };
      startServer().then((server) => server.buffer(sound)).then(({ frames }) => frames, ({ message }) => message)
        .then((outcome) => console.info('outcome', outcome));`,
    );
    put(
      'guarded.html',
      `<meta http-equiv="Content-Security-Policy" content="default-src 'self'; ${policy}"><script type="module" src="guarded.js"></script>`,
    );
    const page = await newPage();
    const [line] = await Promise.all([logged(page, 'outcome'), page.goto(`${sites.plain.url}/guarded.html`)]);
    return { page, outcome: line.text() };
  }
  const allowed = await visit("script-src 'self' blob: 'wasm-unsafe-eval'; connect-src 'self' blob:");
  expect(allowed.outcome).toBe('outcome 8');
  const { page, outcome } = await visit('');
  await page.close();
  page.errors.length = 0;
  expect(outcome).toMatch(/Content-Security-Policy has to allow blob:/);
});

/** It may play without a gesture, and reaches nothing but this machine. */
const FIREFOX_SETTINGS = {
  'media.autoplay.default': 0,
  'media.cubeb.sandbox': false,
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.preonboarding.enabled': false,
};

test('Firefox plays the ten lines', async () => {
  const pulse = await startPulse();
  const profile = path.join(folder, '../firefox');
  mkdirSync(profile);
  const lines = Object.entries(FIREFOX_SETTINGS).map(([name, value]) => `user_pref("${name}", ${value});`);
  writeFileSync(path.join(profile, 'user.js'), lines.join('\n'));
  put('firefox.html', tenLines);
  const flags = ['--headless', '--no-remote', '--profile', profile, `${sites.plain.url}/firefox.html`];
  launch(process.env.FIREFOX ?? 'firefox-esr', flags, { ...pulse.env, HOME: profile });
  const heard = async () => (await pulse.record()).map((samples) => toneOf(samples.subarray(-2048), 48000));
  await expect.poll(heard, { timeout: 100_000 }).toEqual([TONE, TONE]);
}, 120_000);
