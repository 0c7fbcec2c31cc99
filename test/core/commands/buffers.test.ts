import { describe, expect, it } from 'vitest';
import { encode, float } from '../../support/packets.ts';
import { Rig } from '../../support/rig.ts';

const done = (command, index) => ['/done', 'si', command, index];
const failure = (command, cause, ...index) => [
  ['/fail', index.length ? 'ssi' : 'ss', command, expect.stringContaining(cause), ...index],
];
const samplesOf = (rig, index = 0) => [...rig.engine.buffers.samples(index)];

async function rigWith(...buffers) {
  const rig = new Rig();
  for (const [index, [channels, ...values]] of buffers.entries()) {
    const fill = encode(['/b_setn', index, 0, values.length, ...values]);
    await rig.ask(['/b_alloc', index, values.length / channels, channels, fill]);
  }
  return rig;
}

describe('allocation', () => {
  it('runs the completion message before /done', async () => {
    expect(await new Rig().ask(['/b_alloc', 3, 100, 2, encode(['/b_query', 3, 4])])).toEqual([
      ['/b_info', 'iiifiiif', 3, 100, 2, 48000, 4, 0, 0, 0],
      done('/b_alloc', 3),
    ]);
  });

  it('takes a sample rate after the completion message, and from /b_setSampleRate', async () => {
    const rig = new Rig();
    const rate = async () => (await rig.ask(['/b_query', 0]))[0][5];
    await rig.ask(['/b_alloc', 0, 8, 1, 0, float(22050)]);
    expect(await rate()).toBe(22050);
    await rig.ask([66, 0, 8000.5]);
    expect(await rate()).toBe(8000.5);
    await rig.ask(['/b_setSampleRate', 0, 0]);
    expect(await rate()).toBe(48000);
  });

  it.each([100, 100_000])('zeroes %i samples of memory that was used before', async (frames) => {
    const rig = new Rig();
    await rig.ask(['/b_alloc', 0, frames, 1, encode(['/b_fill', 0, 0, frames, 1])]);
    const { data } = rig.engine.buffers.get(0);
    await rig.ask(['/b_free', 0]);
    await rig.ask(['/b_alloc', 1, frames]);
    expect(rig.engine.buffers.get(1).data).toBe(data);
    expect(new Set(samplesOf(rig, 1))).toEqual(new Set([0]));
  });

  it('leaves large zeroing to a job, and keeps later commands behind it', async () => {
    const rig = new Rig();
    await rig.ask(['/b_alloc', 0, 100_000, 1, encode(['/b_fill', 0, 0, 100_000, 1])]);
    rig.send(['/b_zero', 0]);
    rig.send(['/b_free', 0, encode(['/b_query', 0])]);
    rig.run();
    expect([rig.replies(), samplesOf(rig)[99_999]]).toEqual([[], 1]);
    expect(await rig.ask(['/sync', 1])).toEqual([
      ['/b_info', 'iiif', 0, 0, 0, 48000],
      done('/b_zero', 0),
      done('/b_free', 0),
      ['/synced', 'i', 1],
    ]);
  });

  it('gives back all memory', async () => {
    const rig = new Rig();
    const before = rig.engine.machine.heap.used;
    for (const frames of [10, 100_000, 20]) await rig.ask(['/b_alloc', 0, frames]);
    await rig.ask(['/b_free', 0]);
    expect(rig.engine.machine.heap.used).toBe(before);
  });

  it.each([
    [2 ** 31 - 1, 8, 'limit of 536870912 samples'],
    [2 ** 31 - 1, 2 ** 31 - 1, 'limit of 536870912 samples'],
    [0, 1, 'cannot have 0 frames'],
    [-4, -4, 'cannot have -4 frames'],
  ])('refuses %i frames of %i channels, and keeps what it had', async (frames, channels, cause) => {
    const rig = await rigWith([1, 1, 2]);
    expect(await rig.ask(['/b_alloc', 0, frames, channels])).toEqual(failure('/b_alloc', cause, 0));
    expect(samplesOf(rig)).toEqual([1, 2]);
  });

  it('names the limit when memory is full', async () => {
    const rig = new Rig();
    rig.engine.machine.heap.allocateUnzeroed(3 * 2 ** 30);
    expect(await rig.ask(['/b_alloc', 0, 2 ** 29])).toEqual(failure('/b_alloc', 'the limit is 4294901760 bytes', 0));
  });

  it('says so when memory is free, but not in one piece', async () => {
    const rig = new Rig();
    const { heap } = rig.engine.machine;
    const blocks = Array.from({ length: 40 }, () => heap.allocateUnzeroed(100 << 20));
    for (let index = 0; index < 40; index += 2) heap.free(blocks[index]);
    const cause = await rig.ask(['/b_alloc', 0, 50 << 20]);
    const [, free, largest] =
      /fragmented: (\d+) bytes are free, but the largest piece has (\d+)/.exec(`${cause}`) ?? [];
    expect([free, largest].map((bytes) => Math.floor(+bytes / 2 ** 20))).toEqual([2095, 100]);
  });

  const commands =
    'alloc allocRead allocReadChannel read readChannel write free zero close gen query set setn fill get getn';
  it.each([...commands.split(' '), 'setSampleRate'])('/b_%s refuses a number that is out of range', async (name) => {
    for (const index of [99999, 1024, -1]) {
      expect(await new Rig().ask([`/b_${name}`, index])).toEqual(failure(`/b_${name}`, `${index} is out of range`));
    }
  });
});

describe('samples', () => {
  it('are set and got by interleaved index', async () => {
    const rig = await rigWith([2, 0, 0, 0, 0, 0, 0, 0, 0]);
    rig.send(['/b_fill', 0, 0, 2, 9, 6, 100, 8]);
    rig.send(['/b_setn', 0, 2, 2, 1, 2, 7, 3, 3, 4, 5, 4, 1, 6]);
    rig.send(['/b_set', 0, 5, 0.5, 0, -1]);
    expect(await rig.ask(['/b_getn', 0, 0, 6, 6, 2])).toEqual([
      ['/b_setn', 'iiiffffffiiff', 0, 0, 6, -1, 9, 1, 2, 6, 0.5, 6, 2, 8, 3],
    ]);
    expect(await rig.ask(['/b_get', 0, 7, 2])).toEqual([['/b_set', 'iifif', 0, 7, 3, 2, 1]]);
  });

  it.each([
    [['/b_setn', 1, 0, 1, 1], 'buffer 1 is not allocated'],
    [['/b_fill', 1, 0, 1, 1], 'buffer 1 is not allocated'],
    [['/b_setn', 0, 2, 1, 1], 'index out of range'],
    [['/b_set', 0, -1, 1], 'index out of range'],
    [['/b_get', 0, 2], 'index out of range'],
    [['/b_getn', 0, 1, 2], 'index out of range'],
    [['/b_getn', 0, 1, 2 ** 31 - 1], 'index out of range'],
  ])('%j fails', async (message, cause) => {
    const rig = await rigWith([1, 5, 6]);
    expect(await rig.ask(message)).toEqual(failure(message[0], cause));
    expect(samplesOf(rig)).toEqual([5, 6]);
  });

  it.each([65507, 64 << 20])('does not suggest TCP for a reply that is over its limit too', async (maxReplyBytes) => {
    const rig = new Rig({ maxReplyBytes });
    rig.engine.buffers.replace(0, {
      data: rig.engine.machine.heap.allocateUnzeroed(4 * 14e6),
      frames: 14e6,
      channels: 1,
      sampleRate: 48000,
    });
    expect(await rig.ask(['/b_getn', 0, 0, 14e6])).toEqual(failure('/b_getn', `${maxReplyBytes} bytes; ask for less`));
  });

  it('suggests TCP for a reply that is too large', async () => {
    const rig = new Rig();
    await rig.ask(['/b_alloc', 0, 20_000]);
    expect(await rig.ask(['/b_getn', 0, 0, 20_000])).toEqual(failure('/b_getn', 'TCP'));
  });
});

describe('/b_gen', () => {
  const root = Math.SQRT1_2;

  it.each([
    [
      ['sine1', 4, 1],
      [0, root, 1, root, 0, -root, -1, -root],
    ],
    [
      ['sine1', 0, 0, 2],
      [1, 3, 1, -1, 1, 3, 1, -1],
    ],
    [
      ['sine1', 5, 0, 3],
      [0, 1, 0, -1, 0, 1, 0, -1],
    ],
    [
      ['sine1', 7, 3],
      [-1, 1, 2, -1, 1, -1, -2, 1],
    ],
    [
      ['sine2', 4, 2, 0.5],
      [0, 0.5, 0, -0.5, 0, 0.5, 0, -0.5],
    ],
    [
      ['sine3', 4, 2, 1, Math.PI / 2],
      [1, 0, -1, 0, 1, 0, -1, 0],
    ],
    [
      ['cheby', 4, 0, 1],
      [2, 1.125, 0.5, 0.125, 0, 0.125, 0.5, 1.125],
    ],
    [
      ['cheby', 6, 1],
      [-1.5, 0.5, -1, 0.5, -0.5, 0.5, 0, 0.5],
    ],
    [['normalize', 0.5], Array(8).fill(0.5)],
    [['wnormalize'], Array(8).fill(0.5)],
    [['cantorFill'], [2, 1, 2, 1, 1, 1, 2, 1]],
    [
      ['env', 0, 2, -99, -99, 1, 0.5, 1, 0, 4, 0.25, 2, 0],
      [0, 0.25, 0.5, 0.75, 1, 2, 4, 4],
    ],
  ])('%j', async (args, expected) => {
    const rig = await rigWith([1, ...Array(8).fill(1)]);
    expect(await rig.ask(['/b_gen', 0, ...args])).toEqual([done('/b_gen', 0)]);
    expect(samplesOf(rig)).toEqual(expected.map((value) => expect.closeTo(value, 6)));
  });

  it('copies whole frames, as many as fit', async () => {
    const rig = await rigWith([2, 0, 0, 0, 0, 0, 0], [2, 1, 2, 3, 4, 5, 6, 7, 8]);
    await rig.ask(['/b_gen', 0, 'copy', 1, 1, 1, -1]);
    expect(samplesOf(rig)).toEqual([0, 0, 3, 4, 5, 6]);
  });

  it.each([
    [5, 0],
    [0, 5],
  ])('copies a long overlapping range to %i from %i', async (to, from) => {
    const rig = new Rig();
    await rig.ask(['/b_alloc', 0, 100_000]);
    const ramp = Float32Array.from({ length: 100_000 }, (_, index) => index);
    rig.engine.buffers.samples(0).set(ramp);
    await rig.ask(['/b_gen', 0, 'copy', to, 0, from, -1]);
    expect(samplesOf(rig)).toEqual([...ramp.copyWithin(to, from)]);
  });

  it.each([
    [[0, 'saw'], 'not found: saw', []],
    [[0, 'sine1', 1, 1], 'one channel, not 2', [0]],
    [[2, 'sine1', 1, 1], 'buffer 2 is not allocated', [2]],
    [[0, 'copy', 0, 1, 0, -1], 'has 1 channels, not 2', [0]],
    [[0, 'copy', 0, 99999, 0, -1], '99999 is out of range', [0]],
  ])('%j fails', async (args, cause, index) => {
    const rig = await rigWith([2, 1, 2], [1, 3]);
    expect(await rig.ask(['/b_gen', ...args])).toEqual(failure('/b_gen', cause, ...index));
  });
});
