import { CONTROLLERS, fullScaleOf, isParameterController } from '../events/controllers.ts';
import type { UnitClass } from '../events/unit-class.ts';
import { type Event, numberIn, startsNote } from '../events/values.ts';

/** The network sends the channel's events from it. */
export const midiInNF: UnitClass = { pins: { out: 'eventOut' }, procs: {}, behave: () => ({}) };

const limit = (value: number, most = 127): number => Math.max(0, Math.min(Math.round(value), most));

/** The channel messages that say what an event says, on channel 1. */
function messagesOf(event: Event): number[][] {
  const messages: number[][] = [];
  const ifThere = (par: string, make: (value: number) => number[]): void => {
    const value = numberIn(event, par);
    if (value !== undefined) messages.push(make(value));
  };
  const velocity = (par: string): number => limit(127 * (numberIn(event, par) ?? 0.5));
  for (const [number, par] of CONTROLLERS.entries()) {
    if (!isParameterController(number)) ifThere(par, (value) => [0xb0, number, limit(value * fullScaleOf(number))]);
  }
  ifThere('programChange', (program) => [0xc0, limit(program)]);
  ifThere('normalizedAfterTouch', (pressure) => [0xd0, limit(127 * pressure)]);
  ifThere('pitchBend', (bend) => [0xe0, limit(bend, 0x3fff) & 0x7f, limit(bend, 0x3fff) >> 7]);
  if (startsNote(event)) ifThere('keyNum', (key) => [0x90, limit(key), velocity('normalizedVelocity') || 1]);
  else if (event.type === 'noteOff') ifThere('keyNum', (key) => [0x80, limit(key), velocity('normalizedRelVelocity')]);
  else if (event.pars.has('normalizedKeyPressure')) {
    ifThere('keyNum', (key) => [0xa0, limit(key), velocity('normalizedKeyPressure')]);
  }
  return messages;
}

export const midiOutNF: UnitClass = {
  pins: { in: 'eventIn' },
  procs: {},
  behave({ network }) {
    const send = ([status, ...data]: number[]): void =>
      network.surroundings.sendMidi([status | (network.outChannel - 1), ...data]);
    return {
      receive(event, pin) {
        if (pin !== 'in') return;
        for (const message of messagesOf(event)) send(message);
        const key = numberIn(event, 'keyNum');
        if (event.type !== 'noteDur' || key === undefined) return;
        network.clock.after(numberIn(event, 'dur') ?? 0, () => send([0x80, limit(key), 64]));
      },
    };
  },
};
