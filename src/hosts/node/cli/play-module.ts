// `tssynth play piece.ts`: the piece runs on a live stage, so it can go on for ever and be replaced as it plays.
import { setTimeout as sleep } from 'node:timers/promises';
import { escapeControls } from '../../../core/engine/log.ts';
import { venueOf } from '../../../library/client/client.ts';
import { DEFAULT_TIMEOUT, Session } from '../../../library/client/session.ts';
import { ownServer } from '../../../library/stage/live/host.ts';
import { Succession } from '../../../library/stage/live/succession.ts';
import type { PieceModule } from '../../../library/stage/piece-module.ts';
import { liveHost } from '../library/live-host.ts';
import { linkTo } from '../library/server.ts';
import { checkRequest, loadPiece, placed } from '../modules/load.ts';
import { Saves } from '../modules/watch.ts';
import type { ServerOptions } from '../server/options.ts';
import { startServer } from '../server/server.ts';
import { requestOf } from './piece.ts';
import type { Progress } from './progress.ts';
import type { PlayFlags } from './subcommand-flags.ts';
import { onStopSignal, print, printFailure } from './terminal.ts';
import { counted } from './wording.ts';

const POLL_MS = 20;

class Versions {
  private readonly file: string;
  private readonly progress: Progress;
  private readonly saves = new Saves();

  constructor(file: string, progress: Progress) {
    this.file = file;
    this.progress = progress;
    this.saves.add([file]);
  }

  async load(): Promise<PieceModule> {
    const files = new Set<string>();
    return loadPiece(this.file, files).finally(() => this.saves.add(files));
  }

  play(module: PieceModule, succession: Succession): Promise<boolean> {
    const onError = (error: unknown): void => this.progress.logOfStage(`ERROR: ${placed(error, this.file).message}`);
    return succession.play(module.default, onError).catch((error) => Promise.reject(placed(error, this.file)));
  }

  readonly report = (error: unknown): undefined => {
    this.progress.hide();
    printFailure(error);
    return undefined;
  };

  async watch(succession: Succession, signal: AbortSignal, isQuiet: boolean): Promise<void> {
    while (await this.saves.next(signal)) {
      const isTaken = await this.load()
        .then((module) => this.play(module, succession))
        .catch((error) => signal.aborted || this.report(error));
      this.progress.hide();
      const outcome = isTaken ? 'it takes over at the next bar' : 'the last version plays on';
      if (!isQuiet && !signal.aborted) print(`Saved ${escapeControls(this.file)}: ${outcome}`);
    }
  }
}

export async function playModule(
  file: string,
  flags: PlayFlags,
  progress: Progress,
  optionsFor: (channels: number) => Omit<ServerOptions, 'log'>,
): Promise<void> {
  checkRequest(file, requestOf(flags, undefined));
  if (flags.input !== undefined) throw new Error('only render takes an --input for a module');
  if (flags.seed !== undefined) throw new Error('only render takes a --seed for a module');
  const versions = new Versions(file, progress);
  // While it watches, a mistake at the start can be mended like any other.
  const tolerate = (error: unknown): undefined | Promise<never> =>
    flags.watch ? versions.report(error) : Promise.reject(error);
  const module = await versions.load().catch(tolerate);
  const channels = flags.channels ?? module?.channels ?? 2;
  const seconds = flags.duration ?? (flags.watch ? undefined : module?.duration) ?? Infinity;

  const stopper = new AbortController();
  const { signal } = stopper;
  const stop = (): void => stopper.abort();
  onStopSignal(stop);
  const options = optionsFor(channels);
  const server = await startServer({ ...options, log: progress.log, signal });
  server.stopped.then(stop, stop);
  try {
    const session = new Session('the server', DEFAULT_TIMEOUT);
    await session.open(linkTo(server));
    const log = (line: string): void => progress.logOfStage(line, flags.watch);
    const host = liveHost({ own: ownServer(options.engine, false), sharesDisk: flags.P === undefined, log });
    const succession = new Succession(venueOf(session, host));
    if (module) await versions.play(module, succession).catch(tolerate);
    const zero = host.clock.now() + host.latency;
    const length = Number.isFinite(seconds) ? `${seconds.toFixed(3)} s` : 'until Ctrl-C';
    const shape = `${counted(channels, 'channel')}, ${server.sampleRate} Hz`;
    if (!flags.quiet) print(`Playing ${escapeControls(file)}: ${length}, ${shape}`);
    if (flags.watch) void versions.watch(succession, signal, flags.quiet === true);
    const endsByItself = !flags.watch && !Number.isFinite(seconds);
    while (!signal.aborted && host.clock.now() - zero < seconds && !(endsByItself && succession.isOver)) {
      progress.show(Math.max(0, host.clock.now() - zero), seconds);
      await sleep(POLL_MS);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    progress.hide();
    stop();
    await server.stopped;
  }
}
