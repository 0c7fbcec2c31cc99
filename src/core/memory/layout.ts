// Where things live in the one WebAssembly memory that the engine and compiled code share. Offsets are in bytes.
import type { Release } from '../releases.ts';

/** The server's settings, which the memory's layout depends on. Its buses run at this rate and block size. */
export interface WorldConfig {
  readonly sampleRate: number;
  readonly blockSize: number;
  readonly outputs: number;
  readonly inputs: number;
  readonly audioBuses: number;
  readonly controlBuses: number;
  readonly buffers: number;
  readonly randomGenerators: number;
  /** The release of scsynth whose sound it has. */
  readonly compat: Release;
}

/** What code is compiled for: the clock that its units run on, and the server that it runs in. */
export interface DefConfig {
  readonly sampleRate: number;
  readonly blockSize: number;
  readonly world: WorldConfig;
}

export function onServerClock(world: WorldConfig): DefConfig {
  return { sampleRate: world.sampleRate, blockSize: world.blockSize, world };
}

export const hasOwnClock = ({ sampleRate, blockSize, world }: DefConfig): boolean =>
  sampleRate !== world.sampleRate || blockSize !== world.blockSize;

/** How many of its own blocks a def runs in each of the server's. */
export const ticksOf = ({ sampleRate, blockSize, world }: DefConfig): number =>
  (world.blockSize * (sampleRate / world.sampleRate)) / blockSize;

/** Equal for settings that give the same compiled code. */
export function keyOfConfig({ world, ...own }: DefConfig): string {
  const { sampleRate, blockSize, outputs, inputs, audioBuses, controlBuses, buffers, randomGenerators } = world;
  const counts = [outputs, inputs, audioBuses, controlBuses, buffers, randomGenerators];
  return [own.sampleRate, own.blockSize, sampleRate, blockSize, ...counts, world.compat].join();
}

/** Fixed addresses. Address 0 is null. */
export const World = {
  /** i32: blocks rendered so far. A bus whose stamp equals it was written in this block. */
  blockCount: 16,
  /** i32: synths alive. */
  synthCount: 20,
  /** Three f32: the mouse's x and y, from 0 to 1, and 1 while its button is down. */
  mouse: 32,
  /** An empty buffer descriptor, which stands in for a buffer number that is out of range. */
  noBuffer: 64,
  /** A bit for each of KEY_COUNT keys, in i32 words: set while the key is down. */
  keys: 96,
  /** 32 i32: the state of the generator that stands for the C library's rand(). */
  cRandom: 128,
  /** 256 bytes that stay zero: where a read outside an array goes. */
  zeros: 256,
  /** 512 bytes that nobody reads: where a write outside an array goes. */
  trash: 512,
  end: 1024,
} as const;

/** Each thread has a scratch space. Signals follow these fields. */
export const ScratchField = {
  /** 16 bytes that nobody reads. */
  discarded: 0,
  /** i32: the node or step that is being run, and the next node, so that the engine can go on after a trap. */
  current: 16,
  next: 20,
  /** i32: where the running synth leaves its sound when it runs ahead of its turn; otherwise 0. */
  journal: 24,
  /** i32: the count of the block that it is then in. */
  block: 28,
  /** An i32 for each synth of the gang that is running: its address, and then its `journal`. */
  members: 32,
  memberJournals: 48,
  /** i32: from a step's first journal to that of the block that it is in. */
  rowOffset: 64,
  /** i32: the synth whose own code a gang is running, which is to blame for a trap; otherwise 0. */
  member: 68,
  /** A random generator that stands in for a synth's own while it runs ahead. */
  decoy: 80,
  /** 16 bytes through which a vector is taken apart. */
  lanes: 96,
  end: 128,
} as const;

/** Before each scratch space lies room for a copy of a synth, less the first cache line, which is the engine's. */
export const Snapshot = { bytes: 32 << 10, from: 48 } as const;

/** A journal has an entry for each channel that a synth writes: two i32, and then a block of samples. */
export const JournalField = { bus: 0, replaces: 4, samples: 16 } as const;

export const journalEntrySize = (blockSize: number): number => JournalField.samples + 4 * blockSize;

/** Journals are added to the buses sixteen samples at a time. */
export const hasJournals = (blockSize: number): boolean => blockSize % 16 === 0;

/** What synths have in common besides the audio buses, as bits. */
export const Shared = { controlBuses: 1, buffers: 2, other: 4, audioBuses: 8, random: 16 } as const;

/**
 * What one synth reads or writes of what it has in common with others. These are the bits of Shared, but for the audio buses:
 * each of those has a bit in `buses`, which it shares with some others.
 */
export const Uses = { calls: Shared.audioBuses, buses: -32, all: -1 } as const;

export const KEY_COUNT = 256;

export const NodeStatus = { running: 0, paused: 1, ending: 2 } as const;

/** The header of every node; all fields are i32. Compiled code walks the tree through these links. */
export const NodeField = {
  status: 0,
  next: 4,
  parent: 8,
  /** A group's first child; 0 in a synth. */
  head: 12,
  /** Function-table index of a synth's constructor. 0 once that has run, and in a group. */
  start: 16,
  /** Function-table index of the function that renders a synth's block; 0 in a group. */
  render: 20,
  id: 24,
  /** While a synth has been rendered ahead of the walk, the address of its step; otherwise 0. */
  step: 28,
  /** Function-table index of the function that renders it with three others of its def, or 0. */
  gang: 32,
} as const;

export const GROUP_SIZE = 36;

/** One for each lane of a vector. */
export const GANG_SIZE = 4;

/** A synth continues the node header. Its controls, their mappings and its UGens' state follow. */
export const SynthField = {
  /** i32: the address of its random generator. */
  random: 36,
  /** i32: grows while it can be rendered ahead without drawing a random number, and falls when it draws. */
  calm: 40,
  /** i32 and f32: where in its first block the synth was meant to start. */
  sampleOffset: 44,
  subsampleOffset: 48,
  /** i32: the address and number of its LocalBuf descriptors. */
  localBuffers: 52,
  localBufferCount: 56,
  /** i32: set to 1 by whoever sets, maps or unmaps a control; compiled code clears it. */
  controlsChanged: 60,
  /** i32: the newest of the heap blocks that its UGens allocated, which are freed with it. */
  allocations: 64,
  /** i32: the bits of Shared for the kinds of bus that its controls have been mapped to. */
  mapped: 68,
  /** i32: the bits of Uses for what its block may read, and may write. Its buses only count once `controlsChanged` is clear. */
  reads: 72,
  writes: 76,
  /** f32 for each control. */
  controls: 80,
} as const;

/** The offset of a synth's mappings, an i32 for each control: 0, 1 + a control bus, or -1 - an audio bus. */
export function mappingsOffset(controlCount: number): number {
  return SynthField.controls + 4 * controlCount;
}

export const CACHE_LINE = 64;

/** Heap blocks start this far into a cache line. */
export const HEAP_HEADER = 16;

/** The UGens' state starts a cache line, so that the engine can read the header while another core renders. */
export function stateOffset(controlCount: number): number {
  return alignUp(HEAP_HEADER + mappingsOffset(controlCount) + 4 * controlCount, CACHE_LINE) - HEAP_HEADER;
}

/** A buffer's descriptor. An unallocated buffer is all zeros, but for the sample rate that it last had. */
export const BufferField = {
  /** i32: the address of its interleaved f32 samples. */
  data: 0,
  frames: 4,
  channels: 8,
  samples: 12,
  /** f64 */
  sampleRate: 16,
  /** i32: 0 for samples, 1 for a complex spectrum, 2 for a polar one. */
  coordinates: 24,
  /** i32: 0, or 1 + the frame where streamed sound ends: a file's end once playback nears it, or DiskOut's place. */
  stream: 28,
} as const;

export const BUFFER_DESCRIPTOR_SIZE = 32;

/** A random generator is three i32 words, padded. */
export const RANDOM_GENERATOR_SIZE = 16;

/** The addresses of the arrays whose sizes depend on the settings. */
export interface WorldLayout {
  /** blockSize f32 samples for each bus: outputs first, then inputs. */
  readonly audioBuses: number;
  /** i32 for each bus: the block in which it was last written. */
  readonly audioStamps: number;
  /** A block that stays zero, and one that nobody reads: they stand in for a bus that is stale or out of range. */
  readonly silentBus: number;
  readonly trashBus: number;
  /** A block of -0, to which adding changes no bit: it stands in for what a stale bus holds. */
  readonly neutralBus: number;
  readonly controlBuses: number;
  readonly controlStamps: number;
  readonly buffers: number;
  readonly randomGenerators: number;
  readonly heap: number;
}

export function alignUp(size: number, alignment: number): number {
  return Math.ceil(size / alignment) * alignment;
}

export function layOutWorld(config: WorldConfig): WorldLayout {
  let end: number = World.end;
  const place = (bytes: number): number => {
    const start = end;
    end = alignUp(start + bytes, CACHE_LINE);
    return start;
  };
  return {
    audioBuses: place(4 * config.blockSize * config.audioBuses),
    audioStamps: place(4 * config.audioBuses),
    silentBus: place(4 * config.blockSize),
    trashBus: place(4 * config.blockSize),
    neutralBus: place(4 * config.blockSize),
    controlBuses: place(4 * config.controlBuses),
    controlStamps: place(4 * config.controlBuses),
    buffers: place(BUFFER_DESCRIPTOR_SIZE * config.buffers),
    randomGenerators: place(RANDOM_GENERATOR_SIZE * config.randomGenerators),
    heap: place(0),
  };
}
