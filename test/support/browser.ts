// The packed package on a static web server, and pages of it in headless Chromium.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium, type Site, serveFolder } from '../../tools/web-pages.ts';
import { ROOT } from '../docs/pages.ts';
import { portable } from './npm.ts';
import { scratchPaths } from './sounds.ts';

export const MODULE = '/node_modules/tssynth/dist/browser.js';
export const EXAMPLES = '/node_modules/tssynth/examples';

/** Its `prepare` script would build dist/ anew under the other tests, so a copy without scripts is packed. */
function unpackInto(folder: string, scratch: string) {
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  for (const name of ['dist', 'examples', 'synthdefs']) {
    cpSync(path.join(ROOT, name), path.join(scratch, name), { recursive: true });
  }
  writeFileSync(path.join(scratch, 'package.json'), JSON.stringify(manifest));
  const tarball = String(execFileSync(...portable('npm', ['pack', '--silent']), { cwd: scratch })).trim();
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-xzf', path.join(scratch, tarball), '-C', folder, '--strip-components=1']);
}

/** What `page.evaluate` finds as globals: `tssynth`, and these helpers. */
const BENCH_PAGE = `<!doctype html>
<link rel="icon" href="data:,">
<script type="importmap">{ "imports": { "tssynth": "${MODULE}" } }</script>
<script type="module">
  import * as tssynth from 'tssynth';
  const until = async (read) => {
    for (;;) {
      const value = await read();
      if (value) return value;
      await new Promise((wake) => setTimeout(wake, 10));
    }
  };
  Object.assign(globalThis, {
    tssynth,
    until,
    // Vitest rewrites each import() in a test.
    importModule: (url) => import(url),
    /** The message that a call throws or rejects with. */
    failureOf: async (call) => {
      try { await call(); } catch (error) { return error.message; }
    },
    /** Gives a function that tells a node's present peak, and its frequency if it is a sine. */
    listen(node) {
      const analyser = new AnalyserNode(node.context, { fftSize: 4096 });
      node.connect(analyser);
      return () => {
        const x = new Float32Array(analyser.fftSize);
        analyser.getFloatTimeDomainData(x);
        let [across, power] = [0, 0];
        for (let n = 1; n < x.length - 1; n++) [across, power] = [across + x[n] * (x[n - 1] + x[n + 1]), power + x[n] ** 2];
        const hertz = (Math.acos(across / power / 2) * node.context.sampleRate) / (2 * Math.PI);
        return { peak: Math.max(...x.map(Math.abs)), hertz };
      };
    },
    async digestOf({ channelData }) {
      const digest = await crypto.subtle.digest('SHA-256', await new Blob(channelData).arrayBuffer());
      return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
    },
  });
</script>`;

export const soon = <Value>(read: () => Promise<Value> | Value) => expect.poll(read, { timeout: 30_000 });

/** Call it once in a test file. `flags` are Chromium's; without any, sound may start with no gesture. */
export function useBrowser(flags = ['--autoplay-policy=no-user-gesture-required']) {
  const scratch = scratchPaths();
  const folder = scratch('site');
  const sites = {} as Record<'plain' | 'isolated', Site>;
  let browser: Browser;

  beforeAll(async () => {
    unpackInto(path.join(folder, 'node_modules/tssynth'), scratch('package'));
    put('bench.html', BENCH_PAGE);
    [sites.plain, sites.isolated] = [await serveFolder(folder, false), await serveFolder(folder, true)];
    browser = await launchChromium(flags);
  }, 120_000);
  afterAll(async () => {
    await browser?.close();
    await Promise.all(Object.values(sites).map((site) => site.close()));
  });

  /** Adds a file to both sites, and gives its path on the disk. */
  function put(file: string, contents: string | Uint8Array) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), contents);
    return path.join(folder, file);
  }

  /** With empty storage. The test fails if the page throws, or leaves a line in `errors`. */
  async function newPage(options: BrowserContextOptions = {}, from = browser) {
    const page = await from.newPage(options);
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(`uncaught: ${error.message}`));
    page.on('console', (line) => {
      if (line.type() === 'error' && !line.text().startsWith('Failed to load resource')) errors.push(line.text());
    });
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    return Object.assign(page, { errors }) as Page & { errors: string[] };
  }

  /** An empty page that has imported the package. */
  async function open(site: keyof typeof sites = 'plain') {
    const page = await newPage();
    await page.goto(`${sites[site].url}/bench.html`);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(site === 'isolated');
    return page;
  }

  return { folder, sites, put, newPage, open };
}
