// Standard MIDI Files, as timed channel messages.
import { type MidiData, type MidiEvent, parseMidi } from 'midi-file';
import { concatBytes, latin1Of, viewOf } from '../memory/bytes.ts';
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
}

const CHUNK_HEAD = 8;
const DEFAULT_MICROSECONDS_PER_BEAT = 500_000;
const MAX_DELTA = 0x0fffffff;

/** The library trusts the lengths in a file, and a negative one would send it round for ever. */
class CheckedBytes extends Uint8Array {
  override slice(start = 0, end = this.length): Uint8Array<ArrayBuffer> {
    if (!(start <= end && end <= this.length)) throw new Error('an event runs past the end of its track');
    return super.slice(start, end);
  }
}

const tagAt = (bytes: Uint8Array, at: number): string => latin1Of(bytes, at, at + 4);

/** Each chunk with its head. The last may be shorter than it claims. */
function* chunksOf(bytes: Uint8Array, isRiff: boolean): Generator<{ tag: string; size: number; whole: Uint8Array }> {
  const view = viewOf(bytes);
  for (let at = 0; at + CHUNK_HEAD <= bytes.length; ) {
    const size = view.getUint32(at + 4, isRiff);
    yield { tag: tagAt(bytes, at), size, whole: bytes.subarray(at, at + CHUNK_HEAD + size) };
    at += CHUNK_HEAD + size + (isRiff ? size & 1 : 0);
  }
}

function unwrapRiff(bytes: Uint8Array): Uint8Array {
  if (tagAt(bytes, 0) !== 'RIFF' || tagAt(bytes, 8) !== 'RMID') return bytes;
  for (const { tag, whole } of chunksOf(bytes.subarray(12), true)) {
    if (tag === 'data') return whole.subarray(CHUNK_HEAD);
  }
  throw new Error('its RIFF wrapper holds no data');
}

function parseChunks(...chunks: Uint8Array[]): MidiData {
  return parseMidi(new CheckedBytes(concatBytes(chunks)));
}

/** Tracks go to the library one at a time, so that unknown chunks are skipped and an error names its track. */
function parseFile(bytes: Uint8Array): MidiData {
  if (tagAt(bytes, 0) !== 'MThd') throw new Error('it does not start with MThd');
  const [head, ...rest] = chunksOf(bytes, false);
  if (!head || head.whole.length < CHUNK_HEAD + Math.max(6, head.size)) throw new Error('its header is cut short');
  const { header } = parseChunks(head.whole);
  if (header.format > 2) throw new Error(`it has format ${header.format}, and only 0, 1 and 2 exist`);
  const chunks = rest.filter(({ tag }) => tag === 'MTrk').slice(0, header.numTracks);
  const tracks = chunks.map(({ size, whole }, index) => {
    if (whole.length < CHUNK_HEAD + size) throw new Error(`track ${index + 1} is cut short`);
    try {
      return parseChunks(head.whole, whole).tracks[0];
    } catch (cause) {
      throw new Error(`track ${index + 1} is damaged (${cause instanceof Error ? cause.message : cause})`);
    }
  });
  if (tracks.length < header.numTracks) throw new Error(`it holds ${tracks.length} of its ${header.numTracks} tracks`);
  return { header, tracks };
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
function tickSeconds({ header }: MidiData, microsecondsPerBeat: number): number {
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0 } = header;
  if (ticksPerBeat) return microsecondsPerBeat / 1e6 / ticksPerBeat;
  if (!ticksPerFrame) throw new Error('its time division is zero');
  return 1 / ((framesPerSecond === 29 ? 30000 / 1001 : framesPerSecond) * ticksPerFrame);
}

function withTicks(track: readonly MidiEvent[], index: number): { tick: number; track: number; event: MidiEvent }[] {
  let tick = 0;
  return track.map((event) => {
    const isSound = bytesOf(event)?.every((byte, at) => at === 0 || (byte >= 0 && byte < 0x80)) ?? true;
    if (!isSound || !(event.deltaTime >= 0 && event.deltaTime <= MAX_DELTA)) {
      throw new Error(`track ${index + 1} is damaged after tick ${tick}`);
    }
    tick += event.deltaTime;
    return { tick, track: index, event };
  });
}

/** Formats 0 and 1 play their tracks together, under one tempo map. Format 2 plays them in turn. */
export function decodeMidi(bytes: Uint8Array): MidiSong {
  const file = parseFile(unwrapRiff(bytes));
  const tracks = file.tracks.map(withTicks);
  const sequences = file.header.format === 2 ? tracks : [tracks.flat().sort((a, b) => a.tick - b.tick)];
  const messages: MidiMessage[] = [];
  const extras: MidiExtra[] = [];
  let seconds = 0;
  for (const sequence of sequences) {
    let tempo = { tick: 0, seconds, perTick: tickSeconds(file, DEFAULT_MICROSECONDS_PER_BEAT) };
    for (const { tick, track, event } of sequence) {
      seconds = tempo.seconds + (tick - tempo.tick) * tempo.perTick;
      if (event.type === 'setTempo') tempo = { tick, seconds, perTick: tickSeconds(file, event.microsecondsPerBeat) };
      const message = bytesOf(event);
      if (message) messages.push({ seconds, track, bytes: message, wasNoteOn: 'byte9' in event });
      else extras.push({ seconds, track, event });
    }
  }
  return { messages, extras, seconds };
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
