// Brings a score to a live server, a little ahead of the sound, so that memory stays flat.
import { setTimeout as sleep } from 'node:timers/promises';
import { scoreTicksPerBlock } from '../../../core/osc/score-time.ts';
import { messagesOf, openMessage } from '../../../library/render/messages.ts';
import type { ScoreReader } from '../../../library/render/score-reader.ts';
import { commandName } from '../render/command-name.ts';
import type { OpenScore } from '../render/open.ts';
import type { Input } from '../render/performance.ts';
import type { ScoreSetup } from '../server/score/stretch.ts';
import type { RunningServer } from '../server/server.ts';

const STRETCH_SECONDS = 0.25;
/** How much the engine has in hand besides its lead, for when this thread is busy compiling. */
const RESERVE_SECONDS = 4;
const POLL_MS = 50;

export interface Feed {
  readonly server: Pick<RunningServer, 'sampleRate' | 'feed'>;
  readonly setup: ScoreSetup;
  readonly blockSize: number;
  readonly input: Input | undefined;
  readonly signal: AbortSignal;
  /** Gets the frames that have sounded. */
  onProgress(frames: number): void;
}

/** A copy of the reader's bundle after its size. A score plays on past /quit, so that becomes command 0, /none. */
function copyBundle({ bytes, start, end }: ScoreReader): Uint8Array {
  const copy = Uint8Array.from(bytes.subarray(start - 4, end));
  for (const message of messagesOf(copy.subarray(4))) {
    if (commandName(openMessage(message)?.address ?? '') === '/quit') message.fill(0);
  }
  return copy;
}

/** Resolves when the last frame has gone to the device, or the signal has come. */
export async function feedScore(score: OpenScore, feed: Feed): Promise<void> {
  const { server, setup, blockSize, input, signal } = feed;
  const { sampleRate } = server;
  const total = score.liveFramesAt(sampleRate);
  const ticksPerBlock = scoreTicksPerBlock({ sampleRate, blockSize });
  const stretchFrames = blockSize * Math.ceil((STRETCH_SECONDS * sampleRate) / blockSize);
  const waitFor = async (frame: number): Promise<void> => {
    while (setup.position[0] < frame && !signal.aborted) {
      await sleep(POLL_MS);
      feed.onProgress(Math.min(total, setup.position[0]));
    }
  };

  const reader = score.read();
  try {
    let more = await reader.read();
    for (let fed = 0; fed < total && !signal.aborted; fed += stretchFrames) {
      const frames = Math.min(stretchFrames, total - fed);
      const end = Math.ceil((fed + frames) / blockSize) * ticksPerBlock;
      const bundles: Uint8Array[] = [];
      for (; more && reader.time <= end; more = reader.advance() || (await reader.read())) {
        bundles.push(copyBundle(reader));
      }
      const samples = new Float32Array(stretchFrames * (input?.channels ?? 0));
      await input?.read(samples);
      const playedDefs = fed === 0 ? [...score.playedDefs] : [];
      server.feed({
        frames,
        isLast: fed + frames === total,
        bundles: Buffer.concat(bundles),
        input: samples,
        playedDefs,
      });
      await waitFor(fed - (setup.leadSeconds + RESERVE_SECONDS) * sampleRate);
    }
  } finally {
    await reader.close();
  }
  await waitFor(total);
}
