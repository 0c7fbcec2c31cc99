// Both envelopes give DlaEnvelope a table of segments to go through, and a new one at each note-on and note-off.
import type { Unit } from '../events/unit.ts';
import { type Behaviour, between, isCurve, real, type StateProc, type UnitClass } from '../events/unit-class.ts';
import { columnsOf, type Event, type NumberArray, numberIn, says, startsNote } from '../events/values.ts';
import { Ending } from './ending.ts';

/** An asymptotic one comes within 60 dB of its target in `smoothing` times its length. */
type Segment = readonly [seconds: number, target: number, smoothing: number];

const envelope: StateProc = {
  needs: 'a list of arrays: times that never fall, as many levels, and optionally smoothings and a stick point',
  accepts: (value) => isCurve(value) && columnsOf(value).length <= 4,
};

/** The segments that lead to the points from `first` to `last`. */
function segmentsOf([times, levels, smoothings]: NumberArray['numbers'][], first: number, last: number): Segment[] {
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const point = first + index;
    return [times[point] - (times[point - 1] ?? 0), levels[point], smoothings?.[point] ?? 1];
  });
}

function behave(unit: Unit): Behaviour {
  const ending = new Ending(unit, 'stopVoiceAtEndOfEnvelope');
  let cue = 0;
  /** What follows the stick point, while a note waits there. */
  let release: Segment[] = [];
  let finalLevel = 0;

  const follow = (segments: readonly Segment[], isLast: boolean): void => {
    cue = ending.nextCue();
    unit.useTable({ kind: 'array', numbers: segments.flat() });
    const seconds = segments.reduce((sum, [length]) => sum + length, 0);
    if (isLast && (ending.matters || finalLevel === 0)) ending.expect(seconds);
  };
  const attack = (note?: Event): void => {
    const columns = columnsOf(unit.value('envelope'));
    if (columns.length === 0) return;
    const last = columns[0].length - 1;
    const given = Math.floor(columns[3]?.[0] ?? -1);
    const stick = given >= 0 && given < last ? given : last;
    const segments = segmentsOf(columns, 0, stick);
    // A note that is still sounding goes on from where it is.
    const isFresh = cue === 0 || (note !== undefined && says(note, 'voiceStatus', 'voiceStart'));
    if (isFresh) segments.unshift([0, columns[1][0], 1]);
    else if (segments[0][0] === 0 && stick > 0) segments.shift();
    [release, finalLevel] = [segmentsOf(columns, stick + 1, last), columns[1][last]];
    // One that sticks at its last point has no release, and is over when the note is.
    if (given === last) release = [[0, finalLevel, 1]];
    ending.beginNote(note);
    follow(segments, release.length === 0);
  };
  const glide = (): void => follow([[unit.number('time'), unit.number('target'), 1]], false);

  return {
    start() {
      if (unit.value('target') !== undefined) glide();
      if (!unit.isControlled) attack();
    },
    changed: (proc) => proc === 'target' && unit.network.hasStarted && glide(),
    receive(event) {
      if (startsNote(event)) attack(event);
      else if (event.type === 'noteOff' && release.length > 0) follow(release.splice(0), true);
      else if (says(event, 'voiceStatus', 'voiceEnd')) ending.cursor.rewind();
      else if (
        says(event, 'voiceStatus', 'voicePreempt') &&
        unit.value('envelope') &&
        unit.number('smoothPreemption')
      ) {
        follow([[numberIn(event, 'preemptionTime') ?? 0, finalLevel, 1]], false);
      }
    },
    refresh() {
      const [speed, { gate }] = [Number(unit.isRunning), unit];
      ending.cursor.setSpeed(speed);
      return { cue, speed, level: unit.number('amp') * gate, offset: unit.number('offset') * gate };
    },
  };
}

export const asympUG: UnitClass = {
  pins: { out: 'audioOut' },
  procs: {
    envelope,
    amp: real(1),
    offset: real(0),
    target: real(),
    time: between(0, Infinity, 0),
    stopVoiceAtEndOfEnvelope: real(0),
    smoothPreemption: real(1),
  },
  ports: ['cue', 'speed', 'level', 'offset'],
  hasTable: true,
  behave,
};

/** The same, in straight lines. */
export const envUG: UnitClass = asympUG;
