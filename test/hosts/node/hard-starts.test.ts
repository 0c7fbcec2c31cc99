// The command and the library, in processes that the system gives little to.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { launch, TSSYNTH, udpClient } from '../../support/live.ts';
import { scratchPaths } from '../../support/sounds.ts';

const scratch = scratchPaths();
const LIBRARY = JSON.stringify(pathToFileURL(path.resolve(TSSYNTH, '../../dist/library.js')));

const after = (setup: string, ...command: string[]) => launch('sh', ['-c', `${setup}; exec "$@"`, '-', ...command]);
const limitTo = (gibibytes: number) => `ulimit -v ${gibibytes * 2 ** 20}`;
const program = (body: string) => [
  process.execPath,
  '--input-type=module',
  '--eval',
  `import { render, Score } from ${LIBRARY}; ${body}`,
];

async function serveAfter(setup: string) {
  const server = after(setup, TSSYNTH, '-u', '0', '-H', 'null', '-T', '4');
  const [, port] = await server.printed(/UDP port (\d+)[\s\S]*server ready/);
  return { server, client: await udpClient(+port) };
}

describe.runIf(process.platform === 'linux')('with limited address space', () => {
  test('the server runs in the same process, and names the memory that it has', async () => {
    const { server, client } = await serveAfter(limitTo(3));
    expect(readFileSync(`/proc/${server.child.pid}/cmdline`, 'utf8')).toContain('--disable-wasm-trap-handler');
    expect(await client.ask(['/b_alloc', 0, 1e6], '/done')).toContain('/b_alloc');
    expect((await client.ask(['/b_alloc', 0, 2 ** 28], '/fail'))[3]).toContain(`the limit is ${0.75 * 2 ** 30} bytes`);
    await client.ask(['/quit'], '/done');
    expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
  });

  test('a render on several threads is the same, and reads a descriptor that it was given', async () => {
    const score = scratch('score.osc');
    const notes = `const score = new Score({ duration: 0.2 });
      for (let i = 0; i < 20; i++) score.add(0, ['/s_new', 'default', -1, 0, 0, 'freq', 200 + i]);
      score.add(0.2, ['/c_set', 0, 0]);
      process.stdout.write(score.toBytes());`;
    await after(`exec >'${score}'`, ...program(notes)).ended;
    const render = async (setup: string, file: string) => {
      const args = ['-T', '4', '-N', '/dev/fd/7', '_', file, '48000', 'WAV', 'float'];
      const { code, stdout } = await after(`${setup}; exec 7<'${score}'`, TSSYNTH, ...args).ended;
      expect([code, stdout]).toEqual([0, expect.not.stringMatching(/WARNING|FAILURE/)]);
      return readFileSync(file);
    };
    const [usual, limited] = await Promise.all([render(':', scratch('a.wav')), render(limitTo(8), scratch('b.wav'))]);
    expect(new Set(usual).size).toBeGreaterThan(200);
    expect(limited.equals(usual)).toBe(true);
  });

  test('the command says when it is too little, and the library names the flag that it needs', async () => {
    const command = after(limitTo(1.5), TSSYNTH, '-u', '0', '-H', 'null').ended;
    const library = after(limitTo(8), ...program('await render(new Score({ duration: 0.1 }));')).ended;
    expect(await command).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('(ulimit -v); raise that to 2 GiB'),
    });
    expect((await library).stderr).toMatch(/8.0 GiB \(ulimit -v\).*NODE_OPTIONS=--disable-wasm-trap-handler/);
  });
});

test.runIf(process.platform !== 'win32')(
  'it serves from a deleted folder, where only relative paths fail',
  async () => {
    const gone = scratch('gone');
    const { client } = await serveAfter(`mkdir '${gone}'; cd '${gone}'; rmdir '${gone}'`);
    await client.ask(['/b_alloc', 0, 8], '/done');
    expect(await client.ask(['/b_write', 0, scratch('kept.aiff')], '/done')).toContain('/b_write');
    expect((await client.ask(['/b_write', 0, 'lost.aiff'], '/fail'))[3]).toContain("'lost.aiff' could not be opened");
  },
);

test('renders in a loop do not pile up their memories', async () => {
  const loop = `const before = process.memoryUsage.rss();
    let peak = 0;
    for (let i = 0; i < 5; i++) {
      const score = new Score({ duration: 0.01 });
      score.add(0, ['/b_alloc', 0, 2e7]);
      await render(score, { loadDefs: false });
      peak = Math.max(peak, process.memoryUsage.rss());
    }
    console.log((peak - before) / 8e7);`;
  const [node, ...args] = program(loop);
  const buffersAtOnce = Number.parseFloat((await launch(node, args).ended).stdout);
  expect(buffersAtOnce).toBeLessThan(2);
});
