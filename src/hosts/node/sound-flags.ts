// V8's flags for a process that makes live sound.
import { setFlagsFromString } from 'node:v8';

const HEAP_SWITCHES = [
  // Some seconds after a thread falls quiet, V8 would stop it to compact its heap. On an audio thread that is a click.
  'memory-reducer',
  // An audio thread must not wait for V8's helpers, which may have no core.
  'parallel-scavenge',
];

const OTHER_SWITCHES = [
  'compact',
  'concurrent-array-buffer-sweeping',
  // It would compile a def's functions at their first call, and again those of a command that has not come for a while.
  'wasm-lazy-compilation',
  'flush-bytecode',
];

function turn(switches: readonly string[], isOn: boolean): void {
  setFlagsFromString(switches.map((name) => `--${isOn ? '' : 'no-'}${name}`).join(' '));
}

/** Call it before the threads start. */
export function setHeapFlags(): void {
  turn(HEAP_SWITCHES, false);
}

/** Under these, V8 refuses Node's own bytecode, and a thread takes twice as long to start. So they come after that. */
export function setLateFlags(): void {
  turn(OTHER_SWITCHES, false);
  // Over a long set, garbage would take a hundred megabytes.
  setFlagsFromString('--heap-growing-percent=30');
  // V8 would shrink a resting compiler's young heap, and each new def would then wait for two collections.
  setFlagsFromString('--min-semi-space-size=4');
}

export function setUsualFlags(): void {
  turn([...HEAP_SWITCHES, ...OTHER_SWITCHES], true);
  setFlagsFromString('--heap-growing-percent=0 --min-semi-space-size=0 --semi-space-growth-factor=2');
}
