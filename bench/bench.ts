// The benchmark: npm run bench [-- SECTIONS OPTIONS]. docs/performance.md has its figures.
import { availableParallelism, cpus } from 'node:os';
import { Argument, Command } from 'commander';
import { integer } from '../src/hosts/node/cli/values.ts';
import { loadFamilies } from '../test/support/sweep/families.ts';
import { browserSound } from './browser/sound.ts';
import { browserSpeed } from './browser/speed.ts';
import { idle } from './live/idle.ts';
import { hasJack } from './live/jack.ts';
import { liveLatency } from './live/latency.ts';
import { liveVoices } from './live/voices.ts';
import { ownUGens } from './offline/own-ugens.ts';
import { scaling } from './offline/scaling.ts';
import { offlineSpeed } from './offline/speed.ts';
import { othersCpuSeconds } from './processes.ts';
import { progress, type Settings } from './report.ts';
import { ugenFamilies, ugenSpeed } from './ugens/speed.ts';
import { WORKLOADS } from './workloads/scores.ts';

const QUIET_CORES = 0.1;

const families = ugenFamilies(await loadFamilies());

const SECTIONS: Record<string, { needsJack: boolean; run: (settings: Settings) => Promise<void> }> = {
  offline: { needsJack: false, run: offlineSpeed },
  ugens: { needsJack: false, run: (settings) => ugenSpeed(families, settings) },
  voices: { needsJack: true, run: liveVoices },
  latency: { needsJack: true, run: liveLatency },
  scaling: { needsJack: false, run: scaling },
  own: { needsJack: false, run: ownUGens },
  idle: { needsJack: true, run: idle },
  browser: { needsJack: false, run: browserSpeed },
  'browser-sound': { needsJack: false, run: browserSound },
};

const names = [...WORKLOADS.map(({ name }) => name), 'tssynth', 'scsynth', 'supernova'];
const ugenNames = families.flatMap(({ name, cases }) => [name, ...cases.map(({ ugen }) => ugen)]);
const program = new Command('npm run bench --')
  .addArgument(new Argument('[sections...]', 'all, if none is named').choices(Object.keys(SECTIONS)))
  .option('--only <names...>', `these UGens or families of them, or of: ${names.join(', ')}`)
  .option('--labels <regex>', "for UGens, the sweep's variants that match, in place of the first", (text) =>
    RegExp(text),
  )
  .option('--runs <count>', 'how many timings a median is taken of', integer(1, 99), 3)
  .option('--chart <file>', 'write the offline speeds as an SVG')
  .option('--real-time', 'run JACK with real-time scheduling', false)
  .option('--threads <count>', "live, tssynth's -T")
  .option('--voices <count>', 'hold this many voices, and do not search', integer(0, 60_000))
  .parse();

const options = program.opts<Omit<Settings, 'wants'>>();
const unknown = options.only?.find((name) => !names.includes(name) && !ugenNames.includes(name));
if (unknown !== undefined) program.error(`error: --only: '${unknown}' is no workload, server, UGen or family of UGens`);
const settings: Settings = { ...options, wants: (name) => (options.only ?? names).includes(name) };

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}`);
for (const name of program.args.length > 0 ? program.args : Object.keys(SECTIONS)) {
  const { needsJack, run } = SECTIONS[name];
  if (needsJack && !hasJack) {
    progress(`${name} is left out: it needs jackd, jack_wait and jack_rec`);
    continue;
  }
  const [began, othersBefore] = [performance.now(), othersCpuSeconds()];
  await run(settings);
  // Chromium's processes are not our children, and would count as other programs.
  if (name.startsWith('browser')) continue;
  const cores = (1000 * (othersCpuSeconds() - othersBefore)) / (performance.now() - began);
  if (cores > QUIET_CORES) console.log(`\nDo not trust these figures: other programs used ${cores.toFixed(1)} cores.`);
}
