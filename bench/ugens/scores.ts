// Turns the sweep's variants into stretches of a score, in each of which many voices play one UGen.
import type { Message, ScoreEvent } from '../../src/core/pieces/score.ts';
import { GraphBuilder } from '../../src/core/synthdef/graph.ts';
import { CONSTANT, type SynthDef } from '../../src/core/synthdef/types.ts';
import type { Command, Trial } from '../../test/support/sweep/trial.ts';
import { SAMPLE_RATE } from '../servers.ts';
import { receive, times } from '../workloads/scores.ts';

export const VOICES = 64;
export const BLOCK_SIZE = 64;
/** A stretch has so many steps of equal length. The server prints a mark after each. */
export const STEPS = 32;
const MARKED_GROUP = 9;
export const MARK = `Group ${MARKED_GROUP}`;
const PLAYING_GROUP = 1;
/** A trial's own buffers lie below this. */
const FIRST_FEED_BUFFER = 100;

export interface Stretch {
  readonly trial: Trial;
  readonly blocksPerStep: number;
}

const hasFile = (command: Command): boolean => command.some((arg) => typeof arg === 'object' && 'contents' in arg);

/** Whether it is one synth that only depends on buses and buffers. */
export const canRepeat = ({ defs, setup, events }: Trial): boolean =>
  defs.length === 1 && !setup.some(hasFile) && events.slice(1).every(({ command }) => command[0] === '/c_set');

/** The trial's def, without the K2A and Out that show each output's initial value. */
function voiceOf({ defs: [def], probes }: Trial): SynthDef {
  const buses = probes.filter(({ perBlock }) => !perBlock).map(({ initialBus }) => initialBus);
  const shows = (at: number): boolean => {
    const bus = def.ugens[at]?.name === 'Out' && def.ugens[at].inputs[0];
    return bus && bus.ugen === CONSTANT && buses.includes(def.constants[bus.index]);
  };
  const kept = def.ugens.filter((_, at) => !shows(at) && !shows(at + 1));
  const moved = (ugen: number): number => (ugen === CONSTANT ? ugen : kept.indexOf(def.ugens[ugen]));
  const ugens = kept.map((unit) => ({
    ...unit,
    inputs: unit.inputs.map(({ ugen, index }) => ({ ugen: moved(ugen), index })),
  }));
  return { ...def, ugens };
}

/** What the trial sets each control bus to, block by block. */
function controlFeeds({ events, blocks }: Trial): number[][] {
  const feeds: number[][] = [];
  for (const { frame, command } of events.slice(1)) {
    const [, bus, value] = command as readonly [string, number, number];
    feeds[bus] ??= times(blocks, () => 0);
    feeds[bus].fill(value, Math.floor(frame / BLOCK_SIZE));
  }
  return feeds;
}

/** Starts a synth that plays the trial's inputs onto their buses, round and round. */
function feed(trial: Trial): Message[] {
  const feeds = [
    ...trial.audioFeeds.map((values, index) => ({ rate: 'ar', bus: trial.outputs + index, values }) as const),
    ...controlFeeds(trial).map((values, bus) => ({ rate: 'kr', bus, values }) as const),
  ];
  const graph = new GraphBuilder();
  const filling = feeds.flatMap(({ rate, bus, values }, index): Message[] => {
    const buffer = FIRST_FEED_BUFFER + index;
    graph.add('Out', rate, [bus, ...graph.add('PlayBuf', rate, [buffer, 1, 1, 0, 1, 0])], { outputs: 0 });
    return [
      ['/b_alloc', buffer, values.length, 1],
      ['/b_setn', buffer, 0, values.length, ...values],
    ];
  });
  return feeds.length === 0 ? [] : [...filling, receive(graph.build('feed')), ['/s_new', 'feed', -1, 0, PLAYING_GROUP]];
}

export function scoreOf(stretches: readonly Stretch[]): ScoreEvent[] {
  const events: ScoreEvent[] = [[0, ['/g_new', PLAYING_GROUP, 0, 0, MARKED_GROUP, 0, 0]]];
  let block = 0;
  const send = (message: Message): number => events.push([((block + 0.5) * BLOCK_SIZE) / SAMPLE_RATE, message]);
  for (const { trial, blocksPerStep } of stretches) {
    const voice = voiceOf(trial);
    for (const message of [...(trial.setup as Message[]), ...feed(trial), receive(voice)]) send(message);
    for (let index = 0; index < VOICES; index++) send(['/s_new', voice.name, -1, 1, PLAYING_GROUP]);
    for (let step = 0; step < STEPS; step++) {
      block += blocksPerStep;
      send(['/g_dumpTree', MARKED_GROUP, 0]);
    }
    send(['/g_freeAll', PLAYING_GROUP]);
  }
  // A server's time can only be read while it lives, so an hour of silence follows.
  block += (3600 * SAMPLE_RATE) / BLOCK_SIZE;
  send(['/g_freeAll', PLAYING_GROUP]);
  return events;
}
