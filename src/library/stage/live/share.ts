// Finds out which buses and buffers are this client's.
import { GraphBuilder } from '../../../core/synthdef/graph.ts';
import type { SynthDef } from '../../../core/synthdef/types.ts';
import { encodeUtf8 } from '../../../core/text/utf8.ts';
import { CommandError } from '../../client/errors.ts';
import type { Session } from '../../client/session.ts';
import { encodeSynthDefs } from '../../def-files.ts';
import { ALONE, type Layout, type Login, USUAL_LAYOUT } from '../pools.ts';
import type { LiveHost } from './host.ts';

export interface Share {
  readonly layout: Layout;
  readonly login: Login;
  /** Whether the server tells it when a node ends. */
  readonly isNotified: boolean;
}

const ADDRESS = '/layout';
const COUNTERS = ['NumAudioBuses', 'NumControlBuses', 'NumBuffers', 'NumOutputBuses', 'NumInputBuses'];

/** No command tells a server's counts, but a synth can. */
function probe(name: string): SynthDef {
  const graph = new GraphBuilder();
  const counts = COUNTERS.flatMap((ugen) => graph.add(ugen, 'ir'));
  const [once] = graph.add('Impulse', 'kr', [0, 0]);
  graph.add('SendReply', 'kr', [once, -1, ADDRESS.length, ...encodeUtf8(ADDRESS), ...counts], { outputs: 0 });
  graph.add('FreeSelf', 'kr', [once]);
  return graph.build(name);
}

async function askLayout(session: Session, id: number): Promise<Layout> {
  const name = `tssynth-layout-${id}`;
  await session.call(['/d_recv', encodeSynthDefs(probe(name))]);
  const [{ args }] = await Promise.all([
    session.wait('count of buses', ({ address, args }) => address === ADDRESS && args[0] === id, session.timeout),
    session.call(['/s_new', name, id, 0, 0]),
  ]);
  await session.call(['/d_free', name]);
  const [, , audio, control, buffer, outputs, inputs] = args as number[];
  return { audio, control, buffer, hardware: outputs + inputs };
}

export async function claimShare(session: Session, { own }: LiveHost, probeId: number): Promise<Share> {
  const login = await session.holdLogin().catch((error) => {
    if (error instanceof CommandError && error.reason.includes('too many users')) return undefined;
    throw error;
  });
  // A server that sclang boots takes one login. Then all is sclang's, which fills it from the other end.
  if (!login) return { layout: own?.layout ?? USUAL_LAYOUT, login: ALONE, isNotified: false };
  const layout = own?.layout ?? (await askLayout(session, probeId));
  return { layout, login: own && !own.isShared ? ALONE : login, isNotified: true };
}
