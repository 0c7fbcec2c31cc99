// How soon a new def sounds, and whether commands disturb the sound.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Message } from '../../src/core/pieces/score.ts';
import type { SynthDef } from '../../src/core/synthdef/types.ts';
import { ar, kr, synthDef } from '../../src/library/builder/index.ts';
import { encode } from '../../test/support/packets.ts';
import { figure, median, printTable, progress, type Settings } from '../report.ts';
import { note, varied, variedSound } from '../workloads/defs.ts';
import { receive, start, times, VOICES } from '../workloads/scores.ts';
import { liveServers, WARM_UP_MS } from './session.ts';
import { Stage } from './stage.ts';

const FRESH_DEFS = 31;
const BACKGROUND_VOICES = 100;
const LIBRARY_DEFS = 120;
const NOTES_PER_SECOND = 2000;
const LISTEN_SECONDS = 5;

/** Has 103 UGens, and reports its first block. Its sound is far from zero from the first sample on. */
function fresh(variety: number): SynthDef {
  return synthDef(`fresh${variety}`, { freq: 220 }, ({ freq }) => {
    ar.Out({ bus: 1, channels: variedSound(variety, 14, freq).mul(0.001).add(0.5) });
    kr.SendTrig({ in: kr.Impulse({ freq: 0 }) });
  });
}

/** Milliseconds until the synth reports its first block, and until the driver plays it. */
async function timeFirstSample({ session, recorder }: Stage, def: SynthDef): Promise<[number, number]> {
  const packet = encode([...receive(def), encode(['/s_new', def.name, -1, 0, VOICES])]);
  recorder.take();
  const began = performance.now();
  session.send(packet);
  const rendered = session.next('/tr').then(() => performance.now() - began);
  while (!recorder.take().some((sample) => sample > 2 ** 29)) {
    if (performance.now() - began > 5000) throw new Error(`${def.name} was never heard`);
    await sleep(1);
  }
  const played = performance.now() - began;
  return [await rendered, played];
}

async function timeFreshDefs(stage: Stage): Promise<string[]> {
  const timings: [number, number][] = [];
  await stage.session.perform(['/notify', 1]);
  await sleep(WARM_UP_MS);
  for (const def of times(FRESH_DEFS, fresh)) {
    timings.push(await timeFirstSample(stage, def));
    await stage.session.perform(['/g_freeAll', VOICES]);
    // A pause of varying length, so that defs arrive anywhere in a period.
    await sleep(60 + (timings.length % 6));
  }
  const [rendered, played] = [0, 1].map((column) => timings.map((timing) => timing[column]));
  return [median(rendered), median(played), Math.max(...played)].map((time) => figure(time, 1, ' ms'));
}

/** Also plays each def, since a server may leave work until then. */
async function loadLibrary({ session }: Stage, library: readonly SynthDef[]): Promise<void> {
  const before = await session.status();
  for (let at = 0; at < library.length; at += 20) await session.perform(...library.slice(at, at + 20).map(receive));
  const { defs } = await session.status();
  if (defs !== before.defs + library.length) throw new Error(`only ${defs - before.defs} defs were loaded`);
  for (const [index, def] of library.entries()) {
    const message = start(def, BACKGROUND_VOICES + index);
    await session.perform(message);
    session.send(['/n_free', message[2]]);
  }
}

async function flood({ session }: Stage, starts: readonly Message[]): Promise<void> {
  const began = performance.now();
  for (let sent = 0; sent < starts.length; await sleep(1)) {
    const due = Math.min(starts.length, ((performance.now() - began) * NOTES_PER_SECOND) / 1000);
    while (sent < due) session.send(starts[sent++]);
  }
}

/** Dropouts with no commands, while defs load, and under a flood of notes. */
async function disturb(stage: Stage): Promise<string[]> {
  const library = times(LIBRARY_DEFS, varied);
  const starts = times(NOTES_PER_SECOND * LISTEN_SECONDS, (index) => start(note, 1000 + index));
  await stage.session.perform(receive(note));
  await stage.startPilot();
  await stage.hold(BACKGROUND_VOICES);
  await sleep(WARM_UP_MS);
  const counts: string[] = [];
  for (const work of [async () => {}, () => loadLibrary(stage, library), () => flood(stage, starts)]) {
    const heard = await stage.listenTo(work(), LISTEN_SECONDS);
    counts.push(`${heard.dropouts}`);
  }
  return counts;
}

export async function liveLatency(settings: Settings): Promise<void> {
  const [latencies, dropouts]: string[][][] = [[], []];
  for (const server of liveServers(settings)) {
    progress(`sending defs and notes to ${server.name}`);
    const uncached = { ...server, env: { TSSYNTH_CACHE: '' } };
    latencies.push([server.name, ...(await Stage.with(uncached, settings.realTime, timeFreshDefs))]);
    dropouts.push([server.name, ...(await Stage.with(uncached, settings.realTime, disturb))]);
  }
  printTable(['from `/d_recv` to', 'rendered, median', 'played, median', 'played, worst'], latencies);
  printTable(['dropouts', 'no commands', `loading ${LIBRARY_DEFS} defs`, '2,000 `/s_new` a second'], dropouts);
}
