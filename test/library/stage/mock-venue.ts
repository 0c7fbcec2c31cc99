// A server that only takes notes of what it is sent, on a clock that the test turns.
import { setImmediate } from 'node:timers/promises';
import osc from 'osc/src/osc.js';
import { DISK } from '../../../src/hosts/node/library/stage-files.ts';
import { clientOf, venueOf } from '../../../src/library/client/client.ts';
import { Session } from '../../../src/library/client/session.ts';
import { USUAL_LAYOUT } from '../../../src/library/stage/pools.ts';
import { decode, encode } from '../../support/packets.ts';

const EPOCH = 1000;

class FakeClock {
  time = 0;
  timers = new Set<{ due: number; action: () => void }>();
  now = () => this.time;
  tagOf = (reading: number) => EPOCH + reading;

  after = (seconds: number, action: () => void) => {
    const timer = { due: this.time + seconds, action };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  };

  async run(seconds: number) {
    const end = this.time + seconds;
    for (;;) {
      await setImmediate();
      const [next] = [...this.timers].sort((a, b) => a.due - b.due);
      if (!next || next.due > end) break;
      this.timers.delete(next);
      this.time = Math.max(this.time, next.due);
      next.action();
    }
    this.time = end;
  }
}

/** `loadSeconds` is how long a def takes to load. */
export async function mockServer({ loadSeconds = 0 } = {}) {
  const clock = new FakeClock();
  const lines: string[] = [];
  /** The timed messages, with the clock's readings for which they were meant and at which they came. */
  const sent: { time: number; arrival: number; address: string; args: unknown[] }[] = [];
  const session = new Session('the mock', 10);
  let busyUntil = 0;
  await session.open(async ({ receive }) => ({
    close: async () => {},
    send(packet) {
      const reply = (...message) => queueMicrotask(() => receive(encode(message)));
      if (packet[0] === '#'.charCodeAt(0)) {
        const { timeTag, packets } = osc.readBundle(new Uint8Array(packet), { unpackSingleArgs: false });
        const time = timeTag.raw[0] + timeTag.raw[1] / 2 ** 32 - EPOCH;
        for (const { address, args } of time < 0 ? [] : packets) {
          if (address !== '/error') sent.push({ time, arrival: clock.time, address, args });
          if (address === '/n_free' || args[1] === 'gate')
            clock.after(time - clock.time, () => reply('/n_end', args[0]));
        }
        return;
      }
      const [address, , first] = decode(packet);
      if (address === '/d_recv') busyUntil = clock.time + loadSeconds;
      if (address === '/notify') reply('/done', '/notify', 0, 1);
      if (address === '/g_queryTree') reply('/fail', '/g_queryTree', 'the mock has no tree');
      if (address !== '/sync') return;
      if (busyUntil > clock.time) clock.after(busyUntil - clock.time, () => reply('/synced', first));
      else reply('/synced', first);
    },
  }));
  const own = { layout: USUAL_LAYOUT, outputs: 2, isShared: false };
  const host = { clock, files: DISK, log: (line) => lines.push(line), latency: 0.1, sharesDisk: false, own };
  const starts = () => sent.filter(({ address }) => address === '/s_new');
  return {
    ...{ clock, lines, sent, starts },
    client: () => clientOf(session, host),
    venue: () => venueOf(session, host),
    /** Each note's def, and its time from the first's. */
    notes: () => starts().map(({ time, args }) => `${args[0]} ${Number((time - starts()[0].time).toFixed(6))}`),
  };
}
