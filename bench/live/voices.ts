// The most subtractive voices that each server holds in real time.
import { setTimeout as sleep } from 'node:timers/promises';
import { figure, printTable, progress, type Settings } from '../report.ts';
import { liveServers, WARM_UP_MS } from './session.ts';
import { type Heard, Stage } from './stage.ts';

const FIRST_COUNT = 500;
const TRIAL_SECONDS = 2;
const HOLD_SECONDS = 30;
/** The search ends within this ratio. */
const PRECISION = 1.08;
/** A count that fails the long test is lowered by this factor, so many times at most. */
const RETREAT = 0.9;
const MAX_RETREATS = 5;
/** Without real-time scheduling, even an idle server has a dropout now and then. */
const ALLOWED_DROPOUTS = 3;

interface Held extends Heard {
  readonly voices: number;
  /** The server's own figure, in percent. */
  readonly load: number;
}

async function passesTrial(stage: Stage, voices: number): Promise<boolean> {
  await stage.hold(voices);
  const { dropouts } = await stage.listen(TRIAL_SECONDS, 1);
  progress(`  ${voices} voices ${dropouts > 1 ? 'fail' : 'pass'} a short trial`);
  return dropouts <= 1;
}

async function search(stage: Stage): Promise<number> {
  let [passed, failed] = [0, FIRST_COUNT];
  while (await passesTrial(stage, failed)) [passed, failed] = [failed, 2 * failed];
  while (failed > passed * PRECISION + 1) {
    const middle = Math.round((passed + failed) / 2);
    if (await passesTrial(stage, middle)) passed = middle;
    else failed = middle;
  }
  return passed;
}

async function holdLong(stage: Stage, voices: number, allowed?: number): Promise<Held> {
  await stage.hold(voices);
  const heard = await stage.listen(HOLD_SECONDS, allowed);
  const { load } = await stage.session.status();
  progress(`  ${voices} voices: ${heard.dropouts} dropouts, at a load of ${load.toFixed(0)}%`);
  return { ...heard, voices, load };
}

/** The last count is played to the end, however many dropouts it has. */
async function mostVoices(stage: Stage): Promise<Held> {
  let voices = await search(stage);
  for (let retreats = 0; retreats < MAX_RETREATS; retreats++) {
    const held = await holdLong(stage, voices, ALLOWED_DROPOUTS);
    if (held.dropouts <= ALLOWED_DROPOUTS) return held;
    voices = Math.floor(voices * RETREAT);
  }
  return holdLong(stage, voices);
}

export async function liveVoices(settings: Settings): Promise<void> {
  const results = new Map<string, Held>();
  for (const server of liveServers(settings)) {
    progress(`playing voices on ${server.name}`);
    const held = await Stage.with(server, settings.realTime, async (stage) => {
      await stage.startPilot();
      await sleep(WARM_UP_MS);
      return settings.voices === undefined ? mostVoices(stage) : holdLong(stage, settings.voices);
    });
    results.set(server.name, held);
  }
  const rows = [...results].map(([name, { voices, dropouts, xruns, admitted, load }]) => [
    name,
    `${voices}`,
    figure(voices / (results.get('scsynth')?.voices ?? Number.NaN), 2, '×'),
    `${dropouts}`,
    `${xruns}`,
    name.startsWith('tssynth') ? `${admitted}` : '–',
    figure(load, 0, '%'),
  ]);
  printTable(['server', 'voices', 'to scsynth', 'dropouts heard', "JACK's xruns", 'own count', 'load'], rows);
}
