import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';

export type Ffi = typeof Koffi;

/** A C function. `async` calls it on another thread, and takes a Node callback last. */
export type Native<Args extends unknown[], Result> = ((...args: Args) => Result) & {
  async(...args: [...Args, (error: Error | null, result: Result) => void]): void;
};

let loaded: Ffi | undefined;

/** Throws where koffi, which is optional, has no binary. */
export function ffi(): Ffi {
  loaded ??= createRequire(import.meta.url)('koffi') as Ffi;
  return loaded;
}

/** A function of the C library, which the process has loaded already. */
export function libc<Args extends unknown[], Result>(prototype: string): Native<Args, Result> {
  return ffi().load(null).func(prototype);
}

/** For where C takes a callback. Such a one never waits for a JavaScript thread. */
export function libcAddress(name: string): bigint {
  return libc<[null, string], bigint>('void *dlsym(void *, const char *)')(null, name);
}

export function inBackground<Args extends unknown[], Result>(
  call: Native<Args, Result>,
  ...args: Args
): Promise<Result> {
  return new Promise((resolve, reject) => {
    call.async(...args, (error, result) => (error ? reject(error) : resolve(result)));
  });
}
