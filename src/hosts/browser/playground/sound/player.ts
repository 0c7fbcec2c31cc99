// Plays one piece after another. Each plays on until the next has begun, so a mistake stops nothing.
import { messageOf } from '../../../../core/engine/errors.ts';
import type { Log } from '../../../../library/stage/host.ts';
import { type Playback, play } from '../../page/play.ts';
import type { Server } from '../../page/server.ts';
import { isScript, type Piece, textsOf } from '../pieces/piece.ts';
import type { Output } from './output.ts';
import { Versions } from './versions.ts';

export type State = 'stopped' | 'starting' | 'waiting' | 'playing';

export class Player {
  private readonly output: Output;
  private readonly log: Log;
  private attempt: AbortController | undefined;
  private scripts: { readonly server: Server; readonly versions: Versions } | undefined;
  /** With no playback, it is a script. */
  private current: { readonly startTime: number; readonly playback?: Playback } | undefined;

  constructor(output: Output, log: Log) {
    this.output = output;
    this.log = log;
  }

  get state(): State {
    if (this.attempt) return 'starting';
    if (!this.current) return 'stopped';
    return !this.current.playback && this.output.time < this.current.startTime ? 'waiting' : 'playing';
  }

  /** It rejects for a mistake, and resolves if another call has come first. */
  async play(piece: Piece): Promise<void> {
    this.attempt?.abort();
    const attempt = new AbortController();
    this.attempt = attempt;
    try {
      await (isScript(piece.files[0].name)
        ? this.playScript(piece, attempt.signal)
        : this.playText(piece, attempt.signal));
    } catch (error) {
      if (!attempt.signal.aborted && (error as Error).name !== 'AbortError') throw error;
    } finally {
      if (this.attempt === attempt) this.attempt = undefined;
    }
  }

  stop(): void {
    this.attempt?.abort();
    this.current?.playback?.stop();
    this.scripts?.versions.stop();
    [this.attempt, this.current] = [undefined, undefined];
  }

  private async playScript(piece: Piece, signal: AbortSignal): Promise<void> {
    const startTime = await this.versionsOn(await this.output.server()).play(piece, signal);
    if (startTime === undefined) return;
    this.current?.playback?.stop();
    this.current = { startTime };
  }

  private async playText(piece: Piece, signal: AbortSignal): Promise<void> {
    const { context, mix } = this.output.open();
    const playback = await play(piece.files[0].name, { files: textsOf(piece), context, signal, log: this.log });
    signal.throwIfAborted();
    playback.node.connect(mix);
    if (this.current?.playback) this.current.playback.stop();
    else if (this.current) this.scripts?.versions.stop();
    this.current = { startTime: playback.startTime, playback };
    void playback.ended.catch((error) => this.log(`ERROR: ${messageOf(error)}`)).then(() => this.noteEnd(playback));
  }

  private versionsOn(server: Server): Versions {
    if (this.scripts?.server === server) return this.scripts.versions;
    const versions = new Versions(server, this.log, () => this.noteEnd(undefined));
    this.scripts = { server, versions };
    server.stopped.catch(() => this.stop());
    return versions;
  }

  private noteEnd(playback: Playback | undefined): void {
    if (this.current?.playback === playback) this.current = undefined;
  }
}
