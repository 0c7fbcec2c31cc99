import fc from 'fast-check';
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

const BOTTOM = 1024;
/** With its header, in whole cache lines. */
const roomFor = (bytes: number) => Math.ceil((bytes + 16) / 64) * 64;

const anySize = fc.oneof(fc.nat(2000), fc.nat(20_000), fc.nat(300_000));
const anySteps = fc.array(
  fc.record({ bytes: anySize, frees: fc.array(fc.nat(), { maxLength: 2 }), scrubs: fc.nat(64) }),
  {
    maxLength: 300,
    size: 'max',
  },
);

test.each([true, false])('the heap only grows when no hole has a 32nd more than is asked for (live: %s)', (isLive) => {
  const memory = new Memory(1 << 16);
  const property = fc.property(anySteps, (steps) => {
    const heap = new Heap(memory, BOTTOM, isLive);
    const whole = heap.largestFree();
    const held: { start: number; end: number }[] = [];
    let top = BOTTOM;
    for (const { bytes, frees, scrubs } of steps) {
      for (const pick of frees) for (const { start } of held.splice(pick % held.length, 1)) heap.free(start + 16);
      if (isLive) heap.scrub(scrubs);
      const start = heap.allocateUnzeroed(bytes) - 16;
      const end = start + roomFor(bytes);
      const holes = held.map((block, index) => block.start - (held[index - 1]?.end ?? BOTTOM));
      if (end > top) {
        expect(Math.max(0, ...holes)).toBeLessThan((end - start) * (1 + 1 / 32));
        expect(start).toBe(held.at(-1)?.end ?? BOTTOM);
        top = end;
      }
      if (start < BOTTOM || held.some((block) => block.start < end && start < block.end)) return false;
      held.push({ start, end });
      held.sort((a, b) => a.start - b.start);
    }
    expect(heap.used).toBe(held.reduce((sum, { start, end }) => sum + end - start, 0));
    for (const { start } of held) heap.free(start + 16);
    return heap.largestFree() === whole;
  });
  fc.assert(property, { numRuns: 50 });
});

test.each([true, false])('small blocks of one size after another share the same memory (live: %s)', (isLive) => {
  const memory = new Memory(1 << 16);
  const property = fc.property(
    fc.array(fc.integer({ min: 200, max: 16_000 }), { maxLength: 40, size: 'max' }),
    (sizes) => {
      const heap = new Heap(memory, BOTTOM, isLive);
      return sizes.every((bytes) => {
        const addresses = Array.from({ length: Math.floor(MIB / roomFor(bytes)) }, () => heap.allocate(bytes));
        for (const address of addresses) heap.free(address);
        return Math.max(...addresses) + bytes < 1.1 * MIB;
      });
    },
  );
  fc.assert(property, { numRuns: 10 });
});

test('a full memory still finds the one hole that just fits, and names what else is short', () => {
  const memory = new Memory(1 << 16, 4 * MIB);
  const heap = new Heap(memory, BOTTOM);
  const [fitting, , smaller] = [MIB + 640, 0, MIB, 0].map((bytes) => heap.allocate(bytes));
  heap.allocate(heap.largestFree());
  heap.free(fitting);
  heap.free(smaller);
  expect(heap.allocate(MIB + 640)).toBe(fitting);
  expect(heap.allocate(2 * MIB)).toBe(0);
  expect(heap.shortage(2 * MIB)).toBe(`${roomFor(MIB)} bytes are free, and the limit is ${4 * MIB} bytes in all`);
});

test('a system that refuses to grow the memory is named as the cause', () => {
  const { memory, heap } = start(false);
  memory.wasm.grow = () => {
    throw new RangeError('refused');
  };
  expect(heap.allocate(MIB)).toBe(0);
  expect(heap.shortage(MIB)).toContain('the system gives no more than the 65536 bytes');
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
    // A line whose delay cannot move is only as long as that.
    const delay = graph.control('delay', 0.01);
    graph.add('Out', 'ar', [1, ...graph.add('DelayN', 'ar', [one, longest, delay])], { outputs: 0 });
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
