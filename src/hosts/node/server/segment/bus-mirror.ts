import { readSync, writeSync } from 'node:fs';
import { CONTROL_BUSES } from './layout.ts';

/** Each run of changed buses costs a system call. Past this many, the rest wait for the next turn. */
const MAX_WRITES = 128;

/** Keeps the engine's control buses and the segment's in step. Only changes are copied, so neither undoes the other. */
export class BusMirror {
  /** Whether the last `push` may have left changes for the next. */
  behind = false;
  private readonly fd: number;
  private readonly buses: Int32Array;
  /** The values that both sides last agreed on. Like the others, it holds floats' bits, so that NaN equals itself. */
  private readonly agreed: Int32Array;
  private readonly theirs: Int32Array;
  private readonly busBytes: Uint8Array;
  private readonly agreedBytes: Uint8Array;
  private readonly theirBytes: Uint8Array;
  private resumeAt = 0;

  constructor(fd: number, buses: Float32Array) {
    this.fd = fd;
    this.buses = new Int32Array(buses.buffer, buses.byteOffset, buses.length);
    this.agreed = new Int32Array(buses.length);
    this.theirs = new Int32Array(buses.length);
    this.busBytes = new Uint8Array(buses.buffer, buses.byteOffset, buses.byteLength);
    this.agreedBytes = new Uint8Array(this.agreed.buffer);
    this.theirBytes = new Uint8Array(this.theirs.buffer);
  }

  /** Takes in what clients have set. */
  pull(): void {
    const { buses, agreed, theirs } = this;
    readSync(this.fd, this.theirBytes, 0, theirs.byteLength, CONTROL_BUSES);
    if (Buffer.compare(this.theirBytes, this.agreedBytes) === 0) return;
    for (let bus = 0; bus < buses.length; bus++) {
      if (theirs[bus] !== agreed[bus]) buses[bus] = agreed[bus] = theirs[bus];
    }
  }

  /** Hands out what the engine has set. */
  push(): void {
    this.behind = Buffer.compare(this.busBytes, this.agreedBytes) !== 0;
    if (!this.behind) return;
    const { buses, agreed } = this;
    let bus = this.resumeAt;
    for (let writes = 0; bus < buses.length && writes < MAX_WRITES; bus++) {
      if (buses[bus] === agreed[bus]) continue;
      const first = bus;
      for (; bus < buses.length && buses[bus] !== agreed[bus]; bus++) agreed[bus] = buses[bus];
      writeSync(this.fd, this.agreedBytes, 4 * first, 4 * (bus - first), CONTROL_BUSES + 4 * first);
      writes++;
    }
    this.resumeAt = bus < buses.length ? bus : 0;
  }
}
