// The oracle for a def with a clock of its own: scsynth, with the whole server on that clock.
import type { Clock } from '../../../src/core/synthdef/clock.ts';
import type { SynthDef } from '../../../src/core/synthdef/types.ts';
import { withEqualDefsTogether } from './batch.ts';
import type { Variant } from './cases.ts';
import { compare, formatComparison, isSilent, type Trace } from './compare.ts';
import { TICK_FRAMES } from './feeds.ts';
import { type Outcome, type Renderer, renderTrials } from './render.ts';
import { DEFAULT_SETTINGS, type Settings, type Trial } from './trial.ts';

/** What the variants have to be made for. */
export const oracleSettings = ({ blockSize }: Clock): Settings => ({ ...DEFAULT_SETTINGS, blockSize });

/** Our server's block, in the def's own samples. The variants' feeds move in steps of that. */
const spanOf = ({ blockSize }: Clock): number => Math.max(blockSize, TICK_FRAMES);

const everyNth = (samples: Float32Array, step: number): Float32Array => samples.filter((_, at) => at % step === 0);

/** Every sample of each bus is compared, and each sample of the input lasts as long as one of our server's. */
function forOracle(trial: Trial, { oversample }: Clock): Trial {
  return {
    ...trial,
    probes: trial.probes.map(({ name, bus }) => ({ name, bus, perBlock: false })),
    audioFeeds: trial.audioFeeds.map((samples) => samples.map((_, at) => samples[at - (at % oversample)])),
  };
}

function forOurs(trial: Trial, clock: Clock): Trial {
  return {
    ...trial,
    blocks: (trial.blocks * clock.blockSize) / spanOf(clock),
    defs: trial.defs.map((def): SynthDef => ({ ...def, ...clock })),
    events: trial.events.map(({ frame, command }) => ({ frame: frame / clock.oversample, command })),
    audioFeeds: trial.audioFeeds.map((samples) => everyNth(samples, clock.oversample)),
  };
}

/** Commands only reach a synth between the server's blocks. */
const keepsToServerBlocks = ({ events, blocks }: Trial, clock: Clock): boolean =>
  [blocks * clock.blockSize, ...events.map(({ frame }) => frame)].every((frame) => frame % spanOf(clock) === 0);

/** Gives how many variants were heard, and a line for each that differs. */
export async function checkOnOwnClock(variants: readonly Variant[], clock: Clock, oracle: Renderer, ours: Renderer) {
  const { oversample } = clock;
  const byTrial = new Map(
    variants.filter(({ excluded }) => !excluded).map((one) => [forOracle(one.trial(), clock), one]),
  );
  const trials = withEqualDefsTogether([...byTrial.keys()].filter((trial) => keepsToServerBlocks(trial, clock)));
  const settings = oracleSettings(clock);
  const server = { ...settings, sampleRate: settings.sampleRate / oversample, blockSize: spanOf(clock) / oversample };
  const [expected, actual] = await Promise.all([
    renderTrials(oracle, trials, settings),
    renderTrials(
      ours,
      trials.map((trial) => forOurs(trial, clock)),
      server,
    ),
  ]);
  const kept = (trace: Trace): Trace => ({ ...trace, values: everyNth(trace.values, oversample) });
  const faultOf = (theirs: Outcome, own: Outcome): string | undefined => {
    if (theirs.fault !== undefined || own.fault !== undefined) return own.fault ?? `scsynth: ${theirs.fault}`;
    const comparison = compare(theirs.traces.map(kept), own.traces);
    return comparison.db <= -60 ? undefined : formatComparison(comparison);
  };
  const faults = trials.flatMap((trial, at) => {
    const fault = faultOf(expected[at], actual[at]);
    return fault === undefined ? [] : [`${byTrial.get(trial)?.label}: ${fault}`];
  });
  return {
    heard: expected.filter((outcome) => outcome.fault === undefined && !isSilent(outcome.traces)).length,
    faults,
  };
}
