// Plays a piece as a worker renders it, a few seconds ahead. So it has a render's samples, and no load in it is heard.
import { checkOptions } from '../../../library/checks.ts';
import { logToConsole } from '../../../library/globals.ts';
import type { Sound } from '../../../library/sound.ts';
import type { Log } from '../../../library/stage/host.ts';
import { CONTEXT, MAX_CHANNELS, outletOf } from './context.ts';
import { rethrow } from './errors.ts';
import { orderOf, type RenderOptions, RULES, type Source } from './render.ts';
import { inWorker } from './workers.ts';

export interface PlaybackOptions extends RenderOptions {
  /** With it, you connect `node`. Without, it makes one, connects it, and resumes it on the first gesture. */
  readonly context?: AudioContext;
}

export interface Playback {
  readonly node: AudioNode;
  /** The context's time at which the piece begins. */
  readonly startTime: number;
  /** Resolves when the last sample has sounded, or it is stopped. */
  readonly ended: Promise<void>;
  stop(): void;
}

/** The worker goes on while the page has less than this in hand. */
const LEAD_SECONDS = 2;
/** A stretch that is to start sooner than this might lose its beginning. */
const START_SECONDS = 0.05;

/** Plays stretches one after another, to the frame. */
class Reel {
  private readonly node: AudioNode;
  private readonly log: Log;
  private readonly queued: { readonly seconds: number; readonly ended: Promise<unknown> }[] = [];
  private nextFrame: number | undefined;

  constructor(node: AudioNode, log: Log) {
    this.node = node;
    this.log = log;
  }

  /** Gives the time at which it starts. */
  add({ sampleRate, channelData }: Sound): number {
    const { context } = this.node;
    if (channelData.length > MAX_CHANNELS) {
      throw new RangeError(`the piece has ${channelData.length} channels, and a page plays at most ${MAX_CHANNELS}`);
    }
    const buffer = context.createBuffer(channelData.length, channelData[0].length, sampleRate);
    for (const [channel, data] of channelData.entries()) buffer.getChannelData(channel).set(data);
    const source = new AudioBufferSourceNode(context, { buffer });
    const earliest = Math.ceil((context.currentTime + START_SECONDS) * sampleRate);
    const frame = Math.max(this.nextFrame ?? 0, earliest);
    if (frame > (this.nextFrame ?? frame)) this.log('WARNING: the piece did not render in time, so it has a gap');
    source.connect(this.node);
    source.start(frame / sampleRate);
    this.nextFrame = frame + buffer.length;
    this.queued.push({ seconds: buffer.duration, ended: new Promise((resolve) => (source.onended = resolve)) });
    return frame / sampleRate;
  }

  /** Resolves once no more than so many seconds wait behind the stretch that sounds; for less than 0, none sounds. */
  async runDownTo(seconds: number): Promise<void> {
    const { queued } = this;
    const waiting = (): number => queued.slice(1).reduce((sum, stretch) => sum + stretch.seconds, 0);
    while (queued.length > 0 && waiting() > seconds) await queued.shift()?.ended;
  }
}

/** Resolves once the piece has begun. It rejects as `render` does for the text, and logs the commands that fail. */
export async function play(source: Source, options: PlaybackOptions = {}): Promise<Playback> {
  checkOptions(options, { ...RULES, context: CONTEXT });
  const { context: given, ...wishes } = options;
  const { log = logToConsole, signal } = options;
  const outlet = outletOf(given, options.sampleRate);
  const { context } = outlet;
  const node = new GainNode(context);
  const reel = new Reel(node, log);
  const stopper = new AbortController();
  const stop = (): void => stopper.abort(signal?.reason);
  const stopped = new Promise((resolve) => stopper.signal.addEventListener('abort', resolve));
  signal?.addEventListener('abort', stop, { signal: stopper.signal });
  context.addEventListener('statechange', () => context.state === 'closed' && stop(), { signal: stopper.signal });

  return new Promise((resolve, reject) => {
    let hasBegun = false;
    function begin(startTime: number, channels: number): void {
      if (hasBegun) return;
      hasBegun = true;
      outlet.connect(node, channels);
      resolve({ node, startTime, ended, stop });
    }
    function take(stretch: Sound): Promise<void> {
      begin(reel.add(stretch), stretch.channelData.length);
      return reel.runDownTo(LEAD_SECONDS);
    }
    async function perform(): Promise<void> {
      try {
        signal?.throwIfAborted();
        const order = await orderOf(source, { ...wishes, sampleRate: context.sampleRate, signal: stopper.signal });
        await inWorker((worker) => worker.call('stream', order), { log, take }, stopper.signal).catch(rethrow);
        begin(context.currentTime, 0);
        await Promise.race([reel.runDownTo(-1), stopped]);
      } catch (error) {
        if (!hasBegun) reject(error);
        else if (!stopper.signal.aborted) throw error;
      } finally {
        stop();
        node.disconnect();
        await outlet.close();
      }
    }
    const ended = perform();
  });
}
