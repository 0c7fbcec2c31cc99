import { messageOf } from '../../core/engine/errors.ts';
import { SECONDS_TO_1970 } from '../../core/osc/packet.ts';
import { type Argument, encodeBundle, encodeMessage, type Message, type Reply } from '../../core/pieces/messages.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { check, NODE } from '../checks.ts';
import { encodeSynthDefs } from '../def-files.ts';
import type { LiveHost } from '../stage/live/host.ts';
import { LiveStage } from '../stage/live/live-stage.ts';
import { record } from '../stage/live/record.ts';
import { Venue } from '../stage/live/venue.ts';
import { withMembers } from '../stage/stage.ts';
import type { PieceStage, Take } from '../stage/types.ts';
import { checkControls, newGroup, newSynth, setControls } from '../synth-messages.ts';
import type { Session } from './session.ts';
import { SpellChecker } from './spell-checker.ts';
import type { Client, Status } from './types.ts';

/** Clients cannot see each other's ids, so each starts at a random place, far above those that are picked by hand. */
const FIRST_NODE_ID = 2 ** 30;
const NODE_IDS = 2 ** 30;

export function venueOf(session: Session, host: LiveHost): Venue {
  let nodeCount = Math.floor(Math.random() * NODE_IDS);
  return new Venue(session, host, () => FIRST_NODE_ID + (nodeCount++ % NODE_IDS));
}

export function clientOf(session: Session, host: LiveHost): Client {
  const venue = venueOf(session, host);
  const { nodeId } = venue;
  const live = new LiveStage(venue, true);
  const spelling = new SpellChecker(venue.defs, host.log);
  const takes = new Set<Promise<Take>>();
  let closing: Promise<void> | undefined;

  async function leave(): Promise<void> {
    await live.close();
    const stops = await Promise.allSettled([...takes].map(async (take) => (await take).stop()));
    if (!session.isClosed) venue.leave();
    await session.close();
    for (const stop of stops) if (stop.status === 'rejected') host.log(`ERROR: ${messageOf(stop.reason)}`);
  }

  const call = (...message: [string, ...Argument[]]): Promise<Reply[]> => session.call(message);
  const calls: Omit<Client, Exclude<keyof PieceStage, 'load'>> = {
    call,
    nodeId,
    send: (...message) => session.send(encodeMessage(message)),

    schedule(time: number, ...messages: Message[]) {
      if (!(time >= Date.UTC(2000, 0) && Number.isFinite(time))) {
        throw new RangeError(`a bundle's time counts milliseconds as Date.now() does, so ${time} cannot be meant`);
      }
      session.send(encodeBundle(time / 1000 + SECONDS_TO_1970, messages));
    },

    async load(...defs: SynthDef[]) {
      // None is sent if one is no def.
      for (const def of defs) encodeSynthDefs(def);
      await Promise.all(defs.map((def) => venue.load(def)));
    },

    async synth(def, controls = {}, placement = {}) {
      if (typeof def !== 'string') checkControls(def, controls);
      const id = nodeId();
      const message = newSynth(typeof def === 'string' ? def : def.name, id, controls, placement);
      spelling.noteSynth(id, def, controls);
      await session.call(message);
      return id;
    },

    async group(placement = {}) {
      const id = nodeId();
      await session.call(newGroup(id, placement));
      return id;
    },

    async free(node) {
      check('a node', node, NODE);
      await call('/n_free', node);
    },

    async set(node, controls) {
      const message = setControls(node, controls);
      spelling.check(node, controls);
      await session.call(message);
    },

    async status(): Promise<Status> {
      const [reply] = await call('/status');
      if (!reply) throw new Error('the reply to /status was lost');
      const [, ugens, synths, groups, defs, averageCpu, peakCpu, sampleRate, actualSampleRate] = reply.args as number[];
      return { ugens, synths, groups, defs, averageCpu, peakCpu, sampleRate, actualSampleRate };
    },

    on(address, listener) {
      let isListening = true;
      const filtered = (reply: Reply): void => {
        if (isListening && (address === '*' || reply.address === address)) listener(reply);
      };
      session.listeners.add(filtered);
      return () => {
        isListening = false;
        session.listeners.delete(filtered);
      };
    },

    next: (address, { where = () => true, timeout = session.timeout } = {}) =>
      session.wait(address, (reply) => reply.address === address && where(reply), timeout),

    async record(path, options = {}) {
      const starting = record(venue, path, options);
      takes.add(starting);
      const forget = (): void => void takes.delete(starting);
      starting.catch(forget);
      const take = await starting;
      return { path: take.path, stop: () => take.stop().finally(forget) };
    },

    close() {
      closing ??= venue.isUsed || live.isLoading ? leave() : session.close();
      return closing;
    },
  };
  return withMembers(withMembers({}, live.stage), calls);
}
