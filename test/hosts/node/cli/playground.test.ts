// `tssynth playground`, as a server and as a writer of files. test/reference/browser has the page itself.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type RequestOptions, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { launch, runTssynth, TSSYNTH } from '../../../support/live.ts';
import { succeeds } from '../../../support/released.ts';
import { scratchPaths } from '../../../support/sounds.ts';

const at = scratchPaths();

function ask(options: RequestOptions): Promise<{ status?: number; type?: string; body: string }> {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', agent: false, ...options }, async (response) => {
      resolve({ status: response.statusCode, type: response.headers['content-type'], body: await text(response) });
    })
      .on('error', reject)
      .end();
  });
}

test('it serves its own files on the loopback address, and nothing else', async () => {
  const server = launch(TSSYNTH, ['playground', '--port', '0']);
  const [, port] = await server.printed(/http:\/\/127\.0\.0\.1:(\d+)\//);
  const page = { status: 200, type: 'text/html; charset=utf-8', body: expect.stringContaining('playground.js') };
  expect(await ask({ port, path: '/?a=b' })).toEqual(page);
  expect(await ask({ port, path: '/playground.js' })).toMatchObject({ type: 'text/javascript; charset=utf-8' });
  for (const path of ['/../library.js', '/%2e%2e/library.js', '/..\\library.js', '/%', '/none.js', '/__proto__']) {
    expect(await ask({ port, path }), path).toMatchObject({ status: 404 });
  }
  expect(await ask({ port, method: 'PUT' })).toMatchObject({ status: 405 });
  expect(await ask({ port, headers: { host: 'example.test' } })).toMatchObject({ status: 403 });

  const second = await runTssynth('playground', '--port', port, '-B', '127.0.0.1');
  expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining('in use; give another with --port') });
  server.child.kill('SIGINT');
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
});

test("--out writes over its own files, and never over someone else's", async () => {
  await succeeds('playground', '--out', at('site/deep'));
  await succeeds('playground', '-o', at('site/deep'));
  expect(readFileSync(at('site/deep/LICENSES.txt'), 'utf8')).toContain('@codemirror/view');

  mkdirSync(at('theirs'));
  writeFileSync(at('theirs/style.css'), 'mine');
  const refused = await runTssynth('playground', '--out', at('theirs'));
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('its style.css was not written by this') });
  expect([readdirSync(at('theirs')), readFileSync(at('theirs/style.css'), 'utf8')]).toEqual([['style.css'], 'mine']);
});
