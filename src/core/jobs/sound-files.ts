import type { FileHandle } from '../engine/buffer-jobs.ts';
import { messageOf } from '../engine/errors.ts';
import type { SoundReader, SoundWriter } from '../platform.ts';
import type { JobHandler } from './context.ts';
import { pacer } from './pace.ts';

interface OpenFile {
  readonly reader?: SoundReader;
  readonly writer?: SoundWriter;
  readonly channels: number;
  /** Settles when the jobs started on it so far are done. */
  idle: Promise<unknown>;
}

const SAMPLES_PER_STEP = 1 << 16;

const files = new Map<FileHandle, OpenFile>();
let lastHandle = 0;

function register(file: Omit<OpenFile, 'idle'>): FileHandle {
  files.set(++lastHandle, { ...file, idle: Promise.resolve() });
  return lastHandle;
}

/** Runs `work` after the file's earlier jobs, and closes the file afterwards if asked to. */
function inTurn<Result>(
  handle: FileHandle,
  close: boolean,
  work: (file: OpenFile) => Promise<Result>,
): Promise<Result> {
  const file = files.get(handle);
  if (!file) throw new Error('the sound file is closed');
  if (close) files.delete(handle);
  const result = file.idle.then(() => work(file)).finally(() => close && (file.reader ?? file.writer)?.close());
  file.idle = result.catch(() => {});
  return result;
}

function stepSize(channels: number): number {
  return Math.ceil(SAMPLES_PER_STEP / channels) * channels;
}

function pickChannels(reader: SoundReader, picks: readonly number[]): SoundReader {
  const { channels } = reader;
  const scratch = new Float32Array(stepSize(channels));
  const read = async (target: Float32Array): Promise<number> => {
    const wanted = Math.min(scratch.length / channels, target.length / picks.length);
    const count = await reader.read(scratch.subarray(0, wanted * channels));
    for (const [column, pick] of picks.entries()) {
      for (let i = 0; i < count; i++) target[i * picks.length + column] = pick < 0 ? 0 : scratch[i * channels + pick];
    }
    return count;
  };
  return { ...reader, channels: picks.length, read };
}

export const openSound: JobHandler<'openSound'> = async ({ path, start, channels: picks }, { platform }) => {
  const whole = await platform.storage.openSound(path).catch((error) => {
    // scsynth's text ends with a line break.
    throw new Error(`${messageOf(error)}\n`);
  });
  if (picks.some((pick) => pick >= whole.channels)) {
    whole.close();
    throw new Error('Channel index out of range.\n');
  }
  whole.seek(start);
  const reader = picks.length > 0 ? pickChannels(whole, picks) : whole;
  const { frames, channels, sampleRate } = reader;
  return { file: register({ reader, channels }), frames, channels, sampleRate };
};

export const readSound: JobHandler<'readSound'> = ({ file, samples, loop, close = false }, { platform }) =>
  inTurn(file, close, async ({ reader, channels }) => {
    const pace = pacer(platform);
    let done = 0;
    try {
      while (reader && done < samples.length) {
        const count = await reader.read(samples.subarray(done, done + stepSize(channels)));
        done += count * channels;
        if (count === 0 && !(loop && reader.frames > 0)) break;
        if (count === 0) reader.seek(0);
        await pace();
      }
    } finally {
      samples.fill(0, done);
    }
    return { samples, frames: done / channels };
  });

export const createSound: JobHandler<'createSound'> = async (sound, { platform }) =>
  register({ writer: await platform.storage.createSound(sound), channels: sound.channels });

export const writeSound: JobHandler<'writeSound'> = ({ file, samples, close = false }, { platform }) =>
  inTurn(file, close, async ({ writer, channels }): Promise<undefined> => {
    const pace = pacer(platform);
    const step = stepSize(channels);
    for (let done = 0; done < samples.length; done += step) {
      writer?.write(samples.subarray(done, done + step));
      await pace();
    }
  });

export const closeSound: JobHandler<'closeSound'> = ({ file }) =>
  files.has(file) ? inTurn(file, true, async () => undefined) : undefined;
