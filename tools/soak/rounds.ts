// What the soak plays.
import path from 'node:path';
import { GraphBuilder } from '../../src/core/synthdef/graph.ts';
import { writeSynthDefs } from '../../src/core/synthdef/write.ts';
import { bundle } from '../../test/support/packets.ts';
import type { Connection, Ledger } from './ledger.ts';

export interface Stage {
  /** It is registered for notifications. */
  readonly udp: Connection;
  readonly ledger: Ledger;
  readonly folder: string;
  connect(): Promise<Connection>;
}

const NOTES_IN_A_ROUND = 8;
const ROUNDS_FOR_A_DEF = 10;
const BUFFERS = 8;
const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;

/** No two are alike, so that each is compiled anew. */
function voice(name: string, serial: number): Uint8Array {
  const graph = new GraphBuilder();
  const [tone] = graph.add(['SinOsc', 'Saw', 'LFTri'][serial % 3], 'ar', [100 + serial, 0]);
  const [sample] = graph.add('PlayBuf', 'ar', [graph.control('buffer', 0), 1, 1, 0, 1, 0]);
  const [level] = graph.add('Line', 'kr', [0.1, 0, graph.control('length', 1), 2]);
  const [mix] = graph.add('MulAdd', 'ar', [tone, level, sample]);
  const [echo] = graph.add('CombL', 'ar', [mix, graph.control('echo', 0.1, 'ir'), 0.01, 1]);
  graph.add('Out', 'ar', [serial % 2, ...graph.add('LPF', 'ar', [echo, 2000])], { outputs: 0 });
  return writeSynthDefs([graph.build(name)]);
}

/** Each name is used twice, so defs are both replaced and freed while they play. */
const defName = (serial: number): string => `voice${serial >> 1}`;

async function changeDef({ udp, ledger }: Stage, serial: number): Promise<void> {
  if (serial > 0) ledger.expect(`/d_removed ${defName(serial - 1)}`);
  if (serial > 0 && serial % 2 === 0) udp.send(['/d_free', defName(serial - 1)]);
  await udp.ask(['/d_recv', voice(defName(serial), serial)], '/done /d_recv');
}

/** A client that connects, changes a buffer under the synths that play it, and vanishes. */
async function changeBuffer({ connect, folder }: Stage, round: number): Promise<void> {
  const tcp = await connect();
  const buffer = round % BUFFERS;
  const file = path.join(folder, 'take.wav');
  const commands = [
    ['/b_alloc', buffer, 1000 + ((round * 7919) % 100_000)],
    ['/b_gen', buffer, 'sine1', 5, 0.5],
  ];
  if (round % 5 === 0) commands.push(['/b_write', buffer, file, 'wav', 'int16'], ['/b_allocRead', buffer, file]);
  if (round % 3 === 0) commands.push(['/b_free', buffer]);
  await Promise.all(commands.map((command) => tcp.ask(command, `/done ${command[0]}`)));
  tcp.close();
}

/** Notes end by themselves, or with their group five rounds later. Half come in timed bundles. */
async function playNotes({ udp, ledger }: Stage, round: number, def: string): Promise<void> {
  const groupOf = (at: number): number => 1000 + at * (NOTES_IN_A_ROUND + 1);
  const group = groupOf(round);
  const timed = (packet: Uint8Array): Uint8Array =>
    bundle(Date.now() / 1000 + SECONDS_FROM_1900_TO_1970 + 0.02, packet);
  const starts: Promise<void>[] = [];
  udp.send(['/g_new', group, 0, 0]);
  for (let id = group; id <= group + NOTES_IN_A_ROUND; id++) {
    const controls = ['buffer', id % BUFFERS, 'length', 0.05 + (id % 7) / 10, 'echo', 0.02 + (id % 101) / 200];
    if (id > group) udp.send(['/s_new', def, id, 0, group, ...controls], id % 2 ? timed : undefined);
    starts.push(ledger.expect(`/n_go ${id}`));
    ledger.expect(`/n_end ${id}`);
  }
  if (round >= 5) udp.send(['/n_free', groupOf(round - 5)]);
  await Promise.all(starts);
}

export async function playRound(stage: Stage, round: number): Promise<void> {
  const serial = Math.floor(round / ROUNDS_FOR_A_DEF);
  if (round % ROUNDS_FOR_A_DEF === 0) await changeDef(stage, serial);
  await Promise.all([
    playNotes(stage, round, defName(serial)),
    changeBuffer(stage, round),
    stage.udp.ask(['/status'], '/status.reply 1'),
    stage.udp.ask(['/sync', round], `/synced ${round}`),
  ]);
}
