import { expect, test } from 'vitest';
import { Heap } from '../../../src/core/memory/heap.ts';
import { Memory } from '../../../src/core/memory/memory.ts';
import { defFile, Rig } from '../../support/rig.ts';

const MIB = 1 << 20;
/** 4 KiB for each frame. */
const MOST_IN_A_BLOCK = 64 * 4096;

/** Counts the bytes that are filled through the memory's views. Without `writes`, they are left as they are. */
function watchFills(memory: Memory, writes = true) {
  const filled = { bytes: 0 };
  for (const name of ['u8', 'i32', 'f32', 'f64'] as const) {
    let view = memory[name];
    const watch = (next: typeof view) => {
      const fill = next.fill.bind(next);
      view = Object.assign(next, {
        fill(value: number, start: number, end: number) {
          filled.bytes += (end - start) * next.BYTES_PER_ELEMENT;
          return writes ? fill(value, start, end) : next;
        },
      });
    };
    watch(view);
    Object.defineProperty(memory, name, { get: () => view, set: watch });
  }
  return filled;
}

function start(isLive: boolean) {
  const memory = new Memory(1 << 16);
  return { memory, heap: new Heap(memory, 1024, isLive) };
}

test.each([true, false])('blocks come zeroed and never overlap (live: %s)', (isLive) => {
  const { memory, heap } = start(isLive);
  let seed = 1;
  const below = (limit: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const blocks: { address: number; bytes: number; mark: number }[] = [];
  const holds = (address: number, bytes: number, value: number) =>
    Buffer.from(memory.u8.buffer, address, bytes).equals(Buffer.alloc(bytes, value));
  const release = (index: number) => {
    const [{ address, bytes, mark }] = blocks.splice(index, 1);
    expect(holds(address, bytes, mark)).toBe(true);
    heap.free(address);
  };
  for (let step = 0; step < 6000; step++) {
    if (blocks.length > below(1600)) release(below(blocks.length));
    const [bytes, zeroes, mark] = [below(3) ? below(60_000) : below(300), below(4) > 0, 1 + below(255)];
    const address = zeroes ? heap.allocate(bytes) : heap.allocateUnzeroed(bytes);
    if (zeroes) expect(holds(address, bytes, 0)).toBe(true);
    memory.u8.fill(mark, address, address + bytes);
    blocks.push({ address, bytes, mark });
    if (isLive && below(3) === 0) heap.scrub(1 + below(64));
  }
  while (blocks.length > 0) release(below(blocks.length));
  expect(heap.used).toBe(0);
});

test('freed neighbours join, whether or not they have been scrubbed', () => {
  const { heap } = start(true);
  const whole = heap.largestFree();
  const addresses = [1, 2, 3].map((size) => heap.allocate(size * MIB));
  for (const index of [0, 2, 1]) {
    heap.free(addresses[index]);
    heap.scrub(64);
  }
  expect(heap.largestFree()).toBe(whole);
});

test('a buffer takes the place of a freed one at once', () => {
  const { heap } = start(true);
  const first = heap.allocateUnzeroed(100 * MIB);
  heap.free(first);
  heap.scrub(64);
  expect(heap.allocateUnzeroed(101 * MIB)).toBe(first);
});

test('when notes outrun the scrubbing, memory stops growing and they are zeroed at once', () => {
  const { memory, heap } = start(true);
  const filled = watchFills(memory, false);
  const zeroed = Array.from({ length: 50 }, () => {
    filled.bytes = 0;
    const address = heap.allocate(100 * MIB);
    expect(address).not.toBe(0);
    heap.free(address);
    return Math.round(filled.bytes / MIB);
  });
  // 512 MiB past the most in use has room for six.
  expect(zeroed).toEqual([...new Array(6).fill(0), ...new Array(44).fill(100)]);
  expect(memory.u8.length).toBeLessThanOrEqual(640 * MIB);
});

test('live, notes with long delay lines start silent, keep memory level, and are zeroed a little at a time', async () => {
  const rig = new Rig();
  // The buffer, which it plays and never writes, is part of the synth's state. The delay line is allocated as it starts.
  const def = defFile('line', (graph) => {
    const [count] = graph.add('MaxLocalBufs', 'ir', [1]);
    const [buffer] = graph.add('LocalBuf', 'ir', [1, MIB, count]);
    graph.add('Out', 'ar', [0, ...graph.add('PlayBuf', 'ar', [buffer, 4001, 1, 0, 1, 0])], { outputs: 0 });
    const [one] = graph.add('DC', 'ar', [1]);
    const longest = graph.control('longest', 10, 'ir');
    graph.add('Out', 'ar', [1, ...graph.add('DelayN', 'ar', [one, longest, 0.01])], { outputs: 0 });
  });
  await rig.ask(['/d_recv', def]);
  const { memory, heap } = rig.engine.machine;
  const filled = watchFills(memory);
  const allocate = heap.allocate.bind(heap);
  const large: [address: number, bytes: number][] = [];
  heap.allocate = (bytes) => {
    const address = allocate(bytes);
    if (bytes > MIB) large.push([address, bytes]);
    return address;
  };
  const tops: number[] = [];
  const most = { filled: 0, heard: 0 };
  for (let note = 0; note < 60; note++) {
    rig.send(['/s_new', 'line', 1, 0, 0]);
    await rig.finishJobs();
    for (let block = 0; block < 60; block++) {
      const [stale, delayed] = rig.run();
      most.filled = Math.max(most.filled, filled.bytes);
      filled.bytes = 0;
      // The delay is 480 frames.
      most.heard = Math.max(most.heard, ...stale, ...(block < 7 ? delayed : []));
      if (block === 8) expect(delayed[0]).toBe(1);
    }
    rig.send(['/n_free', 1]);
    expect(large).toHaveLength(2);
    tops.push(Math.max(...large.map(([address, bytes]) => address + bytes)));
    // As if it had played for long.
    for (const [address, bytes] of large.splice(0)) memory.floats(address, bytes / 4).fill(1);
  }
  expect(rig.log).toEqual([]);
  expect(most.heard).toBe(0);
  expect(most.filled).toBeGreaterThan(0);
  expect(most.filled).toBeLessThanOrEqual(MOST_IN_A_BLOCK);
  // The notes have taken 360 MiB in all.
  expect(Math.max(...tops)).toBeLessThan(32 * MIB);
});
