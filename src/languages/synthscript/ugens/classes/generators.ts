// The event-driven side of the unit generators. src/languages/synthscript/audio.ts builds their sound from these ports.
import type { Unit } from '../events/unit.ts';
import { between, real, type StateProc, type UnitClass, wavetable } from '../events/unit-class.ts';
import { columnsOf, type Event, is, type NumberArray, startsNote } from '../events/values.ts';
import { Ending } from './ending.ts';
import { switchesOn } from './sub-algorithm.ts';

const MAX_RAM_SIZE = 1 << 16;
/** Sines that one filling of a ramUG may take. */
const MAX_PARTIAL_WORK = 1 << 22;
const SINE_SIZE = 4096;
const DEFAULT_RAM_SIZE = 256;

const cyclesOf = (degrees: number): number => (degrees / 360) % 1;

/** An oscillator that is wired straight to an allocator is a voice of its own. */
function followVoice(unit: Unit, event: Event): void {
  const isOn = switchesOn(event);
  if (isOn !== undefined) unit.enable(isOn);
}

export const oscgUG: UnitClass = {
  pins: { out: 'audioOut' },
  procs: { amp: real(1), freq: real(440), phase: real(0) },
  ports: ['freq', 'radians', 'level'],
  behave: (unit) => ({
    receive: (event) => followVoice(unit, event),
    refresh: () => ({
      freq: unit.isRunning ? unit.number('freq') : 0,
      radians: 2 * Math.PI * cyclesOf(unit.number('phase')),
      level: unit.number('amp') * unit.gate,
    }),
  }),
};

/** Columns of harmonic numbers, amplitudes and phases in degrees. The sum is scaled to a peak of 1. */
function sumPartials([harmonics, amplitudes, phases]: NumberArray['numbers'][], size: number): NumberArray {
  const sum = new Float32Array(size);
  for (let partial = 0; partial < harmonics.length; partial++) {
    const [step, start] = [harmonics[partial] / size, cyclesOf(phases?.[partial] ?? 0)];
    for (let at = 0; at < size; at++) sum[at] += amplitudes[partial] * Math.sin(2 * Math.PI * (start + at * step));
  }
  const peak = sum.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return { kind: 'array', numbers: sum.map((sample) => sample / (peak || 1)) };
}

let sine: NumberArray | undefined;

function sineTable(): NumberArray {
  sine ??= sumPartials([[1], [1]], SINE_SIZE);
  return sine;
}

export const oscgafiUG: UnitClass = {
  pins: { out: 'audioOut', ampIn: 'audioIn', incIn: 'audioIn' },
  procs: { amp: real(1), freq: real(440), incScaler: real(1), phase: real(0), wavetable },
  ports: ['cyclesPerSample', 'cycles', 'level'],
  hasTable: true,
  behave(unit) {
    let pitchedBy = 'freq';
    return {
      changed(proc) {
        if (proc === 'freq' || proc === 'incScaler') pitchedBy = proc;
      },
      receive: (event) => followVoice(unit, event),
      refresh() {
        const given = unit.contents('wavetable');
        const table = is(given, 'array') ? given : sineTable();
        const size = table.numbers.length;
        const hertz = unit.number(pitchedBy) * (pitchedBy === 'freq' ? 1 : unit.template.sampleRate / size);
        unit.useTable(table);
        return {
          cyclesPerSample: unit.isRunning ? hertz / unit.network.surroundings.sampleRate : 0,
          cycles: cyclesOf(unit.number('phase')),
          level: unit.number('amp') * unit.gate,
        };
      },
    };
  },
};

const partials: StateProc = {
  needs: 'a list of arrays of one length: harmonic numbers, amplitudes and (optionally) phases',
  accepts(value) {
    const columns = columnsOf(value);
    return [2, 3].includes(columns.length) && columns.every(({ length }) => length === columns[0].length);
  },
};

/** The voices of a def share their lists, and so can share the tables too. */
const summed = new WeakMap<object, NumberArray>();

export const ramUG: UnitClass = {
  pins: {},
  procs: { size: between(1, MAX_RAM_SIZE, DEFAULT_RAM_SIZE), fromPartials: partials },
  behave(unit) {
    let table: NumberArray | undefined;
    const fill = (): NumberArray => {
      const [list, size] = [unit.value('fromPartials'), Math.floor(unit.number('size'))];
      if (!is(list, 'list')) return sumPartials([[], []], size);
      const known = summed.get(list);
      if (known?.numbers.length === size) return known;
      const most = Math.floor(MAX_PARTIAL_WORK / size);
      const columns = columnsOf(list);
      if (columns[0].length > most) unit.network.warnOnce(`${unit.template.path}: only ${most} partials are used`);
      const made = sumPartials(
        columns.map((column) => column.slice(0, most)),
        size,
      );
      summed.set(list, made);
      return made;
    };
    return {
      changed() {
        table = undefined;
        unit.network.touchWithin();
      },
      contents() {
        table ??= fill();
        return table;
      },
    };
  },
};

export const readonceUG: UnitClass = {
  pins: { out: 'audioOut' },
  procs: { wavetable, amp: real(1), speed: between(0, Infinity, 1), stopVoiceAtEndOfSound: real(0) },
  ports: ['cue', 'framesPerSample', 'level'],
  hasTable: true,
  behave(unit) {
    const ending = new Ending(unit, 'stopVoiceAtEndOfSound');
    let [cue, sampleRate] = [0, 0];
    const play = (note?: Event): void => {
      const sound = unit.contents('wavetable');
      if (!is(sound, 'array')) return;
      [cue, sampleRate] = [ending.nextCue(), sound.sampleRate ?? unit.template.sampleRate];
      unit.useTable(sound);
      ending.beginNote(note);
      ending.expect(sound.numbers.length);
    };
    return {
      start: () => unit.isControlled || play(),
      receive: (event) => startsNote(event) && play(event),
      refresh() {
        const framesPerSecond = unit.isRunning ? sampleRate * unit.number('speed') : 0;
        ending.cursor.setSpeed(framesPerSecond);
        const framesPerSample = framesPerSecond / unit.network.surroundings.sampleRate;
        return { cue, framesPerSample, level: unit.number('amp') * unit.gate };
      },
    };
  },
};

const adder = (...inputs: string[]): UnitClass => ({
  pins: { out: 'audioOut', ...Object.fromEntries(inputs.map((pin) => [pin, 'audioIn'])) },
  procs: {},
  ports: ['level'],
  behave: (unit) => ({ refresh: () => ({ level: unit.gate }) }),
});

export const add2UG: UnitClass = adder('in1', 'in2');
export const add3UG: UnitClass = adder('in1', 'in2', 'in3');

/** A bearing of -45 degrees is left, and 45 is right. The power is the same at all of them. */
export const out2sumUG: UnitClass = {
  pins: { in: 'audioIn' },
  procs: { bearing: real(0), scale: real(1) },
  ports: ['left', 'right'],
  behave: (unit) => ({
    refresh() {
      const angle = 2 * Math.PI * cyclesOf(unit.number('bearing') + 45);
      const scale = unit.number('scale') * unit.gate;
      return { left: scale * Math.abs(Math.cos(angle)), right: scale * Math.abs(Math.sin(angle)) };
    },
  }),
};
