const PREFIX = 4;

export function frame(packet: Uint8Array): Buffer {
  const framed = Buffer.allocUnsafe(PREFIX + packet.length);
  framed.writeUInt32BE(packet.length);
  framed.set(packet, PREFIX);
  return framed;
}

/** Splits a stream of length-prefixed packets, however it is cut up. It holds only bytes that have really come. */
export class Deframer {
  private held: Buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;

  push(chunk: Buffer): void {
    if (this.start === this.end) {
      this.held = chunk;
      this.start = 0;
      this.end = chunk.length;
      return;
    }
    if (this.end + chunk.length > this.held.length) {
      // Doubling keeps the cost linear for a packet that comes a byte at a time.
      const grown = Buffer.allocUnsafe(2 * (this.end - this.start) + chunk.length);
      this.end = this.held.copy(grown, 0, this.start, this.end);
      this.start = 0;
      this.held = grown;
    }
    this.end += chunk.copy(this.held, this.end);
  }

  /** The length that the next packet claims, once its prefix has come. */
  get nextLength(): number | undefined {
    return this.end - this.start < PREFIX ? undefined : this.held.readUInt32BE(this.start);
  }

  /** The next packet, once all of it has come. */
  take(): Buffer | undefined {
    const length = this.nextLength;
    if (length === undefined || this.end - this.start < PREFIX + length) return undefined;
    this.start += PREFIX + length;
    return this.held.subarray(this.start - length, this.start);
  }
}
