// The 16 MIDI channels: which program each plays, and what lasts from one program to the next.

import type { Location } from '../algorithm/parameters.ts';
import { MIDI_CHANNELS } from '../channel-nodes.ts';
import { copyOfState, MidiChannel } from '../ugens/events/midi-channel.ts';
import type { Order } from '../ugens/events/template.ts';
import type { Action } from './actions.ts';
import type { Library, Program } from './library.ts';

interface Channel {
  program: Program | undefined;
  isMuted: boolean;
  outChannel: number;
  readonly midi: MidiChannel;
}

/** The ControlPars of a message from a MIDI file, besides its own. */
type FilePars = Readonly<Record<string, number>>;

const PROGRAM_CHANGE = 0xc;

export class Channels {
  /** What has happened. Whoever performs them takes them out. */
  readonly actions: Action[] = [];
  /** Values for EXPORTED controls, by name, that go before any program's own. */
  overrides: Readonly<Record<string, number>> = {};
  private readonly channels: Channel[];
  private readonly traced: Set<string>;

  constructor(earlier?: Channels) {
    this.traced = new Set(earlier?.traced);
    this.channels = Array.from({ length: MIDI_CHANNELS }, (_, index) => ({
      program: undefined,
      isMuted: false,
      outChannel: index + 1,
      ...earlier?.channels[index],
      midi: new MidiChannel(),
    }));
  }

  /** The numbers of those that have a program. */
  get active(): number[] {
    return this.channels.flatMap(({ program }, index) => (program ? [index + 1] : []));
  }

  programOn(channel: number): Program | undefined {
    return this.channels[channel - 1].program;
  }

  /** For a synth that a client has freed. */
  forget(channel: number): void {
    this.channels[channel - 1].program = undefined;
  }

  /** A preset of the algorithm that is playing only moves its controls. */
  assign(channel: number, program: Program, outChannel?: number): void {
    const state = this.channels[channel - 1];
    const [before, values] = [state.program, this.valuesOf(program)];
    const goesOn = before?.algorithm === program.algorithm && program.patch.kind === 'Preset';
    const isRerouted = outChannel !== undefined && outChannel !== state.outChannel;
    const { sticky } = state.midi.state;
    [state.program, state.outChannel] = [program, outChannel ?? state.outChannel];
    [sticky.bankSelect, sticky.bankSelectLSB] = [program.location.BankMSB, program.location.BankLSB];
    this.actions.push(
      goesOn
        ? { kind: 'set', channel, program, values }
        : { kind: 'allocate', channel, program, values, replaces: before !== undefined },
    );
    if (goesOn && !isRerouted) return;
    this.order(channel, {
      kind: 'channel',
      state: copyOfState(state.midi.state),
      inChannel: channel,
      outChannel: state.outChannel,
    });
    if (state.isMuted) this.setMuted(channel, true);
    if (this.traced.size > 0) this.order(channel, { kind: 'trace', types: [...this.traced] });
  }

  clear(channel: number): void {
    const program = this.programOn(channel);
    if (program) this.actions.push({ kind: 'free', channel, program });
    this.forget(channel);
  }

  /** Frees every synth, and gives channels that are as new. */
  reset(): Channels {
    for (const channel of this.active) this.clear(channel);
    const fresh = new Channels();
    fresh.overrides = this.overrides;
    for (const action of this.actions) fresh.actions.push(action);
    return fresh;
  }

  setMuted(channel: number, isMuted: boolean): void {
    this.channels[channel - 1].isMuted = isMuted;
    this.order(channel, { kind: 'muteChannel', isMuted });
  }

  trace(what: string, isOn: boolean): void {
    this.traced[isOn ? 'add' : 'delete'](what);
    for (const channel of this.active) this.order(channel, { kind: 'trace', types: [...this.traced] });
  }

  /** It is dropped if the channel has no program. */
  order(channel: number, order: Order): void {
    const program = this.programOn(channel);
    if (program) this.actions.push({ kind: 'order', channel, program, order });
  }

  /** A message with no channel goes to all. For a program change that finds nothing, it gives the location. */
  playMidi(bytes: readonly number[], pars: FilePars, library: Library): Location | undefined {
    const [status, Program] = bytes;
    const all = this.channels.map((_, index) => index + 1);
    let missing: Location | undefined;
    for (const channel of status >= 0xf0 ? all : [(status & 0xf) + 1]) {
      const { midi, program: playing } = this.channels[channel - 1];
      midi.eventsOf(bytes);
      if (status >> 4 === PROGRAM_CHANGE) {
        const { bankSelect: BankMSB = 0, bankSelectLSB: BankLSB = 0 } = midi.state.sticky;
        const program = library.find({ BankMSB, BankLSB, Program }, playing?.patch.palette);
        if (!program) missing = { BankMSB, BankLSB, Program };
        else if (program !== playing) this.assign(channel, program);
      }
      if (this.programOn(channel)?.algorithm.hearsMidi) this.order(channel, { kind: 'midi', bytes, pars });
    }
    return missing;
  }

  private valuesOf({ algorithm, values }: Program): Map<number, number> {
    const all = new Map(values);
    for (const [index, { name }] of algorithm.controls.entries()) {
      if (Object.hasOwn(this.overrides, name)) all.set(index, this.overrides[name]);
    }
    return all;
  }
}
