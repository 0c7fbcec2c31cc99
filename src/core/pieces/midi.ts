// Standard MIDI Files, as timed channel messages.
import { type MidiEvent, type MidiHeader, parseMidi } from 'midi-file';
import { concatBytes, fromLatin1, viewOf } from '../memory/bytes.ts';
import { CHUNK_HEAD, findTag, type Track, tracksOf } from './midi-tracks.ts';
import type { Files } from './piece.ts';

interface Placed {
  readonly seconds: number;
  /** From 0. */
  readonly track: number;
}

export interface MidiMessage extends Placed {
  /** The status byte and one or two data bytes. A note-on with no velocity is given as a note-off. */
  readonly bytes: readonly number[];
  /** Whether it is such a note-off. */
  readonly wasNoteOn: boolean;
}

/** A meta event or a system-exclusive message. */
export interface MidiExtra extends Placed {
  readonly event: MidiEvent;
}

export interface MidiSong {
  /** In order of time; at one time, in the order of the tracks. */
  readonly messages: readonly MidiMessage[];
  readonly extras: readonly MidiExtra[];
  /** Where the longest track ends. */
  readonly seconds: number;
  /** What could not be played. */
  readonly warnings: readonly string[];
}

interface TimedEvent {
  readonly tick: number;
  readonly track: number;
  readonly event: MidiEvent;
}

const HEADER_SIZE = 6;
const DEFAULT_MICROSECONDS_PER_BEAT = 500_000;

function chunk(tag: string, body: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(CHUNK_HEAD + body.length);
  bytes.set(fromLatin1(tag));
  viewOf(bytes).setUint32(4, body.length);
  bytes.set(body, CHUNK_HEAD);
  return bytes;
}

function eventsOf({ body, ticks }: Track, track: number): TimedEvent[] {
  const [events] = parseMidi(concatBytes([chunk('MThd', [0, 0, 0, 1, 0, 1]), chunk('MTrk', body)])).tracks;
  return events.map((event, index) => ({ tick: ticks[index], track, event }));
}

/** The header may come after a wrapper's own, such as RIFF's or MacBinary's. */
function parseFile(bytes: Uint8Array): { header: MidiHeader; tracks: TimedEvent[][]; faults: string[] } {
  const start = findTag(bytes, 'MThd', 0) + CHUNK_HEAD;
  if (start === bytes.length + CHUNK_HEAD) throw new Error('it does not start with MThd');
  if (start + HEADER_SIZE > bytes.length) throw new Error('its header is cut short');
  const { header } = parseMidi(chunk('MThd', bytes.subarray(start, start + HEADER_SIZE)));
  if (header.format > 2) throw new Error(`it has format ${header.format}, and only 0, 1 and 2 exist`);
  const found = [...tracksOf(bytes, start + HEADER_SIZE)];
  const tracks = found.slice(0, header.numTracks || found.length);
  const faults = tracks.flatMap(({ fault }, index) => (fault ? [`track ${index + 1} ${fault}`] : []));
  if (found.length < header.numTracks) faults.push(`it holds ${found.length} of its ${header.numTracks} tracks`);
  if (found.length > tracks.length) faults.push(`its header counts ${tracks.length} of its ${found.length} tracks`);
  return { header, tracks: tracks.map(eventsOf), faults };
}

function bytesOf(event: MidiEvent): number[] | undefined {
  switch (event.type) {
    case 'noteOff':
      return [0x80 | event.channel, event.noteNumber, event.velocity];
    case 'noteOn':
      return [0x90 | event.channel, event.noteNumber, event.velocity];
    case 'noteAftertouch':
      return [0xa0 | event.channel, event.noteNumber, event.amount];
    case 'controller':
      return [0xb0 | event.channel, event.controllerType, event.value];
    case 'programChange':
      return [0xc0 | event.channel, event.programNumber];
    case 'channelAftertouch':
      return [0xd0 | event.channel, event.amount];
    case 'pitchBend':
      return [0xe0 | event.channel, (event.value + 0x2000) & 0x7f, (event.value + 0x2000) >> 7];
    default:
      return undefined;
  }
}

/** With SMPTE time, a tick's length does not depend on the tempo. */
function tickSeconds(header: MidiHeader, microsecondsPerBeat: number): number {
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0 } = header;
  if (ticksPerBeat) return microsecondsPerBeat / 1e6 / ticksPerBeat;
  if (!ticksPerFrame) throw new Error('its time division is zero');
  return 1 / ((framesPerSecond === 29 ? 30000 / 1001 : framesPerSecond) * ticksPerFrame);
}

/** Formats 0 and 1 play their tracks together, under one tempo map. Format 2 plays them in turn. */
export function decodeMidi(bytes: Uint8Array): MidiSong {
  const { header, tracks, faults } = parseFile(bytes);
  const sequences = header.format === 2 ? tracks : [tracks.flat().sort((a, b) => a.tick - b.tick)];
  const messages: MidiMessage[] = [];
  const extras: MidiExtra[] = [];
  let seconds = 0;
  for (const sequence of sequences) {
    let tempo = { tick: 0, seconds, perTick: tickSeconds(header, DEFAULT_MICROSECONDS_PER_BEAT) };
    for (const { tick, track, event } of sequence) {
      seconds = tempo.seconds + (tick - tempo.tick) * tempo.perTick;
      if (event.type === 'setTempo') tempo = { tick, seconds, perTick: tickSeconds(header, event.microsecondsPerBeat) };
      const message = bytesOf(event);
      if (message) messages.push({ seconds, track, bytes: message, wasNoteOn: 'byte9' in event });
      else extras.push({ seconds, track, event });
    }
  }
  if (faults.length > 0 && messages.length === 0) throw new Error(faults[0]);
  return {
    messages,
    extras,
    seconds,
    warnings: faults.map((fault) => `a part of the MIDI file is not played: ${fault}`),
  };
}

/** Throws an error that names the file and the cause. */
export function readMidiFile(path: string, files: Files): MidiSong {
  const bytes = files.read(path);
  try {
    return decodeMidi(bytes);
  } catch (error) {
    throw new Error(`'${path}' is not a readable MIDI file: ${(error as Error).message}`);
  }
}
