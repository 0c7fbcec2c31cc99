import { messageOf } from '../../../core/engine/errors.ts';
import { renderScore } from '../render/render.ts';
import { helperStarter } from '../threads/helpers.ts';
import { engineSettings, type Flags, MAX_SAMPLE_RATE } from './flags.ts';
import { onStopSignal, print } from './terminal.ts';
import { loadUGensIfAble } from './ugens.ts';
import { integer } from './values.ts';

function parseRate(text: string): number {
  try {
    return integer(1, MAX_SAMPLE_RATE)(text);
  } catch (error) {
    throw new Error(`the sample rate of -N, '${text}', is invalid. ${messageOf(error)}`);
  }
}

/** `-N`. As in scsynth, a command that fails is logged, and does not fail the render. */
export async function renderOffline(flags: Flags, args: readonly string[]): Promise<void> {
  if (args.length !== 6) {
    throw new Error(`-N takes 6 arguments (SCORE INPUT OUTPUT RATE HEADER FORMAT), and got ${args.length}`);
  }
  const [score, input, outputPath, rate, headerFormat, sampleFormat] = args;
  await loadUGensIfAble({ ...flags, watch: undefined });
  const stopper = new AbortController();
  onStopSignal((signal) => stopper.abort(new Error(`stopped by ${signal}`)));
  await renderScore({
    engine: { ...engineSettings(flags), sampleRate: parseRate(rate) },
    scorePath: score === '_' ? undefined : score,
    inputPath: input === '_' ? undefined : input,
    outputPath,
    headerFormat,
    sampleFormat,
    loadDefs: flags.D !== 0,
    restrictedPath: flags.P,
    log: print,
    startHelper: helperStarter(print),
    signal: stopper.signal,
  });
}
