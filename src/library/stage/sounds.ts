// From any source of a buffer to its shape and its samples.
import type { Message } from '../../core/pieces/messages.ts';
import { CHANNELS, check, checkOptions, SAMPLE_RATE, wholeNumber } from '../checks.ts';
import { shown } from '../shown.ts';
import { SOUND, type Sound } from '../sound.ts';
import type { OpenedSound, StageFiles } from './host.ts';
import type { BufferSource, Url } from './types.ts';

export interface BufferContents {
  /** For messages. */
  readonly label: string;
  readonly frames: number;
  readonly channels: number;
  /** Without it, it has the server's. */
  readonly sampleRate?: number;
  /** The file, for a server on this machine. */
  readonly path?: string;
  /** Interleaved. An empty buffer has none. */
  samples?(): Promise<Float32Array>;
}

const FRAMES = wholeNumber(1, 2 ** 29);

/** A message of so many fits into the 8,192 bytes that every scsynth and every system takes. */
const SAMPLES_IN_MESSAGE = 1600;

export const isUrl = (value: unknown): value is Url =>
  typeof value === 'object' && value !== null && 'href' in value && 'protocol' in value;

async function samplesOf({ reader }: OpenedSound): Promise<Float32Array> {
  try {
    const samples = new Float32Array(reader.frames * reader.channels);
    await reader.read(samples);
    return samples;
  } finally {
    reader.close();
  }
}

/** A file that a server may read by itself is only decoded if it turns out that the server cannot. */
async function ofFile(label: string, open: () => Promise<OpenedSound>): Promise<BufferContents> {
  const opened = await open();
  const { path, reader } = opened;
  const shape = { label, frames: reader.frames, channels: reader.channels, sampleRate: reader.sampleRate };
  if (path !== undefined) {
    reader.close();
    return { ...shape, path, samples: () => open().then(samplesOf) };
  }
  const samples = await samplesOf(opened);
  return { ...shape, samples: async () => samples };
}

function ofSound({ sampleRate, channelData }: Sound): BufferContents {
  const [channels, frames] = [channelData.length, channelData[0].length];
  const samples = new Float32Array(frames * channels);
  for (const [channel, data] of channelData.entries()) {
    for (let frame = 0; frame < frames; frame++) samples[frame * channels + channel] = data[frame];
  }
  return { label: 'a sound in memory', frames, channels, sampleRate, samples: async () => samples };
}

function ofAny(source: BufferSource, files: StageFiles): BufferContents | Promise<BufferContents> {
  if (typeof source === 'string') return ofFile(`'${source}'`, () => files.openSound(source));
  if (isUrl(source)) return ofFile(`'${source.href}'`, () => files.openSound(source));
  const ofBytes = (bytes: Uint8Array | ArrayBuffer, label: string = "a sound file's bytes"): Promise<BufferContents> =>
    ofFile(label, () => files.openBytes(new Uint8Array(bytes), label));
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) return ofBytes(source);
  if (typeof source === 'object' && source !== null && 'arrayBuffer' in source) {
    return source.arrayBuffer().then((bytes) => ofBytes(bytes, 'name' in source ? `'${source.name}'` : undefined));
  }
  if (typeof source === 'object' && source !== null && 'channelData' in source) {
    check('a sound', source, SOUND);
    return ofSound(source);
  }
  if (typeof source === 'object' && source !== null && 'frames' in source) {
    check("'frames'", source.frames, FRAMES);
    checkOptions(source, { frames: FRAMES, channels: CHANNELS, sampleRate: SAMPLE_RATE });
    return { ...source, label: 'an empty buffer', channels: source.channels ?? 1 };
  }
  const sources = "a path, a URL, a sound file's bytes, { sampleRate, channelData } or { frames, channels }";
  throw new TypeError(`a buffer's source must be ${sources}, not ${shown(source)}`);
}

export async function contentsOf(source: BufferSource, files: StageFiles): Promise<BufferContents> {
  const contents = await ofAny(source, files);
  if (contents.frames === 0) throw new Error(`${contents.label} has no samples`);
  return contents;
}

/** scsynth 3.13 ignores the rate. */
export function allocation(index: number, { frames, channels, sampleRate }: BufferContents): Message {
  return ['/b_alloc', index, frames, channels, ...(sampleRate === undefined ? [] : [0, sampleRate])];
}

export function* upload(index: number, samples: Float32Array): Generator<Message> {
  for (let start = 0; start < samples.length; start += SAMPLES_IN_MESSAGE) {
    const part = samples.subarray(start, start + SAMPLES_IN_MESSAGE);
    yield ['/b_setn', index, start, part.length, ...part];
  }
}
