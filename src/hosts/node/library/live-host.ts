// Gives a live stage Node's clock and disk.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { type LiveHost, USUAL_LATENCY } from '../../../library/stage/live/host.ts';
import { systemClock } from '../../../library/stage/live/wall-clock.ts';
import type { BufferContents } from '../../../library/stage/sounds.ts';
import { formatOf } from '../../../soundfile/output-format.ts';
import { WallClock } from '../audio/wall-clock.ts';
import { DISK } from './stage-files.ts';

const now = (): number => performance.now() / 1000;

async function withFile(contents: BufferContents, use: (path: string) => Promise<unknown>): Promise<void> {
  const { createSoundFile } = await import('../files/sound-files.ts');
  const { channels, sampleRate = 0 } = contents;
  const samples = await contents.samples?.();
  const folder = await mkdtemp(path.join(tmpdir(), 'tssynth-'));
  try {
    const file = path.join(folder, 'buffer.wav');
    const writer = await createSoundFile(file, { header: 'wav', sampleFormat: 'float', channels, sampleRate });
    try {
      if (samples) writer.write(samples);
    } finally {
      writer.close();
    }
    await use(file);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function liveHost(
  settings: Pick<LiveHost, 'sharesDisk' | 'own'> & Partial<Pick<LiveHost, 'latency' | 'log'>>,
): LiveHost {
  const { sharesDisk, own, latency = USUAL_LATENCY, log = (line) => console.error(line) } = settings;
  return {
    sharesDisk,
    own,
    latency,
    // In a task of its own, so that one that throws does not stop the loops.
    log: (line) => queueMicrotask(() => log(line)),
    clock: systemClock(now, new WallClock(now, () => Date.now() / 1000, performance.timeOrigin / 1000)),
    files: DISK,
    withFile,
    recordingFile: (file, format) => ({ path: sharesDisk ? path.resolve(file) : file, ...formatOf(file, format) }),
  };
}
