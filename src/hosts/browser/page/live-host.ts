// Gives a live stage a page's files.
import { logToConsole, soon } from '../../../library/globals.ts';
import { type LiveHost, USUAL_LATENCY } from '../../../library/stage/live/host.ts';
import type { BufferContents } from '../../../library/stage/sounds.ts';
import { formatOf } from '../../../soundfile/output-format.ts';
import { WEB } from './files.ts';

/** A server on the same origin reads it by its URL. */
async function withFile(contents: BufferContents, use: (path: string) => Promise<unknown>): Promise<void> {
  const { WAV } = await import('../../../soundfile/containers/wav.ts');
  const { channels, sampleRate = 0 } = contents;
  const samples = (await contents.samples?.()) ?? new Float32Array();
  const header = WAV.header({ channels, sampleRate, sampleFormat: 'float' }, samples.byteLength);
  const url = URL.createObjectURL(new Blob([header, samples] as BlobPart[]));
  await use(url).finally(() => URL.revokeObjectURL(url));
}

export function liveHost(
  settings: Pick<LiveHost, 'clock' | 'own'> & Partial<Pick<LiveHost, 'latency' | 'log' | 'files'>>,
): LiveHost {
  const { clock, own, latency = USUAL_LATENCY, log = logToConsole, files = WEB } = settings;
  return {
    clock,
    own,
    latency,
    log: (line) => soon(() => log(line)),
    sharesDisk: own !== undefined,
    files,
    withFile,
    recordingFile: (path, format) => ({ path, ...formatOf(path, format) }),
  };
}
