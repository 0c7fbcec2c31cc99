// The page's side of the benchmark: each server in an AudioContext of its own, with one stopwatch for all.
import type * as Browser from 'tssynth/browser';

export interface Timing {
  readonly milliseconds: number;
  /** The mean square of the left channel. */
  readonly power: number;
}

export interface Entrant {
  /** Resolves once the server has performed them. */
  send(messages: readonly Browser.Message[]): Promise<void>;
  synths(): Promise<number>;
  /** Has the worklet render so many quanta in a row, as fast as it can. */
  time(quanta: number): Promise<Timing>;
}

interface SuperSonic {
  readonly node: { readonly input: AudioWorkletNode };
  init(): Promise<void>;
  send(...message: Browser.Message): Promise<void>;
  on(event: 'in', listener: (message: Browser.Message) => void): () => void;
}

/** It runs in the page, so it uses nothing from outside itself. Gives SuperSonic, and then tssynth at each block size. */
export async function startEntrants([urls, blockSizes]: readonly [
  { tssynth: string; packages: string },
  readonly number[],
]): Promise<Entrant[]> {
  /** Wraps whichever processor is registered next. */
  const STOPWATCH = `
    const register = registerProcessor;
    globalThis.registerProcessor = (name, Processor) => register(name, class extends Processor {
      constructor(options) {
        super(options);
        this.port.addEventListener('message', (event) => {
          if (!event.data.stopwatch) return;
          event.stopImmediatePropagation();
          const [inputs, outputs] = [[[]], [[new Float32Array(128), new Float32Array(128)]]];
          let power = 0;
          const began = Date.now();
          for (let count = 0; count < event.data.quanta; count++) {
            this.process(inputs, outputs, {});
            power += outputs[0][0][count % 128] ** 2;
          }
          event.data.stopwatch.postMessage({ milliseconds: Date.now() - began, power: power / event.data.quanta });
        }, { capture: true });
      }
    });`;

  async function newContext(): Promise<AudioContext> {
    const context = new AudioContext({ sampleRate: 48000 });
    await context.audioWorklet.addModule(URL.createObjectURL(new Blob([STOPWATCH], { type: 'text/javascript' })));
    return context;
  }

  const timerOf =
    ({ port }: AudioWorkletNode): Entrant['time'] =>
    (quanta) =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = ({ data }) => resolve(data);
        port.postMessage({ stopwatch: port2, quanta }, [port2]);
      });

  async function superSonic(): Promise<Entrant> {
    const { SuperSonic } = await import(`${urls.packages}/supersonic-scsynth/dist/supersonic.js`);
    const server: SuperSonic = new SuperSonic({
      audioContext: await newContext(),
      baseURL: `${urls.packages}/supersonic-scsynth/dist/`,
      coreBaseURL: `${urls.packages}/supersonic-scsynth-core/`,
      scsynthOptions: { maxWireBufs: 256 },
    });
    await server.init();
    const synths = (): Promise<number> =>
      new Promise((resolve) => {
        server.on('in', ([address, , , count]) => address === '/status.reply' && resolve(count as number));
        void server.send('/status');
      });
    return {
      async send(messages) {
        for (const message of messages) await server.send(...message);
        // Its own `sync` adds a long wait.
        await synths();
      },
      synths,
      time: timerOf(server.node.input),
    };
  }

  async function tssynth(blockSize: number): Promise<Entrant> {
    const { startServer }: typeof Browser = await import(urls.tssynth);
    const context = await newContext();
    const server = await startServer({ context, blockSize, compat: '3.14', loadDefs: false, timeout: 60 });
    server.node.connect(context.destination);
    return {
      async send(messages) {
        for (const message of messages) server.send(...message);
        await server.status();
      },
      synths: async () => (await server.status()).synths,
      time: timerOf(server.node as AudioWorkletNode),
    };
  }

  return Promise.all([superSonic(), ...blockSizes.map(tssynth)]);
}
