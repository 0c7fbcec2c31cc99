// Stand-ins for what other systems, and other people's disks, do differently.
import { cpSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';

const ROOT = path.resolve(import.meta.dirname, '../..');

export const WINDOWS_TICK_MS = 15.625;

/** Makes a program's sleeps as coarse as this. */
export const coarseTimers = (tick = WINDOWS_TICK_MS) => ({
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(import.meta.dirname, 'coarse-timers.cjs'))}`,
  TICK_MS: `${tick}`,
});

/** Changes `process.platform` until the test ends. */
export function pretendPlatform(value: NodeJS.Platform) {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }));
}

/** It means something else to a URL or a shell, and Windows allows it. */
export const ODD_NAME = "C# music & Zoë's 100%25 音";
export const ODD_POSIX_NAME = `${ODD_NAME} [why?] $HOME`;

/** Copies the built package to a folder, and gives its command. */
export function copyPackage(folder: string) {
  for (const part of ['package.json', 'bin', 'dist', 'synthdefs']) {
    cpSync(path.join(ROOT, part), path.join(folder, part), { recursive: true });
  }
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  return path.join(folder, 'bin/tssynth');
}
