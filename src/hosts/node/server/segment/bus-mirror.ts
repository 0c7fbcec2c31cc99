import { CONTROL_BUSES } from './layout.ts';

/** Keeps the engine's control buses and the segment's in step. Only changes are copied, so neither undoes the other. */
export class BusMirror {
  private readonly ours: Buses;
  private readonly theirs: Buses;
  /** The values that both sides last agreed on. */
  private readonly agreed: Buses;

  constructor(segment: ArrayBuffer, buses: Float32Array) {
    this.ours = busesAt(buses.buffer, buses.byteOffset, buses.length);
    this.theirs = busesAt(segment, CONTROL_BUSES, buses.length);
    this.agreed = busesAt(new ArrayBuffer(buses.byteLength), 0, buses.length);
  }

  /** Takes in what clients have set. */
  pull(): void {
    this.copyChanges(this.theirs, this.ours);
  }

  /** Hands out what the engine has set. */
  push(): void {
    this.copyChanges(this.ours, this.theirs);
  }

  private copyChanges(source: Buses, target: Buses): void {
    if (Buffer.compare(source.bytes, this.agreed.bytes) === 0) return;
    const from = source.bits;
    const to = target.bits;
    const agreed = this.agreed.bits;
    for (let bus = 0; bus < agreed.length; bus++) {
      const bits = from[bus];
      if (bits !== agreed[bus]) to[bus] = agreed[bus] = bits;
    }
  }
}

/** Floats are compared by their bits, so that NaN equals itself. */
interface Buses {
  readonly bits: Int32Array;
  readonly bytes: Uint8Array;
}

function busesAt(memory: ArrayBufferLike, offset: number, count: number): Buses {
  return { bits: new Int32Array(memory, offset, count), bytes: new Uint8Array(memory, offset, 4 * count) };
}
