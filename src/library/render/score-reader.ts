import { messageOf } from '../../core/engine/errors.ts';
import type { Upcoming } from '../../core/engine/foresight.ts';
import { LIMITS } from '../../core/engine/limits.ts';
import { bundleTime, checkBundle, isBundle, readInt32, TICKS_PER_SECOND } from '../../core/osc/packet.ts';

/** The bytes of a score, in pieces of any size. Each only has to last until the next is asked for. */
export type ScoreSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const SIZE_FIELD = 4;

/** Reads a binary score: bundles in time order, each after its int32 size. Only a piece is in memory at a time. */
export class ScoreReader {
  /** The current bundle, from `start` to `end` of `bytes`. The next `read` may overwrite it. */
  bytes: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;
  /** Its time in ticks. */
  time = Number.NEGATIVE_INFINITY;
  /** Where in the score `bytes` begins. */
  private offset = 0;
  private readonly pieces: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  private readonly warn: (line: string) => void;
  private readonly name: string;

  constructor(source: ScoreSource, warn: (line: string) => void, name: string = 'score') {
    this.name = name;
    this.pieces = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
    this.warn = warn;
  }

  get bundle(): Uint8Array {
    return this.bytes.subarray(this.start, this.end);
  }

  /** Moves to the next bundle if it has been read already, which spares the caller an await. */
  advance(): boolean {
    const needed = this.needed();
    if (this.end + needed > this.bytes.length) return false;
    const { bytes } = this;
    const start = this.end + SIZE_FIELD;
    const end = this.end + needed;
    if (!isBundle(bytes, start, end)) throw this.error('the packet is not a bundle');
    try {
      checkBundle(bytes, start, end, LIMITS.bundleNesting);
    } catch (error) {
      throw this.error(messageOf(error));
    }
    const time = bundleTime(bytes, start, 0);
    if (time < this.time) throw this.error(`the bundle for ${seconds(time)} is out of order`);
    this.start = start;
    this.end = end;
    this.time = time;
    return true;
  }

  /** Moves to the next bundle. Returns false at the end of the score. */
  async read(): Promise<boolean> {
    while (!this.advance()) {
      const needed = this.needed();
      this.bytes.copyWithin(0, this.end);
      this.bytes = this.bytes.subarray(0, this.bytes.length - this.end);
      this.offset += this.end;
      this.start = this.end = 0;
      while (this.bytes.length < needed) {
        const { done, value } = await this.pieces.next();
        if (done) return this.finish(this.bytes.length, needed);
        this.append(value);
      }
    }
    return true;
  }

  /** Shows the current bundle and those that have been read after it. See `Upcoming`. */
  peek(look: Parameters<Upcoming['peek']>[0]): number {
    const { start, end, time } = this;
    try {
      while (look(this.time, this.bytes, this.start, this.end) && this.advance());
    } catch {
      // A fault is reported when the score gets there.
    }
    const reached = this.time;
    this.start = start;
    this.end = end;
    this.time = time;
    return reached;
  }

  /** Lets go of the source, if the score is not read to its end. */
  async close(): Promise<void> {
    await this.pieces.return?.();
  }

  /** One buffer serves the whole score, so that a long one leaves no more to the collector than a short one. */
  private append(piece: Uint8Array): void {
    const { bytes } = this;
    const length = bytes.length + piece.length;
    const hasRoom = length <= bytes.buffer.byteLength;
    this.bytes = new Uint8Array(hasRoom ? bytes.buffer : new ArrayBuffer(Math.ceil(1.5 * length)), 0, length);
    if (!hasRoom) this.bytes.set(bytes);
    this.bytes.set(piece, bytes.length);
  }

  /** The bytes that the next bundle takes with its size field, as far as is known. */
  private needed(): number {
    if (this.end + SIZE_FIELD > this.bytes.length) return SIZE_FIELD;
    const size = readInt32(this.bytes, this.end) >>> 0;
    if (size > LIMITS.packetBytes) {
      throw this.error(
        `the packet claims ${size} bytes (the limit is ${LIMITS.packetBytes}); is this a binary OSC score?`,
      );
    }
    return SIZE_FIELD + size;
  }

  private finish(left: number, needed: number): false {
    if (left >= SIZE_FIELD) throw this.error(`it is cut short, ${needed - left} bytes before the end of a bundle`);
    if (left > 0) this.warn(`WARNING: ${this.error(`${left} stray bytes at the end are ignored`).message}`);
    return false;
  }

  private error(cause: string): Error {
    const after = Number.isFinite(this.time) ? `, after the bundle for ${seconds(this.time)}` : '';
    return new Error(`${this.name}, byte ${this.offset + this.end}${after}: ${cause}`);
  }
}

function seconds(ticks: number): string {
  return `${Number((ticks / TICKS_PER_SECOND).toFixed(9))} s`;
}
