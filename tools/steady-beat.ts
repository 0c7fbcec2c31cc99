// Plays sixteenths at 180 beats a minute while the script blocks for 50 ms in each second: npm run steady-beat -- [MINUTES]
// It fails if a bundle is late, a note is missing, or the memory grows.
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const { scale, startServer }: typeof import('tssynth') = await import(
  new URL('../dist/library.js', import.meta.url).href
);

const MINUTES = Number(process.argv[2] ?? 10);
const BLOCK_MS = 50;
const NOTES_IN_MINUTE = 180 * 4;
/** From the first minute's end on. */
const MOST_GROWTH_MB = { heap: 1, resident: 20 };

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

function megabytes(): typeof MOST_GROWTH_MB {
  collectGarbage();
  const { heapUsed, rss } = process.memoryUsage();
  return { heap: heapUsed / 2 ** 20, resident: rss / 2 ** 20 };
}

const complaints: string[] = [];
const server = await startServer({ device: null, log: (line) => complaints.push(line) });
let [started, made] = [0, 0];
server.on('/n_go', ({ args: [, , , , isGroup] }) => {
  if (!isGroup) started++;
});

async function figure(name: string): Promise<number> {
  const [{ args }] = await server.call('/tssynth/status');
  return args[args.indexOf(name) + 1] as number;
}

server.tempo = 180;
const pitches = scale('A1', 'minor pentatonic');
function* sixteenths(): Generator<import('tssynth').LoopEvent> {
  while (made < MINUTES * NOTES_IN_MINUTE) yield { freq: pitches[made++ % pitches.length], beats: 1 / 4 };
}
server.loop('sixteenths', sixteenths(), { def: 'bass' });
const blocker = setInterval(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, BLOCK_MS), 1000);

const readings: (typeof MOST_GROWTH_MB)[] = [];
for (let minute = 1; minute <= MINUTES; minute++) {
  await sleep(1000 * (60 * minute - server.now));
  const { heap, resident } = megabytes();
  readings.push({ heap, resident });
  const counts = `${started} notes, ${await figure('lateBundles')} late bundles, ${await figure('dropouts')} dropouts`;
  console.log(`minute ${minute}: ${counts}, heap ${heap.toFixed(1)} MB, resident ${resident.toFixed(0)} MB`);
}
clearInterval(blocker);
await sleep(1000);

const [late, left] = [await figure('lateBundles'), await figure('synths')];
await server.close();
const growth = (kind: 'heap' | 'resident'): number => readings[readings.length - 1][kind] - readings[0][kind];
const faults = [
  late > 0 && `${late} bundles were late`,
  started !== MINUTES * NOTES_IN_MINUTE && `${started} notes of ${MINUTES * NOTES_IN_MINUTE} were played`,
  left > 0 && `${left} synths are left`,
  ...(['heap', 'resident'] as const).map(
    (kind) => growth(kind) > MOST_GROWTH_MB[kind] && `the ${kind} memory grew by ${growth(kind).toFixed(1)} MB`,
  ),
].filter(Boolean);
for (const line of complaints) console.log(line);
console.log(faults.length > 0 ? `FAILED: ${faults.join('; ')}` : `${started} notes, none late, and level memory`);
process.exitCode = faults.length > 0 ? 1 : 0;
