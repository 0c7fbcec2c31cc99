import { setTimeout as sleep } from 'node:timers/promises';
import { escapeControls, Verbosity } from '../../../core/engine/log.ts';
import type { SoundReader } from '../../../soundfile/index.ts';
import { isModule } from '../modules/names.ts';
import { type OpenScore, openScore, warningsOf } from '../render/open.ts';
import { NULL_DEVICE, type ServerOptions } from '../server/options.ts';
import { createScoreSetup } from '../server/score/stretch.ts';
import { startServer } from '../server/server.ts';
import { setLateFlags } from '../sound-flags.ts';
import { asAudioProcess } from './audio-process.ts';
import { feedScore } from './feed.ts';
import { silenceNativeNoise } from './native-noise.ts';
import { engineOf, locate, requestOf, withInput } from './piece.ts';
import { Progress } from './progress.ts';
import type { PlayFlags } from './subcommand-flags.ts';
import { onStopSignal, print } from './terminal.ts';
import { counted } from './wording.ts';

/** It hides the loads in the middle of a score, and is how long a change from outside takes to be heard. */
const LEAD_SECONDS = 1;
const WATCHING_LEAD_SECONDS = 0.25;
/** The device's buffers still hold the end of the piece for less than this. */
const DRAIN_MS = 300;

function serverOptions(
  flags: PlayFlags,
  score: Pick<OpenScore, 'channels' | 'piece' | 'needsInstalledDefs'>,
  input: SoundReader | undefined,
): Omit<ServerOptions, 'log'> {
  const engine = engineOf(flags, score.channels, input?.channels ?? 0);
  return {
    engine: { ...engine, threads: flags.T ?? 1, verbosity: Verbosity.warning, watchesFiles: flags.watch },
    address: '127.0.0.1',
    udpPort: undefined,
    tcpPort: undefined,
    password: undefined,
    inputDevice: NULL_DEVICE,
    outputDevice: flags.H,
    sampleRate: flags.rate ?? input?.sampleRate ?? score.piece?.sampleRate ?? 0,
    period: flags.Z,
    ahead: flags.ahead,
    clipLevel: flags.s,
    loadDefs: flags.D !== 0 && score.needsInstalledDefs,
    restrictedPath: flags.P,
    beforeAudioLibrary: () => silenceNativeNoise({ keepsRemarks: true }),
  };
}

function heading(file: string, score: OpenScore, sampleRate: number): string {
  const seconds = score.framesAt(sampleRate) / sampleRate;
  const length = Number.isFinite(seconds) ? `${seconds.toFixed(3)} s` : 'until Ctrl-C';
  return `Playing ${escapeControls(file)}: ${length}, ${counted(score.channels, 'channel')}, ${sampleRate} Hz`;
}

async function playWith(
  file: string,
  flags: PlayFlags,
  input: SoundReader | undefined,
  progress: Progress,
): Promise<void> {
  const request = requestOf(flags, input);
  let score = await openScore(locate(file), request);
  const setup = createScoreSetup(flags.watch ? WATCHING_LEAD_SECONDS : LEAD_SECONDS, flags.seed);
  const stopper = new AbortController();
  const { signal } = stopper;
  onStopSignal(() => stopper.abort());
  const server = await startServer({ ...serverOptions(flags, score, input), score: setup, log: progress.log, signal });
  const stop = (): void => stopper.abort();
  server.stopped.then(stop, stop);
  try {
    const { sampleRate } = server;
    // The device has the last word on the rate, and a front end may have built that into its defs.
    if (score.piece && sampleRate !== request.sampleRate) score = await openScore(file, { ...request, sampleRate });
    for (const warning of warningsOf(score, input, sampleRate)) progress.warn(warning);
    if (!flags.quiet) print(heading(file, score, sampleRate));
    const onProgress = (frames: number): void =>
      progress.show(frames / sampleRate, score.framesAt(sampleRate) / sampleRate);
    await feedScore(score, { server, setup, blockSize: flags.z, input, signal, onProgress });
    if (!signal.aborted) await sleep(DRAIN_MS);
  } finally {
    progress.hide();
    stop();
    await server.stopped;
  }
}

/** `tssynth play` */
export function play(file: string, flags: PlayFlags): Promise<boolean> {
  // It looks at stderr before that is diverted.
  const progress = new Progress(flags.quiet === true);
  // A piece may compile before the engine's thread has started.
  setLateFlags();
  return asAudioProcess(async () => {
    if (isModule(file)) {
      const optionsFor = (channels: number): Omit<ServerOptions, 'log'> =>
        serverOptions(flags, { channels, piece: undefined, needsInstalledDefs: false }, undefined);
      await (await import('./play-module.ts')).playModule(file, flags, progress, optionsFor);
    } else await withInput(flags, (input) => playWith(file, flags, input, progress));
    return progress.conclude();
  });
}
