// The AudioWorkletProcessor of a live server.
import { loadPartsWith } from '../import-part.ts';
import { type PageForWorklet, PROCESSOR, type WorkletSide } from '../messages.ts';
import { Peer } from '../peer.ts';
import { LiveEngine } from './live-engine.ts';

declare const currentFrame: number;
declare const currentTime: number;
declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: new () => unknown): void;

const NO_CHANNELS: readonly Float32Array[] = [];

/** The modules that the page has added to this scope, which has no `import()`. */
export const parts: Map<string, unknown> = new Map();

/** The servers of one context share this scope, so the page of any that still runs will do. */
const pages = new Set<Peer<PageForWorklet>>();

loadPartsWith(async (name) => {
  await Promise.any(Array.from(pages, (page) => page.call('addPart', name))).catch(({ errors }) => {
    throw errors[0] ?? new Error('the server has stopped');
  });
  return parts.get(name);
});

class Processor extends AudioWorkletProcessor {
  private live: LiveEngine | undefined;
  private isStopped = false;

  constructor() {
    super();
    const own: WorkletSide = {
      start: (options, loadDefs, lines) => {
        this.live = new LiveEngine(options, page, lines);
        return this.live.start(loadDefs);
      },
      accept: (client, { port }) => this.live?.clients.accept(client, port),
      drop: (client) => this.live?.clients.drop(client),
      setRunning: (isRunning) => this.live?.setRunning(isRunning, currentTime),
      renewDefs: (ugens) => this.live?.renewDefs(ugens),
      closeFiles: () => this.live?.closeFiles(),
      stop: () => {
        this.live?.stop();
        this.live = undefined;
        this.isStopped = true;
        pages.delete(page);
      },
    };
    const page: Peer<PageForWorklet> = new Peer(this.port, own);
    pages.add(page);
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    this.live?.render(currentFrame, inputs[0] ?? NO_CHANNELS, outputs[0]);
    return !this.isStopped;
  }
}

registerProcessor(PROCESSOR, Processor);
