// A client's end of a port to a server in a worklet.
import { LIMITS } from '../../../core/engine/limits.ts';
import type { OpenLink } from '../../../library/client/link.ts';
import { after } from '../../../library/globals.ts';
import type { Clock, LiveHost } from '../../../library/stage/live/host.ts';
import type { ClockReading, FromClient, ToClient } from '../messages.ts';

/** Its readings are the context's times, which the server takes as time tags. */
export const contextClock = (now: () => number): Clock => ({ now, after, tagOf: (reading) => reading });

export class PortLink {
  /** Known by the time of the server's first reply. */
  own: LiveHost['own'];
  private readonly port: MessagePort;
  private reading: ClockReading = { time: 0, wall: 0, isRunning: false };
  private latest = 0;

  constructor(port: MessagePort) {
    this.port = port;
  }

  /** The context's time, for a thread that has no context. */
  readonly now = (): number => {
    const { time, wall, isRunning } = this.reading;
    // One that ran on from before a suspend is not taken back.
    this.latest = Math.max(this.latest, isRunning ? time + Date.now() / 1000 - wall : time);
    return this.latest;
  };

  readonly open: OpenLink = async ({ receive, lose }) => {
    const post = (message: FromClient): void => this.port.postMessage(message);
    this.port.onmessage = ({ data }: MessageEvent<ToClient>) => {
      if (data instanceof Uint8Array) return receive(data);
      if (data.type === 'goodbye') return lose('it has stopped, or has closed this port');
      if (data.type === 'welcome') this.own = data.own;
      this.reading = data.clock;
    };
    post({ type: 'hello' });
    return {
      send(packet) {
        if (packet.length <= LIMITS.packetBytes) return post(packet);
        throw new RangeError(`a packet of ${packet.length} bytes is over the limit of ${LIMITS.packetBytes}`);
      },
      close: async () => post({ type: 'goodbye' }),
    };
  };
}
