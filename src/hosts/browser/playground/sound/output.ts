// The page's context and its server, each made when it is first wanted.
import type { Log } from '../../../../library/stage/host.ts';
import { type Server, startServer } from '../../page/server.ts';
import { TIMEOUT } from '../messages.ts';

/** The volume glides for about so long, so that its slider does not click. */
const GLIDE_SECONDS = 0.02;

export class Output {
  private readonly log: Log;
  private readonly onOpen: (mix: AudioNode) => void;
  private nodes: { readonly context: AudioContext; readonly mix: GainNode; readonly fader: GainNode } | undefined;
  private starting: Promise<Server> | undefined;
  private level = 1;

  /** `onOpen` is given the stereo sum of all that plays, before the volume. */
  constructor(log: Log, onOpen: (mix: AudioNode) => void) {
    this.log = log;
    this.onOpen = onOpen;
  }

  get time(): number {
    return this.nodes?.context.currentTime ?? 0;
  }

  set volume(level: number) {
    this.level = level;
    this.nodes?.fader.gain.setTargetAtTime(level, this.time, GLIDE_SECONDS);
  }

  /** Call it in a gesture, as a browser starts no sound outside one. */
  open(): { readonly context: AudioContext; readonly mix: AudioNode } {
    if (!this.nodes) {
      const context = new AudioContext({ latencyHint: 'balanced' });
      const mix = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
      this.nodes = { context, mix, fader: new GainNode(context, { gain: this.level }) };
      mix.connect(this.nodes.fader).connect(context.destination);
      this.onOpen(mix);
    }
    this.nodes.context.resume().catch(() => {});
    return this.nodes;
  }

  /** One that has failed is started anew. */
  server(): Promise<Server> {
    const { context, mix } = this.open();
    const forget = (): void => {
      this.starting = undefined;
    };
    this.starting ??= (async () => {
      // A stage sends the bundled defs that it plays.
      const server = await startServer({ context, loadDefs: false, timeout: TIMEOUT, log: this.log });
      server.node.connect(mix);
      server.stopped.then(forget, forget);
      await server.call('/notify', 1);
      return server;
    })();
    this.starting.catch(forget);
    return this.starting;
  }
}
