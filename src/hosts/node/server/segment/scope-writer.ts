import { readSync, writeSync } from 'node:fs';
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

/** The slots that the reader swaps between. The middle one is for a writer that can swap atomically. */
const SLOTS = [0, 2];

interface Region {
  readonly start: number;
  readonly end: number;
}

/**
 * Publishes scopes in the segment. A file has no atomic exchange, so we never swap slots: we fill the staged slot
 * only while it is marked unchanged, which is when the reader leaves it alone.
 */
export class ScopeWriter implements Scopes {
  private readonly fd: number;
  private readonly regions = new Map<number, Region>();
  private readonly record = Buffer.alloc(SCOPE_SIZE);

  constructor(fd: number) {
    this.fd = fd;
  }

  open(index: number, channels: number, maxFrames: number): boolean {
    if (!(index >= 0 && index < SCOPE_COUNT) || this.regions.has(index)) return false;
    const slotBytes = 4 * channels * maxFrames;
    const region = this.findRoom(SLOTS.length * slotBytes);
    if (!region) return false;
    this.regions.set(index, region);
    const { record } = this;
    const scope = SCOPES + index * SCOPE_SIZE;
    record.fill(0);
    SLOTS.forEach((slot, order) => {
      const field = ScopeField.slots + slot * SLOT_SIZE;
      record.writeBigInt64LE(BigInt(region.start + order * slotBytes - scope - field), field + SlotField.data);
      this.store(index, field, SLOT_SIZE);
    });
    record.writeInt32LE(maxFrames, ScopeField.maxFrames);
    record.writeInt32LE(channels, ScopeField.channels);
    this.store(index, ScopeField.maxFrames, 8);
    this.setActive(index, true);
    return true;
  }

  publish(index: number, samples: Float32Array, frames: number): void {
    const { record } = this;
    const scope = SCOPES + index * SCOPE_SIZE;
    const region = this.regions.get(index);
    readSync(this.fd, record, 0, SCOPE_SIZE, scope);
    const stage = record.readInt32LE(ScopeField.stage);
    const field = ScopeField.slots + stage * SLOT_SIZE;
    if (!region || !SLOTS.includes(stage) || record[field + SlotField.changed]) return;
    writeSync(this.fd, samples, 0, samples.byteLength, region.start + SLOTS.indexOf(stage) * samples.byteLength);
    record.writeInt32LE(frames, field + SlotField.frames);
    this.store(index, field + SlotField.frames, 4);
    record[field + SlotField.changed] = 1;
    this.store(index, field + SlotField.changed, 1);
  }

  close(index: number): void {
    if (this.regions.delete(index)) this.setActive(index, false);
  }

  private setActive(index: number, active: boolean): void {
    this.record.writeInt32LE(Number(active), ScopeField.active);
    this.store(index, ScopeField.active, 4);
  }

  private store(index: number, field: number, length: number): void {
    writeSync(this.fd, this.record, field, length, SCOPES + index * SCOPE_SIZE + field);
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
