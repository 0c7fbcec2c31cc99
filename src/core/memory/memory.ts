const PAGE = 1 << 16;

/** All that a 32-bit WebAssembly memory holds, less a page so that no address plus a length wraps. */
export const MAX_MEMORY_BYTES = 2 ** 32 - PAGE;

/** Bytes that a message to another thread need not copy, where the host lets threads share any. */
export function allocateForPosting(count: number): Uint8Array {
  return new Uint8Array(
    typeof SharedArrayBuffer === 'undefined' ? new ArrayBuffer(count) : new SharedArrayBuffer(count),
  );
}

/**
 * The shared WebAssembly memory, with typed views. Index them with `address >>> 2` (`>>> 3` for f64): compiled code
 * hands over addresses past 2 GiB as negative numbers. Growth replaces the views; older ones stay valid, but short.
 */
export class Memory {
  readonly wasm: WebAssembly.Memory;
  /** What it may grow to. */
  readonly maxBytes: number;
  /** How far an earlier engine may have left it other than zero. */
  staleBytes = 0;
  u8!: Uint8Array;
  i32!: Int32Array;
  f32!: Float32Array;
  f64!: Float64Array;

  constructor(bytes: number, maxBytes: number = MAX_MEMORY_BYTES) {
    this.maxBytes = Math.min(Math.ceil(maxBytes / PAGE) * PAGE, MAX_MEMORY_BYTES);
    this.wasm = new WebAssembly.Memory({
      initial: Math.ceil(bytes / PAGE),
      maximum: this.maxBytes / PAGE,
      shared: true,
    });
    this.refreshViews();
  }

  /** Grows to at least `bytes`. Returns false if the system or the address space does not allow it. */
  reserve(bytes: number): boolean {
    const missing = bytes - this.u8.length;
    if (missing <= 0) return true;
    if (bytes > this.maxBytes) return false;
    try {
      this.wasm.grow(Math.ceil(missing / PAGE));
    } catch {
      return false;
    }
    this.refreshViews();
    return true;
  }

  /** Readies it for another engine, as if it had been made with `bytes`. The heap zeroes the rest as it is needed. */
  recycle(bytes: number): void {
    this.u8.fill(0, 0, bytes);
    this.staleBytes = this.u8.length;
  }

  /** A view of `length` floats at `address`. */
  floats(address: number, length: number): Float32Array {
    return this.f32.subarray(address >>> 2, (address >>> 2) + length);
  }

  private refreshViews(): void {
    const { buffer } = this.wasm;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }
}
