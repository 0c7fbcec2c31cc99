// Finds the tracks of a MIDI file and mends their events. Files in use break the standard in ways that sequencers forgive.
import { latin1Of, viewOf } from '../memory/bytes.ts';

export const CHUNK_HEAD = 8;

export interface Track {
  /** Events that keep to the standard, with no time between them. */
  readonly body: readonly number[];
  /** The tick of each. */
  readonly ticks: readonly number[];
  /** Why the rest of it is lost. */
  readonly fault: string | undefined;
  readonly hasEndMark: boolean;
  /** Where its reading stopped. */
  readonly end: number;
}

const Status = { sysEx: 0xf0, escape: 0xf7, meta: 0xff } as const;
const Meta = {
  sequence: 0,
  channel: 0x20,
  port: 0x21,
  endOfTrack: 0x2f,
  tempo: 0x51,
  smpte: 0x54,
  time: 0x58,
  key: 0x59,
};
/** The lengths that a meta event of each type may have, the longest first. */
const META_LENGTHS: Record<number, readonly number[] | undefined> = {
  [Meta.sequence]: [2],
  [Meta.channel]: [1],
  [Meta.port]: [1],
  [Meta.tempo]: [3],
  [Meta.smpte]: [5],
  [Meta.time]: [4, 2],
  [Meta.key]: [2],
};
const LONGEST_META = 1 << 15;
/** The data bytes after the statuses from 0xf1 up, which belong on a cable and not in a file. */
const STRAY_LENGTHS = [1, 2, 1];

class TrackFault extends Error {}

const tagAt = (bytes: Uint8Array, at: number): string => latin1Of(bytes, at, at + 4);

/** The end of the bytes if it is not there. */
export function findTag(bytes: Uint8Array, tag: string, from: number): number {
  const first = tag.charCodeAt(0);
  let at = bytes.indexOf(first, from);
  while (at >= 0 && tagAt(bytes, at) !== tag) at = bytes.indexOf(first, at + 1);
  return at < 0 ? bytes.length : at;
}

function withLength(data: Uint8Array): number[] {
  const length = [data.length & 0x7f];
  for (let rest = data.length >> 7; rest > 0; rest >>= 7) length.unshift(0x80 | (rest & 0x7f));
  return [...length, ...data];
}

/** One that is too long is cut. One that is too short is left out, and so is a tempo of zero. */
function mendMeta(type: number, data: Uint8Array): number[] {
  const lengths = META_LENGTHS[type];
  const length = lengths ? lengths.find((each) => each <= data.length) : LONGEST_META;
  if (length === undefined || (type === Meta.tempo && (data[0] | data[1] | data[2]) === 0)) return [];
  return [Status.meta, type, ...withLength(data.subarray(0, length))];
}

function readTrack(bytes: Uint8Array, start: number, limit: number): Track {
  const [body, ticks]: number[][] = [[], []];
  let [at, tick, running] = [start, 0, 0];

  const take = (count: number): Uint8Array => {
    if (at + count > Math.min(limit, bytes.length)) throw new TrackFault('is cut short');
    at += count;
    return bytes.subarray(at - count, at);
  };
  const quantity = (): number => {
    for (let value = 0, count = 0; count < 4; count++) {
      const [byte] = take(1);
      value = (value << 7) | (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw new TrackFault('is damaged');
  };
  const nextEvent = (): number[] => {
    const status = bytes[at] < 0x80 ? running : take(1)[0];
    if (status === 0) throw new TrackFault('is damaged');
    if (status < Status.sysEx) {
      running = status;
      return [status, ...take(status >= 0xc0 && status < 0xe0 ? 1 : 2).map((byte) => Math.min(byte, 0x7f))];
    }
    if (status === Status.sysEx || status === Status.escape) return [status, ...withLength(take(quantity()))];
    if (status !== Status.meta) {
      take(STRAY_LENGTHS[status - 0xf1] ?? 0);
      return [];
    }
    const [type] = take(1);
    return mendMeta(type, take(type === Meta.endOfTrack ? 0 : quantity()));
  };

  try {
    while (at < limit) {
      tick += quantity();
      const event = nextEvent();
      if (event.length === 0) continue;
      ticks.push(tick);
      body.push(0);
      for (const byte of event) body.push(byte);
      if (event[0] === Status.meta && event[1] === Meta.endOfTrack) {
        return { body, ticks, fault: undefined, hasEndMark: true, end: at };
      }
    }
    return { body, ticks, fault: undefined, hasEndMark: false, end: at };
  } catch (error) {
    if (!(error instanceof TrackFault)) throw error;
    return { body, ticks, fault: `${error.message} after tick ${ticks.at(-1) ?? 0}`, hasEndMark: false, end: at };
  }
}

/** A track's end mark counts for more than the length in its head, and whatever lies between tracks is skipped. */
export function* tracksOf(bytes: Uint8Array, from: number): Generator<Track> {
  for (let at = findTag(bytes, 'MTrk', from); at + CHUNK_HEAD <= bytes.length; ) {
    const start = at + CHUNK_HEAD;
    const [claimed, next] = [start + viewOf(bytes).getUint32(at + 4), findTag(bytes, 'MTrk', start)];
    let track = readTrack(bytes, start, next);
    if (!track.hasEndMark && claimed !== next) {
      // The tag may be a part of a text.
      const isTrusted = claimed <= next || claimed === bytes.length || tagAt(bytes, claimed) === 'MTrk';
      if (isTrusted || next === bytes.length) track = readTrack(bytes, start, claimed);
    }
    yield track;
    at = findTag(bytes, 'MTrk', track.end);
  }
}
