// voiceAllocNF: gives each note one of its outputs, and works out its frequency.
import type { Cancel } from '../events/clock.ts';
import { BEND_CENTRE } from '../events/midi-channel.ts';
import type { Unit } from '../events/unit.ts';
import { type Behaviour, between, choice, type UnitClass } from '../events/unit-class.ts';
import { type Event, makeEvent, numberIn, type Pars, says, startsNote, withPars } from '../events/values.ts';

interface Note {
  readonly event: Event;
  /** In semitones, before bend and tuning. It also tells which note an event is about. */
  readonly key: number | undefined;
  /** Its note-off, while that waits for the pedal or for the note to get its voice. */
  off?: Event;
}

interface Voice {
  readonly pin: string;
  /** While it is `preempted`, `note` is the one that waits for it. */
  state: 'idle' | 'held' | 'released' | 'preempted';
  note: Note | undefined;
  /** When its state last changed, in turns. */
  turn: number;
  /** The envelopes and sounds that are not over. With none, it ends with its note. */
  readonly keepers: Set<object>;
  cancelPreemption?: Cancel;
}

/** Which voice a new note takes, if none plays its key. */
const ORDER_OF_TAKING: readonly Voice['state'][] = ['idle', 'released', 'held', 'preempted'];

function keyOf(event: Event): number | undefined {
  const freq = numberIn(event, 'freq') ?? 0;
  return numberIn(event, 'keyNum') ?? (freq > 0 ? 69 + 12 * Math.log2(freq / 440) : numberIn(event, 'pitch'));
}

class Allocator implements Behaviour {
  private readonly unit: Unit;
  private readonly voices: Voice[];
  private readonly tuning = { pitchBend: BEND_CENTRE, pitchBendSensitivity: 2, tuning: 0, masterTuning: 0 };
  private isPedalDown = false;
  private turns = 0;

  constructor(unit: Unit) {
    this.unit = unit;
    this.voices = unit.template.outputs.map(([pin]) => ({
      pin,
      state: 'idle',
      note: undefined,
      turn: 0,
      keepers: new Set(),
    }));
  }

  start(): void {
    for (const voice of this.voices) this.end(voice);
  }

  receive(event: Event, pin: string): void {
    if (pin !== 'in') return;
    const isRetuned = this.retune(event);
    const key = keyOf(event);
    const matching = this.voices.filter(({ note }) => note && (key === undefined || note.key === key));
    if (startsNote(event)) this.noteOn({ event, key });
    else if (event.type === 'noteOff') for (const voice of matching) this.noteOff(voice, event);
    else {
      // Idle voices hear of controllers too, so that they start from the present values.
      for (const voice of event.pars.has('keyNum') ? matching : this.voices) {
        this.send(voice, event, isRetuned ? this.pitchOf(voice) : {});
      }
      this.followChannel(event);
    }
  }

  private retune(event: Event): boolean {
    const { tuning } = this;
    const pars = (Object.keys(tuning) as (keyof typeof tuning)[]).filter((par) => event.pars.has(par));
    for (const par of pars) tuning[par] = numberIn(event, par) ?? tuning[par];
    return pars.length > 0;
  }

  private pitchOf({ note, state }: Voice): Pars {
    if (note?.key === undefined || state === 'preempted') return {};
    const { pitchBend, pitchBendSensitivity, tuning, masterTuning } = this.tuning;
    const pitch = note.key + (pitchBend / BEND_CENTRE - 1) * pitchBendSensitivity + tuning + masterTuning;
    return { pitch, freq: 440 * 2 ** ((pitch - 69) / 12) };
  }

  private followChannel(event: Event): void {
    const pedal = numberIn(event, 'damperPedal');
    if (pedal !== undefined) this.isPedalDown = pedal >= 0.5;
    for (const voice of this.voices) {
      if (says(event, 'chanMode', 'allSoundOff')) this.end(voice);
      else if (says(event, 'chanMode', 'allNotesOff')) this.noteOff(voice, makeEvent('noteOff', {}));
      else if (voice.note?.off) this.noteOff(voice, voice.note.off);
    }
  }

  private choose({ key }: Note): Voice | undefined {
    const { voices } = this;
    if (this.unit.text('mode') === 'mono') return voices[0];
    const rank = ({ state }: Voice): number => ORDER_OF_TAKING.indexOf(state);
    const same = voices.find(({ note }) => key !== undefined && note?.key === key);
    return same ?? voices.toSorted((a, b) => rank(a) - rank(b) || a.turn - b.turn)[0];
  }

  private noteOn(note: Note): void {
    const voice = this.choose(note);
    if (!voice) return;
    const { state } = voice;
    const goesOn = voice.note?.key === note.key || this.unit.text('mode') === 'mono';
    voice.note = note;
    if (state === 'idle') this.sound(voice, 'voiceStart');
    else if (state === 'preempted') this.enter(voice, state);
    else if (goesOn) this.sound(voice, state === 'held' ? 'voiceRestartLegato' : 'voiceRestart');
    else this.preempt(voice);
    if (note.event.type !== 'noteDur') return;
    this.unit.network.clock.after(numberIn(note.event, 'dur') ?? 0, () => {
      if (voice.note === note) this.noteOff(voice, makeEvent('noteOff', {}));
    });
  }

  private sound(voice: Voice, voiceStatus: string): void {
    const note = voice.note as Note;
    const handle = {
      keep: (keeper: object): void => {
        if (voice.note === note) voice.keepers.add(keeper);
      },
      letGo: (keeper: object): void => {
        if (voice.note === note && voice.keepers.delete(keeper)) this.endIfOver(voice);
      },
      end: (): void => {
        if (voice.note === note) this.end(voice);
      },
    };
    this.enter(voice, 'held');
    voice.keepers.clear();
    this.send(voice, { ...note.event, type: 'noteOn', voice: handle }, { ...this.pitchOf(voice), voiceStatus });
    if (note.off) this.noteOff(voice, note.off);
  }

  private preempt(voice: Voice): void {
    const preemptionTime = this.unit.number('preemptionTime');
    this.enter(voice, 'preempted');
    this.send(voice, makeEvent('noteUpdate', { voiceStatus: 'voicePreempt', preemptionTime }));
    voice.cancelPreemption = this.unit.network.clock.after(preemptionTime, () => {
      this.send(voice, makeEvent('noteUpdate', { voiceStatus: 'voiceEnd' }));
      if (voice.note) this.sound(voice, 'voiceStart');
    });
  }

  private noteOff(voice: Voice, event: Event): void {
    const { note, state } = voice;
    if (!note || state === 'released') return;
    note.off = event;
    if (state === 'preempted' || this.isPedalDown) return;
    this.enter(voice, 'released');
    this.send(voice, event, { ...this.pitchOf(voice), voiceStatus: 'voiceRelease' });
    this.endIfOver(voice);
  }

  private endIfOver(voice: Voice): void {
    if (voice.state === 'released' && voice.keepers.size === 0) this.end(voice);
  }

  private end(voice: Voice): void {
    voice.cancelPreemption?.();
    voice.note = undefined;
    this.enter(voice, 'idle');
    this.send(voice, makeEvent('noteUpdate', { voiceStatus: 'voiceEnd' }));
  }

  private enter(voice: Voice, state: Voice['state']): void {
    voice.state = state;
    voice.turn = ++this.turns;
  }

  private send({ pin }: Voice, event: Event, pars: Pars = {}): void {
    this.unit.send(withPars(event, pars), pin);
  }
}

export const voiceAllocNF: UnitClass = {
  pins: { in: 'eventIn', out: 'eventOut', 'out#': 'eventOut' },
  procs: { mode: choice('poly', 'mono'), preemptionTime: between(0, 60, 0.006), outputCount: between(0, Infinity) },
  behave: (unit) => new Allocator(unit),
};
