import { accessSync, closeSync, constants, existsSync, openSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { escapeControls } from '../../../core/engine/log.ts';
import type { SoundFileOptions, SoundReader } from '../../../soundfile/index.ts';
import { formatOf } from '../../../soundfile/output-format.ts';
import { systemPath } from '../files/byte-paths.ts';
import { causeOf } from '../files/disk.ts';
import { createSoundFile } from '../files/sound-files.ts';
import { STANDARD_INPUT } from '../render/binary-file.ts';
import { Levels } from '../render/levels.ts';
import { type OpenScore, openScore, warningsOf } from '../render/open.ts';
import { Performance } from '../render/performance.ts';
import type { Plot } from '../render/plot/index.ts';
import { isSameFile } from '../render/render.ts';
import { helperStarter, prepareHelper } from '../threads/helpers.ts';
import { engineOf, locate, rateOf, requestOf, withInput } from './piece.ts';
import { Progress } from './progress.ts';
import type { RenderFlags } from './subcommand-flags.ts';
import { onStopSignal, print } from './terminal.ts';
import { counted, decibels } from './wording.ts';

function defaultOutput(file: string): string {
  if (file === STANDARD_INPUT) throw new Error('a score on standard input needs an output file (-o)');
  return `${path.parse(file).name}.wav`;
}

function checkTargets(outputPath: string, score: OpenScore, { input, plot }: RenderFlags): void {
  const sources = input === undefined ? [...score.paths] : [...score.paths, input];
  for (const target of plot === undefined ? [outputPath] : [outputPath, plot]) {
    const source = sources.find((each) => isSameFile(each, target));
    if (source !== undefined) throw new Error(`'${target}' is read by this render, and will not be overwritten`);
  }
}

function withPlotFile(file: string, use: () => void): void {
  try {
    use();
  } catch (error) {
    throw new Error(`the plot '${file}' could not be written: ${causeOf(error)}`);
  }
}

/** A plot that cannot be saved is refused now, and not after a long render. */
async function startPlot(file: string, sound: SoundFileOptions, frames: number): Promise<Plot> {
  if (path.extname(file).toLowerCase() !== '.png') throw new Error(`the plot '${file}' must end in .png`);
  withPlotFile(file, () =>
    existsSync(systemPath(file))
      ? closeSync(openSync(systemPath(file), 'r+'))
      : accessSync(systemPath(path.dirname(file)), constants.W_OK),
  );
  const { Plot } = await import('../render/plot/index.ts');
  return new Plot(sound, frames);
}

function describeLevels({ peak, overs, firstOver }: Levels, sound: SoundFileOptions): string {
  if (peak === 0) return 'silence, with no peak and no clipping';
  const level = `peak ${decibels(peak)} dBFS`;
  if (overs === 0) return `${level}, no clipping`;
  const first = `the first at ${(Math.floor(firstOver / sound.channels) / sound.sampleRate).toFixed(3)} s`;
  const fate = /^(float|double)$/i.test(sound.sampleFormat) ? 'over full scale, which would clip' : 'clipped';
  return `${level}, ${counted(overs, 'sample')} ${fate} (${first})`;
}

function summary(outputPath: string, sound: SoundFileOptions, frames: number, levels: Levels, took: number): string {
  const seconds = frames / sound.sampleRate;
  const shape = `${counted(sound.channels, 'channel')}, ${sound.sampleRate} Hz, ${sound.sampleFormat}`;
  return [
    `${escapeControls(outputPath)}: ${seconds.toFixed(3)} s (${counted(frames, 'frame')}), ${shape}`,
    `  ${describeLevels(levels, sound)}`,
    `  rendered in ${took.toFixed(2)} s, ${(seconds / took).toFixed(1)}x real time`,
  ].join('\n');
}

async function renderWith(file: string, flags: RenderFlags, input: SoundReader | undefined): Promise<boolean> {
  const began = performance.now();
  const threads = flags.T ?? availableParallelism();
  if (threads > 1) prepareHelper();
  // All that can be refused comes before the output is created, so that a slip does not destroy an earlier render.
  const outputPath = flags.output ?? defaultOutput(file);
  const format = formatOf(outputPath, flags.format);
  const progress = new Progress(flags.quiet === true);
  const layout = { audio: flags.a, control: flags.c, buffer: flags.b };
  const log = (line: string): void => progress.logOfStage(line);
  const score = await openScore(locate(file), { ...requestOf(flags, input), layout, log });
  const sampleRate = rateOf(flags, input, score);
  const frames = score.framesAt(sampleRate);
  if (!Number.isFinite(frames)) throw new Error(`'${file}' has no end of its own; give it a --duration`);
  checkTargets(outputPath, score, flags);

  for (const warning of warningsOf(score, input, sampleRate)) progress.warn(warning);
  const stopper = new AbortController();
  onStopSignal((signal) => stopper.abort(new Error(`stopped by ${signal}; '${outputPath}' has what was rendered`)));
  const player = new Performance(
    {
      engine: { ...engineOf(flags, score.channels, input?.channels ?? 0), sampleRate, threads, seed: flags.seed },
      loadDefs: flags.D !== 0 && score.needsInstalledDefs,
      restrictedPath: flags.P,
      frames,
      log: progress.log,
      startHelper: helperStarter(progress.log),
      signal: stopper.signal,
    },
    input,
  );

  const sound = { ...format, channels: score.channels, sampleRate };
  const levels = new Levels();
  const plotPath = flags.plot;
  const plot = plotPath === undefined ? undefined : await startPlot(plotPath, sound, frames);
  const reader = score.read();
  await reader.read();
  const output = await createSoundFile(outputPath, sound);
  let written = 0;
  const write = (samples: Float32Array): void => {
    output.write(samples);
    levels.add(samples);
    plot?.add(samples);
    written += samples.length / sound.channels;
    progress.show(written / sampleRate, frames / sampleRate);
  };
  try {
    await player.play(reader, { write });
  } finally {
    progress.hide();
    output.close();
    await reader.close();
  }
  if (!flags.quiet) print(summary(outputPath, sound, written, levels, (performance.now() - began) / 1000));
  if (plot && plotPath) withPlotFile(plotPath, () => writeFileSync(systemPath(plotPath), plot.toPng()));
  return progress.conclude();
}

/** `tssynth render` */
export function render(file: string, flags: RenderFlags): Promise<boolean> {
  return withInput(flags, (input) => renderWith(file, flags, input));
}
