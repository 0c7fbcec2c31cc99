// Lays an envelope out as the inputs of EnvGen and IEnvGen.
import type { Channels } from './channels.ts';
import type { Envelope, Stage } from './envelopes.ts';
import { checkSettings, naming } from './errors.ts';
import { channelsOf } from './signal-methods.ts';
import { type NamedChannels, operate } from './units.ts';

const SHAPES = ['step', 'linear', 'exponential', 'sine', 'welch', undefined, 'squared', 'cubed', 'hold'];
const SHAPE_WITH_CURVATURE = 5;
const NO_NODE = -99;

type Segment = Readonly<Record<'level' | 'seconds' | 'shape' | 'curvature', Channels>>;

function segmentOf(stage: Stage, from: unknown): Segment {
  checkSettings('a stage', stage, 'to, seconds, curve');
  const { to, seconds, curve = 'linear' } = stage;
  const isNamed = typeof curve === 'string';
  if (isNamed && !SHAPES.includes(curve)) {
    throw new Error(`the curve '${curve}' is not a number, nor one of ${SHAPES.filter(Boolean).join(', ')}`);
  }
  if (curve === 'exponential' && (from === 0 || to === 0))
    throw new Error('an exponential curve cannot start or end at 0');
  return {
    level: naming("'to'", () => channelsOf(to)),
    seconds: naming("'seconds'", () => channelsOf(seconds)),
    shape: isNamed ? SHAPES.indexOf(curve) : SHAPE_WITH_CURVATURE,
    curvature: isNamed ? 0 : channelsOf(curve),
  };
}

function segmentsOf(envelope: Envelope): Segment[] {
  checkSettings('an envelope', envelope, 'start, stages, release, loopFrom');
  const { start = 0, stages, release = [] } = envelope;
  if (!Array.isArray(stages) || !Array.isArray(release) || stages.length + release.length === 0) {
    throw new Error('an envelope needs a list of stages, as adsr() and percussive() give');
  }
  return [...stages, ...release].map((stage, index, all) =>
    naming(`stage ${index}`, () => segmentOf(stage, index === 0 ? start : all[index - 1].to)),
  );
}

export function envGenInputs(envelope: Envelope): NamedChannels {
  const segments = segmentsOf(envelope);
  const { start = 0, stages, release = [], loopFrom } = envelope;
  if (loopFrom !== undefined && !(release.length > 0 && stages[loopFrom])) {
    throw new Error("'loopFrom' must be the index of a stage, in an envelope that has a release");
  }
  return {
    initialLevel: channelsOf(start),
    stageCount: segments.length,
    releaseNode: release.length > 0 ? stages.length : NO_NODE,
    loopNode: loopFrom ?? NO_NODE,
    stages: segments.flatMap(({ level, seconds, shape, curvature }) => [level, seconds, shape, curvature]),
  };
}

export function indexedInputs(envelope: Envelope): NamedChannels {
  const segments = segmentsOf(envelope);
  const plus = (a: Channels, b: Channels): Channels =>
    typeof a === 'number' && typeof b === 'number' ? a + b : operate('add', a, b);
  return {
    initialLevel: channelsOf(envelope.start ?? 0),
    stageCount: segments.length,
    totalDuration: segments.map(({ seconds }) => seconds).reduce(plus),
    stages: segments.flatMap(({ level, seconds, shape, curvature }) => [seconds, shape, curvature, level]),
  };
}
