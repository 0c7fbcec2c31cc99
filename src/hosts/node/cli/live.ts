import { Verbosity } from '../../../core/engine/log.ts';
import { startServer } from '../server/server.ts';
import { setLateFlags } from '../sound-flags.ts';
import { asAudioProcess } from './audio-process.ts';
import { engineSettings, type Flags } from './flags.ts';
import { silenceNativeNoise } from './native-noise.ts';
import { onStopSignal, print, unreadOutput } from './terminal.ts';
import { loadUGensIfAble } from './ugens.ts';

/** A client that never reads our stdout loses the lines past this many bytes, and we keep our memory. */
const MAX_UNREAD = 4 << 20;

function log(line: string): void {
  if (unreadOutput() < MAX_UNREAD) print(line);
}

/** `-u` and `-t` */
export async function serve(flags: Flags): Promise<void> {
  const [inputDevice, outputDevice = inputDevice, ...surplus] = flags.H ?? [];
  if (surplus.length > 0) throw new Error('-H takes one name or two; put a name that has spaces in quotes');
  if (flags.httpOrigin && flags.http === undefined) throw new Error('--http-origin needs --http');
  if (flags.L && flags.V >= Verbosity.information) print('Memory is not locked: -L has no effect.');

  await loadUGensIfAble(flags, log);

  const stopper = new AbortController();
  onStopSignal(() => stopper.abort());
  await asAudioProcess(async () => {
    const server = await startServer({
      engine: engineSettings(flags),
      address: flags.B,
      udpPort: flags.u,
      tcpPort: flags.t,
      http: flags.http === undefined ? undefined : { port: flags.http, origins: flags.httpOrigin ?? [] },
      password: flags.p,
      inputDevice,
      outputDevice,
      sampleRate: flags.S,
      period: flags.Z,
      ahead: flags.ahead,
      clipLevel: flags.s,
      loadDefs: flags.D !== 0,
      restrictedPath: flags.P,
      afterEngineLoads: setLateFlags,
      beforeAudioLibrary: silenceNativeNoise,
      log,
      signal: stopper.signal,
    });
    await server.stopped;
  });
}
