import type { Scopes } from '../../../../core/dsp/services.ts';
import {
  SCOPE_COUNT,
  SCOPE_POOL,
  SCOPE_POOL_SIZE,
  SCOPE_SIZE,
  SCOPES,
  ScopeField,
  SLOT_SIZE,
  SlotField,
} from './layout.ts';

/** The slots that the reader swaps between. The middle one is for a writer that swaps too. */
const SLOTS = [0, 2];

interface Region {
  readonly start: number;
  readonly end: number;
}

/**
 * Publishes scopes in the segment. We never swap slots: we fill the staged slot only while it is marked unchanged,
 * which is when the reader leaves it alone.
 */
export class ScopeWriter implements Scopes {
  private readonly regions = new Map<number, Region>();
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  private readonly samples: Float32Array;
  private readonly pointers: BigInt64Array;

  constructor(segment: ArrayBuffer) {
    this.bytes = new Uint8Array(segment);
    this.words = new Int32Array(segment);
    this.samples = new Float32Array(segment);
    this.pointers = new BigInt64Array(segment, 0, SCOPE_POOL / 8);
  }

  open(index: number, channels: number, maxFrames: number): boolean {
    if (!(index >= 0 && index < SCOPE_COUNT) || this.regions.has(index)) return false;
    const slotBytes = 4 * channels * maxFrames;
    const region = this.findRoom(SLOTS.length * slotBytes);
    if (!region) return false;
    this.regions.set(index, region);
    const scope = SCOPES + index * SCOPE_SIZE;
    SLOTS.forEach((slot, order) => {
      const at = scope + ScopeField.slots + slot * SLOT_SIZE;
      this.bytes.fill(0, at, at + SLOT_SIZE);
      this.pointers[(at + SlotField.data) / 8] = BigInt(region.start + order * slotBytes - at);
    });
    this.store(scope + ScopeField.maxFrames, maxFrames);
    this.store(scope + ScopeField.channels, channels);
    this.store(scope + ScopeField.active, 1);
    return true;
  }

  publish(index: number, samples: Float32Array, frames: number): void {
    const scope = SCOPES + index * SCOPE_SIZE;
    const region = this.regions.get(index);
    const stage = Atomics.load(this.words, (scope + ScopeField.stage) >> 2);
    const slot = scope + ScopeField.slots + stage * SLOT_SIZE;
    if (!region || !SLOTS.includes(stage) || Atomics.load(this.bytes, slot + SlotField.changed)) return;
    this.samples.set(samples, (region.start >> 2) + SLOTS.indexOf(stage) * samples.length);
    this.store(slot + SlotField.frames, frames);
    Atomics.store(this.bytes, slot + SlotField.changed, 1);
  }

  close(index: number): void {
    if (this.regions.delete(index)) this.store(SCOPES + index * SCOPE_SIZE + ScopeField.active, 0);
  }

  private store(at: number, value: number): void {
    Atomics.store(this.words, at >> 2, value);
  }

  private findRoom(size: number): Region | undefined {
    let start = SCOPE_POOL;
    for (const region of [...this.regions.values()].sort((a, b) => a.start - b.start)) {
      if (start + size <= region.start) break;
      start = region.end;
    }
    return size > 0 && start + size <= SCOPE_POOL + SCOPE_POOL_SIZE ? { start, end: start + size } : undefined;
  }
}
