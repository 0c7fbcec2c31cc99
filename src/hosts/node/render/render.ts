import { createReadStream, statSync } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { ScoreReader } from '../../../library/render/score-reader.ts';
import type { SoundReader } from '../../../soundfile/index.ts';
import { systemPath } from '../files/byte-paths.ts';
import { causeOf } from '../files/disk.ts';
import { createSoundFile, openSoundFile } from '../files/sound-files.ts';
import { piecesOf } from './file-pieces.ts';
import type { RenderOptions, RenderSummary } from './options.ts';
import { Performance } from './performance.ts';

async function* readScore({ scorePath, signal }: RenderOptions): AsyncGenerator<Uint8Array> {
  try {
    if (scorePath !== undefined && statSync(systemPath(scorePath), { throwIfNoEntry: false })?.isFile()) {
      yield* piecesOf(scorePath);
      return;
    }
    // A pipe can keep a read waiting, which a stream can be stopped from.
    const stream = scorePath === undefined ? process.stdin : createReadStream(systemPath(scorePath));
    yield* signal ? addAbortSignal(signal, stream) : stream;
  } catch (error) {
    signal?.throwIfAborted();
    throw new Error(`the score '${scorePath ?? 'on standard input'}' could not be read: ${causeOf(error)}`);
  }
}

export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((file) => statSync(systemPath(file), { bigint: true, throwIfNoEntry: false }));
  return a?.isFile() === true && a.ino === b?.ino && a.dev === b.dev;
}

function checkFiles(options: RenderOptions, input: SoundReader | undefined): void {
  const { scorePath, inputPath, outputPath, engine, log } = options;
  if ([scorePath, inputPath].some((source) => source !== undefined && isSameFile(source, outputPath))) {
    throw new Error(`the output '${outputPath}' would overwrite the score or the input file`);
  }
  if (input && input.channels !== engine.inputs) {
    log(`WARNING: the input file has ${input.channels} channels, which replaces the ${engine.inputs} inputs of -i.`);
  }
  if (input && input.sampleRate !== engine.sampleRate) {
    log(`WARNING: the input file's sample rate is ${input.sampleRate}, not ${engine.sampleRate}; it is not converted.`);
  }
}

/** Renders a score to a sound file. Rejects with an error that names the cause; what was rendered stays valid. */
export async function renderScore(options: RenderOptions): Promise<RenderSummary> {
  const source = readScore(options);
  const input = options.inputPath === undefined ? undefined : await openSoundFile(options.inputPath);
  try {
    // All that can be refused comes before the output is created, so that a slip does not destroy an earlier render.
    const score = new ScoreReader(source, options.log);
    if (!(await score.read())) throw new Error('the score is empty');
    checkFiles(options, input);
    const performance = new Performance(options, input);
    const output = await createSoundFile(options.outputPath, {
      header: options.headerFormat,
      sampleFormat: options.sampleFormat,
      channels: options.engine.outputs,
      sampleRate: options.engine.sampleRate,
    });
    try {
      return await performance.play(score, output);
    } finally {
      output.close();
    }
  } finally {
    input?.close();
    await source.return(undefined);
  }
}
