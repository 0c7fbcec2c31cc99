// The monitor's page in headless Chromium: the one that CHROMIUM names, or else `chromium` on the PATH.
import { execFileSync } from 'node:child_process';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { knobs, several } from '../core/commands/defs.ts';
import { toneDef } from '../support/jack.ts';
import { bootMonitored, oscNow } from '../support/live.ts';
import { bundle, float } from '../support/packets.ts';

let browser: Browser;
beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
});
afterAll(() => browser?.close());

const soon = <Value>(read: () => Promise<Value> | Value) => expect.poll(read, { timeout: 30_000 });

/** The test fails if the page throws, breaks its own policy or fetches anything. */
async function open(url: string, options = {}) {
  const page = await browser.newPage(options);
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.url() !== url && faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

async function start(flags: string[] = [], options = {}) {
  const server = await bootMonitored(flags);
  return { server, client: await server.tcp(), page: await open(server.url, options) };
}

/** The text of some cells in each row of a list. */
const rows = (page: Page, list: string, ...cells: string[]) =>
  soon(() =>
    page.$$eval(
      `#${list} .row`,
      (all, cells) => all.map((row) => cells.map((cell) => row.querySelector(`.${cell}`).textContent).join(' ')),
      cells,
    ),
  );
const figure = (page: Page, label: string) => soon(() => page.textContent(`dt:text-is("${label}") + dd`));

test('the tree, the loads and the controls follow the server', async () => {
  const { client, page } = await start();
  for (const def of [toneDef, knobs()]) await client.ask(['/d_recv', def], '/done');
  client.send(bundle(oscNow() - 1, ['/g_new', 1, 0, 0], ['/s_new', 'tone', 10, 1, 1], ['/s_new', 'tone', 11, 1, 1]));
  client.send(bundle(oscNow() + 0.1, ['/n_run', 11, 0]));
  const tree = ['0 group 1 node', '1 group 2 nodes', '10 tone ', '11 tone paused'];
  await rows(page, 'nodes', 'lead', 'name', 'note').toEqual(tree);
  await rows(page, 'defs', 'name', 'note', 'value').toEqual([
    expect.stringMatching(/^tone 2 synths (?!0\.000)[\d.]+%$/),
    'knobs  ',
  ]);
  await figure(page, 'Synths').toBe('2');
  await figure(page, 'Late bundles').toMatch(/[12]/);

  await page.click('#nodes .row:has(.lead:text-is("10"))');
  client.send(['/n_set', 10, 'freq', float(330.5), 'amp', 'c3']);
  await rows(page, 'controls', 'name', 'value').toEqual(['out 0', 'freq 330.5', 'amp control bus 3']);
  client.send(['/n_free', 10]);
  await soon(() => page.getAttribute('#controls.empty', 'data-empty')).toBe('It has ended.');
  await page.click('#defs .row:has-text("knobs")');
  await rows(page, 'controls', 'name').toEqual(['freq', 'amp', 'list[0]', 'list[1]', 'list[2]', 'signal', 'bus']);
  await page.click('#nodes .row:has(.lead:text-is("1"))');
  await rows(page, 'nodes', 'lead').toEqual(['0', '1']);
  expect(await page.textContent('#log')).not.toMatch(/FAILURE/);
});

test('the meters and the scope show the sound, with no node, def or login of their own', async () => {
  const { client, page } = await start(['-l', '1']);
  await client.ask(['/d_recv', toneDef], '/done');
  client.send(['/s_new', 'tone', 1, 0, 0, 'out', 1, 'amp', float(0.25)]);
  client.send(['/s_new', 'tone', 2, 0, 0, 'out', 40, 'amp', float(0.75)]);
  const level = (bus: number) => soon(() => page.getAttribute(`[aria-label="Output ${bus}"]`, 'aria-valuenow'));
  await level(1).toBe((20 * Math.log10(0.25)).toFixed(1));
  await level(0).toBe('-60.0');

  /** How much of the scope's height the first trace spans. Its colour is the only one with more green than red. */
  const spanOfTrace = () =>
    page.$eval('#scope', (canvas) => {
      const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const lines = new Set();
      for (let at = 0; at < data.length; at += 4)
        if (data[at + 1] > data[at] + 80) lines.add(Math.floor(at / 4 / width));
      return lines.size / (height - 24);
    });
  await page.fill('#scope-channels', '1');
  await soon(spanOfTrace).toSatisfy((span) => span > 0 && span < 0.05);
  await page.fill('#scope-bus', '40');
  await soon(spanOfTrace).toBeCloseTo(0.75, 1);

  expect((await client.ask(['/status'], '/status.reply')).slice(4, 7)).toEqual([2, 1, 1]);
  expect(await client.ask(['/notify', 1], '/done')).toEqual(['/done', 'sii', '/notify', 0, 1]);
});

test('names and log lines are shown as text', async () => {
  const { client, page } = await start();
  const name = '<img src=x onerror="document.title=1"></script><b>é&amp;';
  await client.ask(['/d_recv', several([name, 1])], '/done');
  client.send(['/s_new', name, 1, 0, 0]);
  client.send([`/${name}`]);
  await rows(page, 'nodes', 'name').toEqual(['group', name]);
  await rows(page, 'defs', 'name').toEqual([name]);
  await page.click('#defs .row');
  await soon(() => page.textContent('#subject')).toContain(name);
  await soon(() => page.textContent('#log')).toContain(`/${name} Command not found`);
  expect([await page.title(), await page.locator('img, b').count()]).toEqual(['tssynth monitor', 0]);
});

test('it asks for the password, and comes back by itself after a restart', async () => {
  const server = await bootMonitored(['-p', 'sésame']);
  const page = await open(server.url);
  const state = () => soon(() => page.textContent('#state'));
  await state().toBe('Locked');
  for (const password of ['wrong', 'sésame']) {
    expect(await page.textContent('#log')).toBe('');
    await page.fill('#password', password);
    await page.keyboard.press('Enter');
    await soon(() => page.textContent('#refusal')).toBe('That is not the password.');
  }
  await state().toBe('Live');
  server.child.kill('SIGKILL');
  await state().toBe('Reconnecting');
  const next = await bootMonitored(['-p', 'sésame', '-o', '3', '-i', '0'], server.httpPort);
  (await next.udp()).send(['/g_new', 77, 0, 0]);
  await rows(page, 'nodes', 'lead').toEqual(['0', '77']);
  await soon(() => page.locator('[role=meter]').count()).toBe(3);
  await soon(async () => (await page.textContent('#log')).match(/server ready/g)).toHaveLength(1);
});

test('a paused page stands still', async () => {
  const { client, page } = await start();
  await rows(page, 'nodes', 'lead').toEqual(['0']);
  await page.click('#pause');
  await client.sync();
  client.send(['/g_new', 5, 0, 0]);
  await page.waitForTimeout(700);
  expect(await page.locator('#nodes .row').count()).toBe(1);
  await page.click('#pause');
  await rows(page, 'nodes', 'lead').toEqual(['0', '5']);
});

test('thousands of nodes can be scrolled through on a phone', async () => {
  const { client, page } = await start(['-n', '4096'], { viewport: { width: 320, height: 640 } });
  const name = 'long'.repeat(60);
  await client.ask(['/d_recv', several([name, 1])], '/done');
  for (let id = 1; id <= 3000; id++) client.send(['/s_new', name, id, 1, 0]);
  await rows(page, 'nodes', 'note').toContain('3000 nodes');
  await page.$eval('#nodes', (list) => list.scrollTo(0, list.scrollHeight));
  await rows(page, 'nodes', 'lead').toSatisfy((ids) => ids.at(-1) === '3000' && ids.length < 30);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  client.send(['/g_freeAll', 0]);
  await rows(page, 'nodes', 'lead').toEqual(['0']);
});

test('a page of another origin cannot connect, unless it is allowed', async () => {
  const server = await bootMonitored();
  // The page's own policy would stop it first, so another server's plain-text 404 stands for the other site.
  const site = `${(await bootMonitored()).url}elsewhere`;
  const welcoming = await bootMonitored(['--http-origin', site]);
  const page = await open(site);
  const connects = (port: number) =>
    page.evaluate((port) => {
      const socket = new WebSocket(`ws://127.0.0.1:${port}/`);
      return new Promise((resolve) => {
        socket.onopen = socket.onerror = ({ type }) => resolve(type);
      });
    }, port);
  expect([await connects(server.httpPort), await connects(welcoming.httpPort)]).toEqual(['error', 'open']);
});
