// A one-way queue of packets between two threads. It is a stream of bytes, so a packet may be longer than the ring.

/** Byte counts wrap, so only their difference has a meaning. */
const Cell = { written: 0, read: 1, count: 2 } as const;

/** Before each packet: its kind, its client and its length, an i32 each. */
const HEADER_WORDS = 3;

const SCRATCH_SIZE = 1 << 16;

/** Packets up to this long, as notes and most replies are, pass without leaving garbage. */
const SHORT = 2048;

export interface SharedPacketRing {
  readonly cells: Int32Array;
  readonly bytes: Uint8Array;
}

/** `capacity` is a power of two. */
export function createPacketRing(capacity: number): SharedPacketRing {
  return {
    cells: new Int32Array(new SharedArrayBuffer(4 * Cell.count)),
    bytes: new Uint8Array(new SharedArrayBuffer(capacity)),
  };
}

/** Short copies go byte by byte, since a view would be garbage. */
function copy(source: Uint8Array, from: number, target: Uint8Array, to: number, length: number): void {
  if (length > SHORT) target.set(source.subarray(from, from + length), to);
  else for (let i = 0; i < length; i++) target[to + i] = source[from + i];
}

/** Never blocks and never loses a packet: what does not fit waits in a backlog. */
export class PacketWriter {
  /** Bytes that wait for `flush`. */
  backlogSize = 0;
  private readonly ring: SharedPacketRing;
  private readonly header = new Int32Array(HEADER_WORDS);
  private readonly headerBytes = new Uint8Array(this.header.buffer);
  private readonly backlog: Uint8Array[] = [];
  private announced = 0;

  constructor(ring: SharedPacketRing) {
    this.ring = ring;
  }

  write(kind: number, client: number, packet: Uint8Array, length: number = packet.length): void {
    this.header[0] = kind;
    this.header[1] = client;
    this.header[2] = length;
    this.append(this.headerBytes, this.headerBytes.length);
    this.append(packet, length);
  }

  /** Moves what it can of the backlog to the ring, and wakes a reader that waits. */
  flush(): void {
    const { backlog } = this;
    let done = 0;
    for (; done < backlog.length; done++) {
      const pushed = this.push(backlog[done], backlog[done].length);
      this.backlogSize -= pushed;
      if (pushed < backlog[done].length) {
        backlog[done] = backlog[done].subarray(pushed);
        break;
      }
    }
    if (done > 0) backlog.splice(0, done);
    const { cells } = this.ring;
    if (cells[Cell.written] === this.announced) return;
    this.announced = cells[Cell.written];
    Atomics.notify(cells, Cell.written);
  }

  private append(bytes: Uint8Array, length: number): void {
    const pushed = this.backlogSize === 0 ? this.push(bytes, length) : 0;
    if (pushed === length) return;
    this.backlog.push(new Uint8Array(bytes.subarray(pushed, length)));
    this.backlogSize += length - pushed;
  }

  private push(source: Uint8Array, wanted: number): number {
    const { cells, bytes } = this.ring;
    const written = cells[Cell.written];
    const length = Math.min(wanted, bytes.length - ((written - Atomics.load(cells, Cell.read)) | 0));
    const position = written & (bytes.length - 1);
    const beforeEnd = Math.min(length, bytes.length - position);
    copy(source, 0, bytes, position, beforeEnd);
    copy(source, beforeEnd, bytes, 0, length - beforeEnd);
    Atomics.add(cells, Cell.written, length);
    return length;
  }
}

export class PacketReader {
  private readonly ring: SharedPacketRing;
  private readonly header = new Int32Array(HEADER_WORDS);
  private readonly headerBytes = new Uint8Array(this.header.buffer);
  private readonly scratch = new Uint8Array(SCRATCH_SIZE);
  /** Views of the scratch, by their length. */
  private readonly views = new Array<Uint8Array | undefined>(SHORT + 1).fill(undefined);
  /** The packet that is being read, once its header is in. */
  private body: Uint8Array | undefined;
  private filled = 0;

  constructor(ring: SharedPacketRing) {
    this.ring = ring;
  }

  /** These two describe the packet that `read` last returned. */
  get kind(): number {
    return this.header[0];
  }

  get client(): number {
    return this.header[1];
  }

  get empty(): boolean {
    return Atomics.load(this.ring.cells, Cell.written) === this.ring.cells[Cell.read];
  }

  /** The next packet, if all of it has come. Its bytes are only valid until the next call. */
  read(): Uint8Array | undefined {
    if (!this.body) {
      if (!this.fill(this.headerBytes)) return undefined;
      this.body = this.roomFor(this.header[2]);
    }
    const { body } = this;
    if (!this.fill(body)) return undefined;
    this.body = undefined;
    return body;
  }

  /** Resolves when there are bytes to read. It does not keep the process alive. */
  async readable(): Promise<void> {
    const { cells } = this.ring;
    await Atomics.waitAsync(cells, Cell.written, cells[Cell.read]).value;
  }

  private roomFor(length: number): Uint8Array {
    if (length > SCRATCH_SIZE) return new Uint8Array(length);
    if (length > SHORT) return this.scratch.subarray(0, length);
    this.views[length] ??= this.scratch.subarray(0, length);
    return this.views[length];
  }

  private fill(target: Uint8Array): boolean {
    const { cells, bytes } = this.ring;
    const read = cells[Cell.read];
    const length = Math.min(target.length - this.filled, (Atomics.load(cells, Cell.written) - read) | 0);
    const position = read & (bytes.length - 1);
    const beforeEnd = Math.min(length, bytes.length - position);
    copy(bytes, position, target, this.filled, beforeEnd);
    copy(bytes, 0, target, this.filled + beforeEnd, length - beforeEnd);
    Atomics.add(cells, Cell.read, length);
    this.filled += length;
    if (this.filled < target.length) return false;
    this.filled = 0;
    return true;
  }
}
