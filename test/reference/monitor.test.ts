// The monitor's page in headless Chromium: the one that CHROMIUM names, or else `chromium` on the PATH.
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../tools/web-pages.ts';
import { knobs, several } from '../core/commands/defs.ts';
import { toneDef } from '../support/jack.ts';
import { bootMonitored, oscNow } from '../support/live.ts';
import { bundle, decode, encode, float } from '../support/packets.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const soon = <Value>(read: () => Promise<Value> | Value) => expect.poll(read, { timeout: 30_000 });

/** The test fails if the page throws, breaks its own policy or fetches anything. */
async function open(url: string, options = {}, prepare = async (_: Page) => {}) {
  const page = await browser.newPage(options);
  await prepare(page);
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

const nodeRow = (id: number) => `#nodes .row:has(.lead:text-is("${id}"))`;
const text = (page: Page, selector: string) => soon(() => page.textContent(selector));
const emptyControls = (page: Page) => soon(() => page.getAttribute('#controls.empty', 'data-empty'));
const isWithin = (page: Page, inner: string, outer: string) =>
  page.evaluate(
    (selectors) => {
      const [a, b] = selectors.map((selector) => document.querySelector(selector).getBoundingClientRect());
      return a.top >= Math.max(b.top, 0) - 1 && a.bottom <= Math.min(b.bottom, innerHeight) + 1;
    },
    [inner, outer],
  );

/** A server with the tones 1 to `count` in group 1000. */
async function startWithTones(count: number, options = {}) {
  const started = await start([], options);
  const { client, page } = started;
  for (const def of [toneDef, knobs()]) await client.ask(['/d_recv', def], '/done');
  client.send(['/g_new', 1000, 0, 0]);
  for (let id = 1; id <= count; id++) client.send(['/s_new', 'tone', id, 1, 1000]);
  await rows(page, 'nodes', 'note').toContain(`${count} nodes`);
  return started;
}

describe('Nodes', () => {
  test('keeps the focus and a press with their node while synths start above it', async () => {
    const { client, page } = await startWithTones(3);
    const startAbove = async (id: number) => {
      client.send(['/s_new', 'knobs', id, 0, 1000]);
      await page.waitForSelector(nodeRow(id));
    };
    await page.focus(nodeRow(2));
    await startAbove(50);
    await page.keyboard.press('Enter');
    await text(page, '#subject').toBe('2 tone');
    await page.hover(nodeRow(3));
    await page.mouse.down();
    await startAbove(51);
    await page.mouse.up();
    await text(page, '#subject').toBe('3 tone');
    client.send(['/g_head', 1000, 3]);
    await rows(page, 'nodes', 'lead').toEqual(['0', '1000', '3', '51', '50', '1', '2']);
    expect(await page.textContent(':focus .lead')).toBe('3');
    client.send(['/n_free', 3]);
    await text(page, ':focus .lead').toBe('51');
  });

  test('is a tree that works by arrow keys, with the focus always in view', async () => {
    const { client, page } = await startWithTones(500);
    const press = async (key: string) => {
      await page.keyboard.press(key);
      expect(await isWithin(page, '[role=treeitem]:focus', '[role=tree]')).toBe(true);
      return Number(await page.textContent(':focus .lead'));
    };
    await page.focus('#scope-span');
    expect([await press('Tab'), await press('ArrowDown'), await press('ArrowRight')]).toEqual([0, 1000, 1]);
    for (let id = 2; id <= 40; id++) expect(await press('ArrowDown')).toBe(id);
    for (let id = 600; id < 640; id++) client.send(['/s_new', 'tone', id, 0, 1000]);
    await figure(page, 'Synths').toBe('540');
    await soon(() => page.$eval(':focus', (row) => row.offsetTop)).toBe(24 * 81);
    expect(await isWithin(page, ':focus', '#nodes')).toBe(true);
    expect([await press('End'), await press('ArrowUp')]).toEqual([500, 499]);
    expect(await press('PageUp')).toBeLessThan(490);
    expect([await press('ArrowLeft'), await press('ArrowLeft')]).toEqual([1000, 1000]);
    await rows(page, 'nodes', 'lead').toEqual(['0', '1000']);
    expect([await press('ArrowRight'), await press('ArrowDown'), await press('Home')]).toEqual([1000, 639, 0]);
    await page.keyboard.press('Tab');
    expect(await page.locator('#defs :focus').count()).toBe(1);
  });

  test('passes nothing on to a node that takes the id of another', async () => {
    const { client, page } = await startWithTones(2);
    await page.click(nodeRow(1));
    await rows(page, 'controls', 'name').toContain('freq');
    // In one bundle, so that the page never sees the id unused.
    client.send(bundle(oscNow(), ['/n_free', 1], ['/s_new', 'tone', 1, 0, 1000]));
    await emptyControls(page).toBe('It has ended.');
    expect(await page.locator('#nodes [aria-selected=true]').count()).toBe(0);
    await page.click(nodeRow(1000));
    await rows(page, 'nodes', 'lead').toEqual(['0', '1000']);
    client.send(bundle(oscNow(), ['/n_free', 1000], ['/g_new', 1000, 0, 0], ['/s_new', 'knobs', 1, 0, 1000]));
    await rows(page, 'nodes', 'lead').toEqual(['0', '1000', '1']);
    await emptyControls(page).toBe('It has ended.');
  });

  test('brings Controls into view on a phone', async () => {
    const { page } = await startWithTones(2, { viewport: { width: 380, height: 640 }, hasTouch: true });
    await page.$eval(nodeRow(2), (row) => row.scrollIntoView({ block: 'end' }));
    expect(await isWithin(page, '#controls-panel', 'body')).toBe(false);
    await page.tap(nodeRow(2));
    await rows(page, 'controls', 'name').toContain('freq');
    expect([
      await isWithin(page, '#controls-panel', 'body'),
      await isWithin(page, '#nodes [aria-selected=true]', 'body'),
    ]).toEqual([true, true]);
  });
});

test('the log follows through a change of size, and not once it is scrolled up', async () => {
  const { client, page } = await start([], { viewport: { width: 1200, height: 1100 } });
  const print = async (name: string) => {
    for (let line = 0; line < 20; line++) client.send([`/${name}${line}`]);
    await text(page, '#log').toContain(`/${name}19`);
    return isWithin(page, '#log .line:last-child', '#log');
  };
  expect(await print('first')).toBe(true);
  await page.setViewportSize({ width: 1000, height: 600 });
  await soon(() => isWithin(page, '#log .line:last-child', '#log')).toBe(true);
  expect(await print('second')).toBe(true);
  await page.$eval('#log', (log) => log.scrollTo(0, 0));
  expect([await print('third'), await page.$eval('#log', (log) => log.scrollTop)]).toEqual([false, 0]);
});

test('a paused page says what is missing, and what is old', async () => {
  const { server, page } = await startWithTones(2);
  await page.click('#pause');
  await text(page, '#notice').toMatch(/from \d\d:\d\d:\d\d/);
  await page.click(nodeRow(1));
  await emptyControls(page).toContain('Resume to see its controls');
  server.child.kill('SIGKILL');
  await text(page, '#notice').toContain('does not answer');
  const client = await (await bootMonitored([], server.httpPort)).tcp();
  // These get the serial numbers that the first server's nodes had.
  await client.ask(['/d_recv', toneDef], '/done');
  client.send(bundle(oscNow(), ['/g_new', 7, 0, 0], ['/s_new', 'tone', 1, 0, 7]));
  await text(page, '#notice').toContain('these nodes may be gone');
  expect(await page.$eval('main', (main) => getComputedStyle(main).opacity)).toBe('0.5');
  await page.click('#pause');
  await rows(page, 'nodes', 'lead').toEqual(['0', '7', '1']);
  await emptyControls(page).toContain('Choose a synth again');
  expect(await page.textContent('#notice')).toBe('');
});

test("the scope's fields are corrected and not clipped, and its traces have a legend", async () => {
  const { page } = await start();
  const legend = () => soon(() => page.locator('#legend li').allTextContents());
  await legend().toEqual(['0', '1']);
  await page.fill('#scope-channels', '12');
  await text(page, '#scope-note').toBe('It shows 1 to 8 channels.');
  await legend().toEqual([...'01234567']);
  const colours = await page.$$eval('#legend li', (all) =>
    all.map((item) => getComputedStyle(item, '::before').backgroundColor),
  );
  expect([await page.inputValue('#scope-channels'), new Set(colours).size]).toEqual(['8', 8]);
  await page.fill('#scope-bus', '5000');
  await legend().toEqual(['1023']);
  expect([await page.inputValue('#scope-bus'), await page.inputValue('#scope-channels')]).toEqual(['1023', '1']);
  expect(await page.textContent('#scope-note')).toContain('1023');
  expect(await page.$eval('#scope-bus', (field) => field.scrollWidth - field.clientWidth)).toBe(0);
  await page.fill('#scope-bus', '');
  await page.focus('#pause');
  expect(await page.inputValue('#scope-bus')).toBe('0');
});

test('defs of like cost keep their places, until one really costs more', async () => {
  const { url } = await bootMonitored();
  let [turn, costOfC] = [0, 1];
  // The loads come from here: a and b take turns to lead, and now and then c has a spike.
  const measure = () => {
    const loads = { a: 1 + (turn % 2) / 5, b: 1.2 - (turn % 2) / 5, c: ++turn % 4 === 0 ? 9 : costOfC };
    const sorted = Object.entries(loads).sort(([, x], [, y]) => y - x);
    return encode(['/tssynth/defCpu.reply', 3, 0, ...sorted.flatMap(([name, cpu]) => [name, 1, float(cpu)])]);
  };
  const page = await open(url, {}, (page) =>
    page.routeWebSocket(/./, (socket) => {
      const server = socket.connectToServer();
      socket.onMessage((packet) => {
        const [address] = decode(packet);
        if (address === '/tssynth/defCpu') socket.send(Buffer.from(measure()));
        else server.send(address === '/tssynth/nodeCpu' ? Buffer.from(encode([address, float(0.01)])) : packet);
      });
    }),
  );
  await rows(page, 'defs', 'name').toHaveLength(3);
  const orders = new Set();
  while (turn < 16) orders.add((await page.locator('#defs .name').allTextContents()).join(''));
  expect([...orders]).toEqual(['bac']);
  costOfC = 2;
  await rows(page, 'defs', 'name', 'value').toSatisfy(([first]) => first === 'c 2.00%');
});

test('a page comes back when its server restarts with no password', async () => {
  const server = await bootMonitored(['-p', 'sésame']);
  const [locked, admitted] = [await open(server.url), await open(server.url)];
  await admitted.fill('#password', 'sésame');
  await admitted.keyboard.press('Enter');
  await text(admitted, '#state').toBe('Live');
  await text(locked, '#state').toBe('Locked');
  server.child.kill('SIGKILL');
  await server.ended;
  (await (await bootMonitored([], server.httpPort)).udp()).send(['/g_new', 77, 0, 0]);
  for (const page of [locked, admitted]) await rows(page, 'nodes', 'lead').toEqual(['0', '77']);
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
