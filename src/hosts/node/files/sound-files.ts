// Sound files on disk, by path.
import type { ByteSink, ByteSource } from '../../../soundfile/bytes.ts';
import {
  openSound,
  prepareSound,
  type SoundFileOptions,
  type SoundReader,
  type SoundWriter,
} from '../../../soundfile/index.ts';
import { causeOf, createSink, openSource } from './disk.ts';

/** Opens a file for reading. Errors, from the reader too, name the path and the cause. */
export async function openSoundFile(path: string): Promise<SoundReader> {
  let source: ByteSource | undefined;
  try {
    source = openSource(path);
    const reader = await openSound(source, path);
    return {
      ...reader,
      read: (target) =>
        reader.read(target).catch((error) => {
          throw new Error(`File '${path}' could not be read: ${causeOf(error)}`);
        }),
    };
  } catch (error) {
    source?.close();
    throw new Error(`File '${path}' could not be opened: ${causeOf(error)}`);
  }
}

function withNamedErrors(writer: SoundWriter, path: string): SoundWriter {
  let isOpen = true;
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      throw new Error(`File '${path}' could not be written: ${causeOf(error)}`);
    }
  };
  return {
    write(samples: Float32Array): void {
      if (!isOpen) throw new Error(`File '${path}' is closed`);
      attempt(() => writer.write(samples));
    },
    close(): void {
      if (!isOpen) return;
      isOpen = false;
      attempt(() => writer.close());
    },
  };
}

/** Creates or overwrites a file. Errors, from the writer too, name the path and the cause. */
export async function createSoundFile(path: string, options: SoundFileOptions): Promise<SoundWriter> {
  let sink: ByteSink | undefined;
  try {
    const start = await prepareSound(options, async () => (await import('./md5.ts')).startMd5());
    sink = await createSink(path);
    return withNamedErrors(start(sink), path);
  } catch (error) {
    sink?.close();
    throw new Error(`File '${path}' could not be opened: ${causeOf(error)}`);
  }
}
