// Finds how long a piece is, by running its event nets with no sound.

import type { Algorithm } from './algorithm/compile.ts';
import type { Action } from './session/actions.ts';
import type { TimedAction } from './song.ts';
import { Network } from './ugens/events/network.ts';
import { unpack } from './ugens/events/template.ts';

/** Event nets that are still busy after this many steps, and more for long lists, are taken to go on for ever. */
const [MAX_STEPS, STEPS_PER_OBJECT] = [200_000, 200];
const LONGEST_SECONDS = 24 * 3600;

function allocate({ template, store, def, eventUnit }: Algorithm, sampleRate: number): Network {
  const samples = Float32Array.from(def.constants.slice(def.constants.length - store.sampleCount));
  const ports = new Float32Array(def.ugens[eventUnit].outputs.length);
  const ignore = (): void => {};
  const surroundings = {
    sampleRate,
    log: ignore,
    warn: ignore,
    sendMidi: ignore,
    showControl: ignore,
    useTable: ignore,
  };
  return new Network(template, unpack(template.objects, samples), ports, surroundings);
}

/** When the last thing that it has scheduled happens. */
function endOf(life: readonly TimedAction[], sampleRate: number): number {
  const [birth, { program }] = life[0];
  const network = allocate(program.algorithm, sampleRate);
  const { clock } = network;
  const runUntil = (time: number): boolean => {
    const lastStep = network.steps + MAX_STEPS + STEPS_PER_OBJECT * program.algorithm.template.objects.length;
    network.runUntil(clock.now);
    while (clock.nextTime < time && network.steps < lastStep) network.runUntil(clock.nextTime + 1e-6);
    return clock.nextTime >= time;
  };
  for (const [seconds, action] of life) {
    if (!runUntil(seconds - birth)) return Infinity;
    clock.now = Math.max(clock.now, seconds - birth);
    if (action.kind === 'order') network.obey(action.order);
    else if (action.kind !== 'free') for (const [index, value] of action.values) network.setControl(index, value);
    if (action.kind === 'allocate') network.start();
  }
  return runUntil(LONGEST_SECONDS) && clock.pending === 0 ? birth + clock.now : Infinity;
}

/** The time of the last note's end, or of the last event: 0 if there are none, and Infinity if they never stop. */
export function rehearse(actions: readonly TimedAction[], sampleRate: number): number {
  /** Only the last synth of a channel can outlast the actions. */
  const lives = new Map<Action['channel'], TimedAction[]>();
  for (const timed of actions) {
    const [, { kind, channel }] = timed;
    if (kind === 'allocate') lives.set(channel, []);
    if (kind === 'free') lives.delete(channel);
    lives.get(channel)?.push(timed);
  }
  return Math.max(0, ...[...lives.values()].map((life) => endOf(life, sampleRate)));
}
