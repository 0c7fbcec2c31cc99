// For `node --require`, which reaches every thread: a sleep ends at a tick of TICK_MS, as on Windows.
const tick = Number(process.env.TICK_MS);

function untilTick(milliseconds) {
  const now = Number(process.hrtime.bigint()) / 1e6;
  return Number.isFinite(milliseconds) && milliseconds > 0
    ? Math.ceil((now + milliseconds) / tick) * tick - now
    : milliseconds;
}

const { wait, waitAsync } = Atomics;
Atomics.wait = (cells, index, value, timeout) => wait(cells, index, value, untilTick(timeout));
Atomics.waitAsync = (cells, index, value, timeout) => waitAsync(cells, index, value, untilTick(timeout));

const timers = require('node:timers/promises');
const [after, sleep] = [setTimeout, timers.setTimeout];
globalThis.setTimeout = (callback, delay = 1, ...args) => after(callback, untilTick(delay), ...args);
timers.setTimeout = (delay = 1, ...args) => sleep(untilTick(delay), ...args);
require('node:module').syncBuiltinESMExports();
