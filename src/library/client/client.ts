import { randomInt } from 'node:crypto';
import { SECONDS_TO_1970 } from '../../core/osc/packet.ts';
import { type Argument, encodeBundle, encodeMessage, type Message, type Reply } from '../../core/pieces/messages.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { check, NODE } from '../checks.ts';
import { encodeSynthDefs } from '../def-files.ts';
import { checkControls, newGroup, newSynth, setControls } from '../synth-messages.ts';
import type { Session } from './session.ts';
import type { Client, Status } from './types.ts';

/** Clients cannot see each other's ids, so each starts at a random place, far above those that are picked by hand. */
const FIRST_NODE_ID = 2 ** 30;
const NODE_IDS = 2 ** 30;

export function clientOf(session: Session): Client {
  let nodeCount = randomInt(NODE_IDS);
  const nodeId = (): number => FIRST_NODE_ID + (nodeCount++ % NODE_IDS);
  const call = (...message: [string, ...Argument[]]): Promise<Reply[]> => session.call(message);
  return {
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
      await Promise.all(defs.map((def) => encodeSynthDefs(def)).map((bytes) => call('/d_recv', bytes)));
    },

    async synth(def, controls = {}, placement = {}) {
      if (typeof def !== 'string') checkControls(def, controls);
      const id = nodeId();
      await session.call(newSynth(typeof def === 'string' ? def : def.name, id, controls, placement));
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
      await session.call(setControls(node, controls));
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

    close: () => session.close(),
  };
}
