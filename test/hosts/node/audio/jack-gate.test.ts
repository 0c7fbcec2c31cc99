import { expect, test } from 'vitest';
import { behindGate } from '../../../../src/hosts/node/audio/jack/gate.ts';
import { ffi } from '../../../../src/hosts/node/ffi.ts';

test.runIf(process.platform === 'linux' && process.arch === 'x64')('the gate counts cycles down, then calls', () => {
  const { call, pointer, proto, register, unregister } = ffi();
  const callbackType = proto('int', ['uint32_t', 'void *']);
  const callback = register((frames: number) => frames + 1, pointer(callbackType));
  const gate = behindGate(callback);
  const cycles = new Int32Array(new SharedArrayBuffer(4)).fill(2);
  expect([1, 2, 3, 4].map((frames) => call(gate, callbackType, frames, cycles))).toEqual([0, 0, 4, 5]);
  expect(cycles[0]).toBe(0);
  unregister(callback);
});
