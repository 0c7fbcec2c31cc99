import type { Log } from '../../../../library/stage/host.ts';
import { baseUrl, blobsOf } from '../../page/files.ts';
import { installUGens } from '../../page/read-ugens.ts';
import { Peer } from '../../peer.ts';
import type { PageForScript, ScriptSide } from '../messages.ts';
import { type Piece, textsOf } from '../pieces/piece.ts';

const POLL_MS = 250;

export interface Overseer extends Partial<Pick<PageForScript, 'handOver'>> {
  readonly log: Log;
  /** For how many seconds it may be too busy to answer. */
  readonly patience: number;
  onOver?(): void;
}

/** The page's end of the worker that runs one version of a script. */
export class Script {
  readonly peer: Peer<ScriptSide>;
  private readonly worker = new Worker(new URL('script-worker.js', baseUrl()), { type: 'module', name: 'script' });
  private readonly ender = new AbortController();
  /** It aborts when the worker ends, for whatever reason. */
  readonly signal: AbortSignal = this.ender.signal;

  constructor(piece: Piece, overseer: Overseer) {
    const own: PageForScript = {
      log: (line) => overseer.log(String(line)),
      handOver: async () => overseer.handOver?.(),
      installUGens: (path) => installUGens(path, { base: baseUrl(), files: blobsOf(textsOf(piece)) }, this.signal),
    };
    this.peer = new Peer(this.worker, own);
    this.worker.onerror = ({ message }) =>
      this.end(new Error(`the script's worker failed: ${message ?? 'it did not load'}`));
    // Its download may take any time.
    this.peer.call('isOver').then(
      () => this.watch(piece, overseer),
      () => {},
    );
  }

  /** Its calls reject with `reason`. */
  end(reason?: unknown): void {
    this.worker.terminate();
    this.ender.abort(reason);
    this.peer.fail(this.signal.reason);
  }

  /** It counts its own polls and not the time, which also passes while the page itself is held up. */
  private watch({ files }: Piece, { patience, onOver }: Overseer): void {
    let unanswered = 0;
    const hear = (isOver: boolean): void => {
      unanswered = 0;
      if (isOver) onOver?.();
    };
    const timer = setInterval(() => {
      if (this.signal.aborted) clearInterval(timer);
      else if (unanswered++ === 0) this.peer.call('isOver').then(hear, () => {});
      else if (unanswered * POLL_MS > 1000 * patience) {
        this.end(
          new Error(`${files[0].name} was ended, as it was busy for ${patience} s; look for a loop that has no end`),
        );
      }
    }, POLL_MS);
  }
}
