// Editors save in many ways, some by renaming, so the files are looked at in turn.
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 50;

function stampOf(file: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(file);
    return `${mtimeMs} ${ctimeMs} ${size}`;
  } catch {
    return 'missing';
  }
}

export class Saves {
  private readonly stamps = new Map<string, string>();

  add(files: Iterable<string>): void {
    for (const file of files) if (!this.stamps.has(file)) this.stamps.set(file, stampOf(file));
  }

  /** Resolves with true once a file has changed and come to rest, or with false at the signal. */
  async next(signal: AbortSignal): Promise<boolean> {
    for (let hasChanged = false; !signal.aborted; ) {
      await sleep(POLL_MS);
      const changed = [...this.stamps].filter(([file, stamp]) => stampOf(file) !== stamp);
      if (hasChanged && changed.length === 0) return !signal.aborted;
      for (const [file] of changed) this.stamps.set(file, stampOf(file));
      hasChanged = changed.length > 0;
    }
    return false;
  }
}
