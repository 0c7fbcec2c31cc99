import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { encode } from '../../support/packets.ts';
import { Rig } from '../../support/rig.ts';
import { readSound, scratchPaths, writeSound } from '../../support/sounds.ts';

const at = scratchPaths();
const STEREO = at('stereo.wav');

const contents = ({ engine: { buffers } }) => {
  const { channels, sampleRate } = buffers.get(0);
  return [channels, sampleRate, ...buffers.samples(0)];
};

const openFiles = () => (existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd').length : 0);

async function rigWithNines(options) {
  const rig = new Rig(options);
  await rig.ask(['/b_alloc', 0, 3, 2, encode(['/b_fill', 0, 0, 6, 9])]);
  return rig;
}

beforeAll(() => writeSound(STEREO, [1, -1, 2, -2, 3, -3, 4, -4], { channels: 2, sampleRate: 8000 }));

describe('reading', () => {
  it.each([
    ['/b_allocRead', [], [2, 8000, 1, -1, 2, -2, 3, -3, 4, -4]],
    ['/b_allocRead', [1, 2], [2, 8000, 2, -2, 3, -3]],
    ['/b_allocRead', [3, 99, 0], [2, 8000, 4, -4]],
    ['/b_allocReadChannel', [-5, 2, 1], [1, 8000, -1, -2]],
    ['/b_allocReadChannel', [2, -1, 1, -1, 0], [3, 8000, -3, 0, 3, -4, 0, 4]],
    ['/b_allocReadChannel', [3, 0], [2, 8000, 4, -4]],
    ['/b_read', [], [2, 8000, 1, -1, 2, -2, 3, -3]],
    ['/b_read', [3, -1, 1], [2, 8000, 9, 9, 4, -4, 9, 9]],
    ['/b_read', [0, 0], [2, 8000, 9, 9, 9, 9, 9, 9]],
    ['/b_read', [99], [2, 8000, 9, 9, 9, 9, 9, 9]],
    ['/b_readChannel', [0, 1, 2, 0, 1, 0], [2, 8000, 9, 9, 9, 9, -1, 1]],
    ['/b_readChannel', [0, 1, 0, 0, 1, 1, 0], [2, 8000, -1, -1, 9, 9, 9, 9]],
  ])('%s %j', async (command, args, expected) => {
    const rig = await rigWithNines();
    expect(await rig.ask([command, 0, STEREO, ...args])).toEqual([['/done', 'si', command, 0]]);
    expect(contents(rig)).toEqual(expected);
  });

  it('reads files that wait in a row with few jobs, and finishes each command in its turn', async () => {
    const rig = new Rig();
    const startJob = vi.spyOn(rig.engine.host, 'startJob');
    const [used, files] = [rig.engine.machine.heap.used, openFiles()];
    const expected = Array.from({ length: 100 }, (_, index) => {
      // Each replaces the last, and its completion message must see it in place.
      const start = index % 5;
      rig.send(['/b_allocRead', 0, index === 51 ? at('absent') : STEREO, start, 0, encode(['/b_get', 0, 0])]);
      if (index === 51) return ['/fail', 'ssi', '/b_allocRead', expect.stringContaining('no such file'), 0];
      if (start === 4) return ['/fail', 'ssi', '/b_allocRead', expect.stringContaining('none from frame 4'), 0];
      return start + 1;
    });
    const replies = await rig.ask(['/b_free', 0]);
    const firstSamples = replies.filter(([address]) => address === '/b_set').map((reply) => reply.at(-1));
    expect(firstSamples).toEqual(expected.filter(Number.isInteger));
    expect(replies.filter(([address]) => address !== '/b_set').slice(0, -1)).toEqual(
      expected.map((reply) => (Number.isInteger(reply) ? ['/done', 'si', '/b_allocRead', 0] : reply)),
    );
    expect([rig.engine.machine.heap.used, openFiles()]).toEqual([used, files]);
    // Two for the first read, which starts alone, and for each of four batches, and those that the 21 failures take in their turns.
    expect(startJob.mock.calls.length).toBeLessThanOrEqual(2 * 5 + 2 * 21);
  });

  it('reads no file ahead of a command that writes it', async () => {
    const rig = await rigWithNines();
    await writeSound(at('changing.wav'), [1, 2], { channels: 1, sampleRate: 8000 });
    for (const index of [1, 2]) rig.send(['/b_allocRead', index, at('changing.wav')]);
    rig.send(['/b_write', 0, at('changing.wav'), 'wav', 'float']);
    await rig.ask(['/b_allocRead', 3, at('changing.wav')]);
    expect([2, 3].map((index) => [...rig.engine.buffers.samples(index)])).toEqual([[1, 2], new Array(6).fill(9)]);
  });

  it('keeps the old samples until the new ones are whole', async () => {
    const rig = await rigWithNines();
    rig.send(['/b_allocReadChannel', 0, STEREO, 0, 0, 1, encode(['/b_get', 0, 3])]);
    expect(contents(rig)).toEqual([2, 48000, 9, 9, 9, 9, 9, 9]);
    expect((await rig.ask(['/sync', 1]))[0]).toEqual(['/b_set', 'iif', 0, 3, -4]);
  });

  it('picks channels from a long file', async () => {
    const file = await writeSound(
      at('long.wav'),
      Array.from({ length: 300_000 }, (_, i) => i),
      { channels: 3 },
    );
    const rig = new Rig();
    await rig.ask(['/b_allocReadChannel', 0, file, 0, 0, 2]);
    expect(rig.engine.buffers.get(0).frames).toBe(100_000);
    expect(rig.engine.buffers.samples(0).every((sample, i) => sample === 3 * i + 2)).toBe(true);
  });
});

describe('writing', () => {
  it.each([
    [[], [1, -1, 2, -2, 3, -3, 4, -4]],
    [
      [2, 1],
      [2, -2, 3, -3],
    ],
    [
      [-1, 3],
      [4, -4],
    ],
    [[5, 99], []],
  ])('/b_write %j', async (args, expected) => {
    const rig = new Rig();
    rig.send(['/b_allocRead', 0, STEREO]);
    expect((await rig.ask(['/b_write', 0, at('out'), 'CAF', 'Double', ...args]))[1]).toEqual([
      '/done',
      'si',
      '/b_write',
      0,
    ]);
    expect(await readSound(at('out'))).toMatchObject({
      channels: 2,
      sampleRate: 8000,
      samples: Float32Array.from(expected),
    });
  });

  it('defaults to 16 bits, and clips', async () => {
    await (await rigWithNines()).ask(['/b_write', 0, at('out')]);
    expect((await readSound(at('out'))).samples[0]).toBe(1 - 2 ** -15);
  });
});

describe('failures', () => {
  it.each([
    ['/b_allocRead', [0, at('absent')], `File '${at('absent')}' could not be opened: no such file`],
    ['/b_allocRead', [0, import.meta.filename], 'format not recognised'],
    ['/b_allocRead', [0, STEREO, 4], 'has 4 frames'],
    ['/b_allocReadChannel', [0, STEREO, 0, 0, 2], 'Channel index out of range'],
    ['/b_read', [1, STEREO], 'buffer 1 is not allocated'],
    ['/b_read', [0, STEREO, 0, -1, -1], 'no frame -1'],
    ['/b_read', [0, STEREO, 0, -1, 3], 'no frame 3'],
    ['/b_readChannel', [0, STEREO, 0, -1, 0, 1, 1], 'Channel mismatch'],
    ['/b_write', [1, at('never')], 'buffer 1 is not allocated'],
    ['/b_write', [0, at('absent/out')], 'no such file'],
    ['/b_write', [0, at('never'), 'wav', 'int12'], "no sample format 'int12'"],
  ])('case %#, %s, changes nothing and holds no file', async (command, args, cause) => {
    const rig = await rigWithNines();
    const before = [contents(rig), rig.engine.machine.heap.used, openFiles()];
    expect(await rig.ask([command, ...args])).toEqual([
      ['/fail', 'ssi', command, expect.stringContaining(cause), args[0]],
    ]);
    expect([contents(rig), rig.engine.machine.heap.used, openFiles()]).toEqual(before);
  });

  it.each([
    ['/b_close', 0],
    ['/b_free', 0],
    ['/b_alloc', 0, 4],
    ['/b_read', 0, STEREO],
    ['/b_write', 0, at('other')],
  ])('%s closes a file that was left open', async (...message) => {
    const rig = await rigWithNines();
    const before = openFiles();
    await rig.ask(['/b_read', 0, STEREO, 0, -1, 0, 1]);
    await rig.ask(['/b_write', 0, at('open.flac'), 'flac', 'int16', -1, 0, 1]);
    await rig.ask(message);
    expect([(await readSound(at('open.flac'))).frames, openFiles()]).toEqual([3, before]);
  });

  it.skipIf(process.platform === 'win32')('a pipe is refused, not waited for', async () => {
    execFileSync('mkfifo', [at('pipe')]);
    const rig = await rigWithNines();
    expect((await rig.ask(['/b_write', 0, at('pipe')]))[0][3]).toContain('it is a pipe');
    expect((await rig.ask(['/b_read', 0, at('pipe')]))[0][3]).toContain('not a regular file');
  });

  it('-P confines reads and writes', async () => {
    mkdirSync(at('inside'));
    symlinkSync(at(), at('inside/link'));
    const rig = await rigWithNines({ restrictedPath: at('inside') });
    for (const command of ['/b_allocRead', '/b_read', '/b_write']) {
      for (const path of ['../stereo.wav', 'link/stereo.wav']) {
        expect((await rig.ask([command, 0, path]))[0][3]).toContain('outside the restricted path');
      }
    }
    await rig.ask(['/b_write', 0, 'kept.aiff']);
    expect((await readSound(at('inside/kept.aiff'))).frames).toBe(3);
  });
});
