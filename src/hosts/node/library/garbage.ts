// V8 does not count a shared WebAssembly memory when it decides whether to collect, so those of finished engines would
// pile up. It does count an ArrayBuffer, and one that is never touched takes no memory.
import { attempt } from '../attempt.ts';

const LEAST_BYTES = 4 << 20;
/** So many of the least add up to what makes V8 collect. */
const MOST_STAND_INS = 16;

/** A weak reference keeps each until a full collection, which is the kind that frees an engine. */
const standIns: WeakRef<ArrayBuffer>[] = [];

/** Tells V8 about how much an engine has left behind. */
export function reportGarbage(bytes: number): void {
  if (bytes >= LEAST_BYTES) attempt(() => standIns.push(new WeakRef(new ArrayBuffer(bytes))));
  if (standIns.length > MOST_STAND_INS) standIns.shift();
}
