// The AudioContext of a server or a piece that is given none.
import { rule } from '../../../library/checks.ts';

/** The events after which a browser lets sound start. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];

/** Web Audio promises no more. */
export const MAX_CHANNELS = 32;

export const CONTEXT = rule('an AudioContext', (value) => value instanceof BaseAudioContext);

export interface Outlet {
  readonly context: BaseAudioContext;
  /** Connects the node to the speakers, unless the context is the user's. */
  connect(node: AudioNode, channels: number): void;
  /** Likewise, closes the context. */
  close(): Promise<void>;
}

function resumeOnGesture(context: AudioContext): void {
  const listening = new AbortController();
  const resume = (): void => void context.resume().catch(() => {});
  for (const type of GESTURES) addEventListener(type, resume, { capture: true, signal: listening.signal });
  // From then on, a suspend is the user's own.
  context.addEventListener('statechange', () => context.state !== 'suspended' && listening.abort());
  if (context.state === 'running') listening.abort();
}

export function outletOf(given: BaseAudioContext | undefined, sampleRate: number | undefined): Outlet {
  if (given) {
    if (given.state === 'closed') throw new Error('the context is closed');
    if (sampleRate !== undefined && sampleRate !== given.sampleRate) {
      throw new RangeError(`'sampleRate' is ${sampleRate}, but the context's is ${given.sampleRate}`);
    }
    return { context: given, connect: () => {}, close: async () => {} };
  }
  if (typeof AudioContext === 'undefined') throw new Error('only a page has an AudioContext; a worker can connect()');
  const context = new AudioContext({ sampleRate });
  resumeOnGesture(context);
  return {
    context,
    connect(node, channels) {
      const { destination } = context;
      if (channels > 2) {
        destination.channelCount = Math.min(channels, destination.maxChannelCount);
        destination.channelInterpretation = 'discrete';
      }
      node.connect(destination);
    },
    close: async () => (context.state === 'closed' ? undefined : context.close()),
  };
}
