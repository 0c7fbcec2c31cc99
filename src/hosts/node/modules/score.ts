// Runs a module's piece on a score.
import type { PieceRequest } from '../../../core/pieces/piece.ts';
import { HostlessScore } from '../../../library/score.ts';
import type { Log } from '../../../library/stage/host.ts';
import type { Layout } from '../../../library/stage/pools.ts';
import { DISK } from '../library/stage-files.ts';
import { checkRequest, loadPiece, placed } from './load.ts';

export interface ModuleRequest extends PieceRequest {
  /** The engine's counts, if they may be below the usual ones. */
  readonly layout?: Omit<Layout, 'hardware'>;
  /** Takes the piece's warnings, and its patterns' errors. */
  readonly log?: Log;
}

/** Node would end without a word. */
async function unlessStuck(work: unknown): Promise<void> {
  let complain = (): void => {};
  const stuck = new Promise((_, reject) => {
    complain = () => reject(new Error('its function waits for something that never comes'));
  });
  process.once('beforeExit', complain);
  await Promise.race([work, stuck]).finally(() => process.off('beforeExit', complain));
}

export async function scoreOfModule(
  file: string,
  request: ModuleRequest,
  files: Set<string>,
): Promise<{ bytes: Uint8Array; seconds: number; channels: number }> {
  checkRequest(file, request);
  const module = await loadPiece(file, files);
  const { seconds = module.duration, channels = module.channels, layout, log } = request;
  const score = new HostlessScore(DISK, { duration: seconds, channels, log }, layout);
  try {
    await unlessStuck(module.default(score));
    return { bytes: score.toBytes(), seconds: score.duration, channels: score.channels };
  } catch (error) {
    const { message, cause } = placed(error, file);
    throw new Error(message.replace(/needs a duration$/, '$&; give it a --duration, or export one'), { cause });
  }
}
