// Brings a sound to a live server, by the quickest way that works there.
import { CommandError } from '../../client/errors.ts';
import { allocation, type BufferContents, upload } from '../sounds.ts';
import type { Venue } from './venue.ts';

/** Between two waits for the server. More could overflow a UDP socket's buffer. */
const MESSAGES_IN_BURST = 8;

/** A server may lack the format, or be confined to a folder. */
async function succeeds(attempt: Promise<unknown> | undefined): Promise<boolean> {
  try {
    await attempt;
    return attempt !== undefined;
  } catch (error) {
    if (error instanceof CommandError) return false;
    throw error;
  }
}

async function transfer({ session, host }: Venue, index: number, contents: BufferContents): Promise<void> {
  if (host.sharesDisk && contents.samples) {
    const read = (path: string): Promise<unknown> => session.call(['/b_allocRead', index, path]);
    if (contents.path !== undefined && (await succeeds(read(contents.path)))) return;
    // Only a file can give a buffer its rate in scsynth 3.13.
    if (await succeeds(host.withFile?.(contents, read))) return;
  }
  await session.call(allocation(index, contents));
  if (!contents.samples) return;
  let count = 0;
  for (const message of upload(index, await contents.samples())) {
    if (++count % MESSAGES_IN_BURST === 0) await session.call(message);
    else session.sendNow([message]);
  }
}

/** Resolves with the rate that the buffer has on the server. */
export async function fillBuffer(venue: Venue, index: number, contents: BufferContents): Promise<number> {
  await transfer(venue, index, contents);
  const [{ args }] = await venue.session.call(['/b_query', index]);
  const [{ label, sampleRate: wanted }, sampleRate] = [contents, args[3] as number];
  if (wanted !== undefined && Math.fround(wanted) !== sampleRate) {
    venue.host.log(`WARNING: ${label} has ${wanted} Hz, but this server can only take it as ${sampleRate} Hz`);
  }
  return sampleRate;
}
