// A page in headless Chromium that reaches the built package, SuperSonic and Sonic Pi's defs.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { portable } from '../../test/support/npm.ts';
import { launchChromium, serveFolder } from '../../tools/web-pages.ts';

const ROOT = path.resolve(import.meta.dirname, '../..');
const FOLDER = '.cache/supersonic';
const PACKAGES = ['supersonic-scsynth', 'supersonic-scsynth-core', 'supersonic-scsynth-synthdefs'];

export const SUPERSONIC_VERSION = '0.59.0';
/** As the page finds them. */
export const URLS = { tssynth: '/dist/browser.js', packages: `/${FOLDER}/node_modules` };

/** The files of Sonic Pi's defs. It installs the packages at its first use. */
export function sonicPiDefs(): Uint8Array[] {
  const prefix = path.join(ROOT, FOLDER);
  mkdirSync(prefix, { recursive: true });
  writeFileSync(path.join(prefix, 'page.html'), '<!doctype html><link rel="icon" href="data:,">');
  const flags = ['--prefix', prefix, '--ignore-scripts', '--prefer-offline', '--no-audit', '--silent'];
  execFileSync(...portable('npm', ['install', ...flags, ...PACKAGES.map((name) => `${name}@${SUPERSONIC_VERSION}`)]));
  const folder = path.join(prefix, 'node_modules/supersonic-scsynth-synthdefs/synthdefs');
  const files = readdirSync(folder).filter((file) => file.startsWith('sonic-pi-'));
  return files.sort().map((file) => new Uint8Array(readFileSync(path.join(folder, file))));
}

/** The gzipped bytes of all that the page has fetched from this folder so far. */
export type Weigh = (folder: string) => number;

/** It has no isolation headers. */
export async function withPage(use: (page: Page, weigh: Weigh) => Promise<void>): Promise<void> {
  const site = await serveFolder(ROOT, false);
  const browser = await launchChromium(['--autoplay-policy=no-user-gesture-required']);
  try {
    const page = await browser.newPage();
    await page.goto(`${site.url}/${FOLDER}/page.html`);
    console.log(`\nChromium ${browser.version()}, SuperSonic ${SUPERSONIC_VERSION}`);
    const weightOf = (url: string): number => gzipSync(readFileSync(path.join(ROOT, url))).length;
    await use(page, (folder) =>
      [...new Set(site.requests)].filter((url) => url.startsWith(folder)).reduce((sum, url) => sum + weightOf(url), 0),
    );
  } finally {
    await browser.close();
    await site.close();
  }
}
