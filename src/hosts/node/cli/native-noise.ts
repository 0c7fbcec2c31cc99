import { spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { libc } from '../ffi.ts';
import { redirectOutput, redirectRemarks } from './terminal.ts';

function discard(fd: number): void {
  const nowhere = openSync('/dev/null', 'w');
  try {
    libc('int dup2(int, int)')(nowhere, fd);
  } catch {
    // Without koffi: `open` takes the lowest free descriptor, unless another thread is quicker.
    closeSync(fd);
    openSync('/dev/null', 'w');
  }
  closeSync(nowhere);
}

/** Node cannot copy a descriptor either, so a child holds the real one. Detached, it outlives Ctrl-C, and ends with us. */
function divert(fd: number, redirect: (stream: Writable) => void): void {
  const relay = spawn('cat', { stdio: ['pipe', fd, 'ignore'], detached: true }).on('error', () => {});
  if (relay.pid === undefined) return;
  discard(fd);
  redirect(relay.stdin as Writable);
  relay.unref();
  // Wait for the last lines, or a shell would print its prompt before them.
  process.once('beforeExit', () => {
    relay.stdin?.end();
    relay.ref();
  });
}

/**
 * ALSA, JACK and the audio library print straight to descriptors 1 and 2, and clients take that for errors. This
 * points both at /dev/null.
 */
export function silenceNativeNoise({ keepsRemarks = false }: { keepsRemarks?: boolean } = {}): void {
  if (process.platform === 'win32') return;
  if (keepsRemarks) divert(2, redirectRemarks);
  else discard(2);
  // Only the search for JACK prints to stdout.
  if (process.platform === 'linux') divert(1, redirectOutput);
}
