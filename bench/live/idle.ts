// What a server costs before it plays anything.
import { setTimeout as sleep } from 'node:timers/promises';
import { figure, median, printTable, progress, type Settings } from '../report.ts';
import type { Server } from '../servers.ts';
import { withJack } from './jack.ts';
import { liveServers, Session, WARM_UP_MS } from './session.ts';

const SUPERDIRT_FLAGS = '-b 262144 -m 262144 -w 2048 -n 32768'.split(' ');
const IDLE_MS = 4000;

interface IdleCost {
  readonly cpuPercent: number;
  /** Resident megabytes. JACK maps all its port buffers into each client, and those are the shared ones. */
  readonly own: number;
  readonly shared: number;
}

async function idleCost({ program }: Session): Promise<IdleCost> {
  await sleep(WARM_UP_MS);
  const before = program.cpuSeconds();
  await sleep(IDLE_MS);
  const shared = program.megabytes('RssShmem');
  return {
    shared,
    own: program.megabytes('VmRSS') - shared,
    cpuPercent: (1e5 * (program.cpuSeconds() - before)) / IDLE_MS,
  };
}

async function measure(server: Server, runs: number): Promise<string[]> {
  const boots: number[] = [];
  while (boots.length < runs) boots.push(await Session.with(server, ['-R', '0'], async (boot) => boot.bootSeconds));
  const plain = await Session.with(server, ['-R', '0'], idleCost);
  const superDirt = await Session.with(server, ['-R', '0', ...SUPERDIRT_FLAGS], idleCost);
  return [
    server.name,
    figure(median(boots), 2, ' s'),
    figure(plain.cpuPercent, 1, '%'),
    figure(plain.own, 0, ' MB'),
    figure(superDirt.own, 0, ' MB'),
    figure(plain.shared, 0, ' MB'),
  ];
}

export async function idle(settings: Settings): Promise<void> {
  const rows: string[][] = [];
  for (const server of liveServers(settings)) {
    progress(`idling ${server.name}`);
    rows.push(await withJack(settings.realTime, () => measure(server, settings.runs)));
  }
  printTable(['idle', 'ready after', 'CPU', 'own memory', "with SuperDirt's flags", 'shared with JACK'], rows);
}
