// Plays a Standard MIDI File through the channels.
import type { MidiEvent } from 'midi-file';
import type { MidiSong } from '../../core/pieces/midi.ts';
import { locationText } from './algorithm/parameters.ts';
import { quoted } from './problems.ts';
import type { Action } from './session/actions.ts';
import type { Program } from './session/library.ts';
import type { Session } from './session/session.ts';
import { packBytes } from './ugens/events/midi-channel.ts';

export type TimedAction = readonly [seconds: number, action: Action];

const [NOTE_ON, PROGRAM_CHANGE] = [0x9, 0xc];

const TEXT_PARS: Readonly<Record<string, string | undefined>> = {
  text: 'textEvent',
  copyrightNotice: 'copyrightNotice',
  trackName: 'sequenceOrTrackName',
  instrumentName: 'instrumentName',
  lyrics: 'lyric',
  marker: 'marker',
  cuePoint: 'cuePoint',
};

const channelOf = ([status]: readonly number[]): number => (status & 0xf) + 1;

/** The ControlPar of a meta event, if it has one. */
function metaPars(event: MidiEvent): Record<string, number | string | number[]> | undefined {
  const textPar = TEXT_PARS[event.type];
  if (textPar && 'text' in event) return { [textPar]: event.text };
  switch (event.type) {
    case 'sequenceNumber':
      return { sequenceNumber: event.number };
    case 'setTempo':
      return { tempo: 60e6 / Math.max(event.microsecondsPerBeat, 1) };
    case 'smpteOffset':
      return { smpteOffset: [event.hour, event.min, event.sec, event.frame, event.subFrame] };
    case 'timeSignature':
      return { timeSignature: [event.numerator, event.denominator, event.metronome, event.thirtyseconds] };
    case 'keySignature':
      return { keySignature: [event.key, event.scale] };
    case 'sequencerSpecific':
      return { sequencerSpecific: packBytes(Array.from(event.data), false) };
    case 'endSysEx':
      return { escapeEvent: packBytes(Array.from(event.data), false) };
    default:
      return undefined;
  }
}

/** Gives `program` to each channel that would have none at its first note. With no notes, to each that is used. */
export function assignUnchosen({ messages }: MidiSong, program: Program, { library, channels }: Session): void {
  const hasNotes = messages.some(({ bytes }) => bytes[0] >> 4 === NOTE_ON);
  const settled = new Set<number>();
  for (const { bytes } of messages) {
    const [kind, channel] = [bytes[0] >> 4, channelOf(bytes)];
    if (settled.has(channel)) continue;
    if (kind === PROGRAM_CHANGE && library.find({ BankMSB: 0, BankLSB: 0, Program: bytes[1] })) settled.add(channel);
    else if (kind === NOTE_ON || !hasNotes) {
      settled.add(channel);
      channels.assign(channel, program);
    }
  }
  if (messages.length === 0) channels.assign(1, program);
}

export function playSong(
  song: MidiSong,
  { library, channels }: Session,
): { actions: TimedAction[]; warnings: string[] } {
  const actions: TimedAction[] = [];
  const warnings = new Set(song.warnings);
  const ports = new Map<number, number>();
  // At one time the extras go first, since a tuning or a port is meant for the notes beside it.
  for (const item of [...song.extras, ...song.messages].sort((a, b) => a.seconds - b.seconds)) {
    const { seconds, track } = item;
    const pars = { track, fPort: ports.get(track) ?? 0 };
    if ('bytes' in item) {
      const channel = channelOf(item.bytes);
      const bytes = item.wasNoteOn ? item.bytes.with(0, item.bytes[0] | (NOTE_ON << 4)) : item.bytes;
      const missing = channels.playMidi(bytes, { ...pars, fChan: channel - 1 }, library);
      const program = channels.programOn(channel);
      if (missing) warnings.add(`the MIDI file asks for program ${locationText(missing)}, and there is none`);
      if (item.bytes[0] >> 4 === NOTE_ON && !program?.algorithm.hearsMidi) {
        warnings.add(
          program
            ? `${quoted(program.name)} has no midiInNF, and does not hear the MIDI file`
            : `MIDI channel ${channel} has notes, and no program`,
        );
      }
    } else if (item.event.type === 'portPrefix') ports.set(track, item.event.port);
    else if (item.event.type === 'sysEx') channels.playMidi([0xf0, ...Array.from(item.event.data)], pars, library);
    else {
      const own = metaPars(item.event);
      for (const channel of own ? channels.active : [])
        channels.order(channel, { kind: 'meta', pars: { ...pars, ...own } });
    }
    for (const action of channels.actions.splice(0)) actions.push([seconds, action]);
  }
  return { actions, warnings: [...warnings] };
}
