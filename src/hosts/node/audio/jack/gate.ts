// While the engine dozes, JACK's calls return without waking a JavaScript thread, which is most of an idle server's
// cost. No library has such a function, so it is these few instructions.
import { attempt } from '../../attempt.ts';
import { ffi, libc } from '../../ffi.ts';

const Protection = { readWrite: 3, readExecute: 5 } as const;
const PRIVATE_ANONYMOUS = 0x22;

/** int gate(frames, int *cycles) { if (*cycles <= 0) return callback(frames, cycles); --*cycles; return 0; } */
function x64Gate(callback: bigint): Uint8Array {
  const address = new Uint8Array(BigUint64Array.of(callback).buffer);
  return Uint8Array.of(
    ...[0xf3, 0x0f, 0x1e, 0xfa], // endbr64
    ...[0x83, 0x3e, 0x00], // cmp dword [rsi], 0
    ...[0x7e, 0x06], // jle past the ret
    ...[0xf0, 0xff, 0x0e], // lock dec dword [rsi]
    ...[0x31, 0xc0], // xor eax, eax
    ...[0xc3], // ret
    ...[0x48, 0xb8, ...address], // mov rax, callback
    ...[0xff, 0xe0], // jmp rax
  );
}

/**
 * A process callback that counts its argument's cell down to 0, and only then calls `callback`. On other processors it
 * is `callback` itself. It is never freed, as JACK's thread may outlive a client.
 */
export function behindGate(callback: bigint): bigint {
  return (process.arch === 'x64' && attempt(() => executable(x64Gate(callback)))) || callback;
}

function executable(code: Uint8Array): bigint | undefined {
  const map = libc<unknown[], bigint>('void *mmap(void *, size_t, int, int, int, long)');
  const page = map(null, code.length, Protection.readWrite, PRIVATE_ANONYMOUS, -1, 0);
  if (BigInt.asIntN(64, page) === -1n) return undefined;
  new Uint8Array(ffi().view(page, code.length)).set(code);
  return libc('int mprotect(void *, size_t, int)')(page, code.length, Protection.readExecute) === 0 ? page : undefined;
}
