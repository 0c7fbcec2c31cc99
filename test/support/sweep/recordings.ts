// A family's recordings: a line of JSON that lists them, then their samples as little-endian float32.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { DEFAULT_RELEASE, type Release } from '../../../src/core/releases.ts';
import { writeSynthDefs } from '../../../src/core/synthdef/write.ts';
import type { Variant } from './cases.ts';
import { compare, formatComparison, type Trace } from './compare.ts';
import { CASES_FOLDER } from './families.ts';
import { uniform } from './feeds.ts';
import { type Renderer, renderTrials } from './render.ts';
import { DEFAULT_SETTINGS, type Settings, type Trial } from './trial.ts';

export const RECORDINGS_FOLDER = path.join(CASES_FOLDER, 'recordings');

/** The values kept of a trace, and of all the traces of a variant. */
const TRACE_VALUES = 192;
const VARIANT_VALUES = 384;

export interface Recording {
  readonly fingerprint: string;
  /** The condensed traces, end to end. */
  readonly values: Float32Array;
}

/** By the variant's label. */
export type Recordings = Map<string, Recording>;

/** Changes whenever the trial would render or be observed differently. */
export function fingerprint({ defs, audioFeeds, probes, ...rest }: Trial): string {
  const hash = createHash('sha256').update(writeSynthDefs(defs));
  for (const samples of audioFeeds) hash.update(samples);
  const rounded = (_: string, value: unknown): unknown => (typeof value === 'number' ? `${Math.fround(value)}` : value);
  hash.update(JSON.stringify([rest, probes.map((probe) => ({ ...probe, name: '' }))], rounded));
  return hash.digest('base64url').slice(0, 8);
}

const kindOf = (value: number): number => 1 + [NaN, Infinity, -Infinity].findIndex((bad) => Object.is(bad, value));

/**
 * Keeps the start of each trace as it is, and sums the rest in windows, with weights of random sign. So an error in
 * any sample still shows, at about the same level relative to the signal. NaN or infinity would swallow its window, so
 * a trace that has any there gets a second one, of where they are and of which kind.
 */
export function condense(traces: readonly Trace[]): Trace[] {
  const size = Math.max(24, Math.min(TRACE_VALUES, 2 * Math.floor(VARIANT_VALUES / traces.length / 2)));
  const head = size / 2;
  const random = uniform(0);
  const summed = (trace: Trace): Trace => {
    const { values } = trace;
    const sums = new Float64Array(size);
    sums.set(values.subarray(0, head));
    const window = (values.length - head) / head;
    for (let i = head; i < values.length; i++) {
      const weight = random(i) < 0.5 ? random(i) - 1.25 : random(i) + 0.25;
      sums[head + Math.floor((i - head) / window)] += weight * values[i];
    }
    return { ...trace, name: `${trace.name} (summed after ${head} values)`, values: Float32Array.from(sums) };
  };
  return traces.flatMap((trace) => {
    const { name, values } = trace;
    if (values.length <= size) return trace;
    if (values.subarray(head).every(Number.isFinite)) return summed(trace);
    return [
      summed({ ...trace, values: values.map((value) => (Number.isFinite(value) ? value : 0)) }),
      summed({
        ...trace,
        name: `${name}, as 1 for NaN, 2 for infinity and 3 for -infinity`,
        values: values.map(kindOf),
      }),
    ];
  });
}

export function toRecording(trial: Trial, traces: readonly Trace[]): Recording {
  const values = Float32Array.from(condense(traces).flatMap((trace) => [...trace.values]));
  return { fingerprint: fingerprint(trial), values };
}

/** The one family that is also recorded with releases other than the default. */
export const RELEASES_FAMILY = 'releases';

export function fileOf(family: string, release: Release = DEFAULT_RELEASE): string {
  return path.join(RECORDINGS_FOLDER, release === DEFAULT_RELEASE ? `${family}.bin` : `${family}-${release}.bin`);
}

export function readRecordings(family: string, release?: Release): Recordings {
  const recordings: Recordings = new Map();
  if (!existsSync(fileOf(family, release))) return recordings;
  const bytes = readFileSync(fileOf(family, release));
  const listEnd = bytes.indexOf('\n');
  const list: [label: string, fingerprint: string, length: number][] = JSON.parse(bytes.toString('utf8', 0, listEnd));
  const samples = new Float32Array(new Uint8Array(bytes.subarray(listEnd + 1)).buffer);
  let start = 0;
  for (const [label, fingerprint, length] of list) {
    recordings.set(label, { fingerprint, values: samples.subarray(start, start + length) });
    start += length;
  }
  return recordings;
}

/** Returns the size of the file. */
export function writeRecordings(family: string, recordings: Recordings, release?: Release): number {
  const list = [...recordings].map(([label, { fingerprint, values }]) => [label, fingerprint, values.length]);
  const samples = [...recordings.values()].map(({ values }) => new Uint8Array(values.slice().buffer));
  const bytes = Buffer.concat([Buffer.from(`${JSON.stringify(list)}\n`), ...samples]);
  mkdirSync(RECORDINGS_FOLDER, { recursive: true });
  writeFileSync(fileOf(family, release), bytes);
  return bytes.length;
}

/** Renders the variants, and returns a line for each that has no current recording or departs from it. */
export async function checkRecorded(
  variants: readonly Variant[],
  recordings: Recordings,
  renderer: Renderer,
  settings: Settings = DEFAULT_SETTINGS,
): Promise<string[]> {
  const trials = variants.map((variant) => variant.trial());
  const outcomes = await renderTrials(renderer, trials, settings);
  return variants.flatMap(({ label, ugen, limitDb }, i) => {
    const recording = recordings.get(label);
    if (recording?.fingerprint !== fingerprint(trials[i])) {
      return `${label}: its recording is ${recording ? 'stale' : 'missing'}; run \`npm run record -- ${ugen}\``;
    }
    const outcome = outcomes[i];
    if (outcome.fault !== undefined) return `${label}: ${outcome.fault}`;
    const actual = condense(outcome.traces);
    if (actual.reduce((sum, { values }) => sum + values.length, 0) !== recording.values.length) {
      return `${label}: only one of scsynth and ours gives NaN or infinity; \`npm run sweep -- ${ugen}\` shows where`;
    }
    let end = 0;
    const expected = actual.map((trace) => {
      end += trace.values.length;
      return { ...trace, values: recording.values.subarray(end - trace.values.length, end) };
    });
    const comparison = compare(expected, actual);
    // Summing moves the measured error by a few dB either way.
    return comparison.db <= limitDb + 6 ? [] : `${label}: ${formatComparison(comparison)}`;
  });
}
