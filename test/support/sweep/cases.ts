// What a family's file of cases is made of, and how each case becomes variants.
import type { Input, Wire } from '../../../src/core/synthdef/graph.ts';
import { RATE_NAMES, type RateName } from '../../../src/core/synthdef/types.ts';
import { combinations } from './combinations.ts';
import { pulses } from './feeds.ts';
import { type InputContext, type InputKind, type Source, wired } from './inputs.ts';
import { buildTrial, type Settings, type Trial, type TrialBuilder } from './trial.ts';

/** The error that a variant may have by default, and the most that any may have. */
export const DEFAULT_LIMIT_DB = -90;
export const MATCH_DB = -60;

const FRAMES = 2048;
/** A control-rate unit runs this much longer, to have enough samples. */
const CONTROL_STRETCH = 4;

/** Picks variants by their label, as the sweep prints it. */
export type Where = RegExp | ((label: string, settings: Settings) => boolean);

/** For what only one release gets wrong. */
export const in314 = (_label: string, { compat }: Settings): boolean => compat === '3.14';
export const in313 = (label: string, settings: Settings): boolean => !in314(label, settings);

export interface CaseOptions {
  /** How long an audio-rate variant runs. */
  readonly frames?: number;
  /** By reason, variants where scsynth crashes or reads stray memory. We must still get through them. */
  readonly exclude?: Readonly<Record<string, Where>>;
  readonly tolerance?: { readonly db: number; readonly because: string; readonly where?: Where };
}

export interface TableOptions extends CaseOptions {
  /** Tells several tables of one UGen apart. */
  readonly as?: string;
  readonly specialIndex?: number;
  /** How many; or 'chain' for an FFT chain, which is heard through IFFT. */
  readonly outputs?: number | 'chain';
  /** Also compares the unit's done flag. */
  readonly done?: boolean;
  /** Why the unit's initial output is not compared, such as that scsynth leaves it unset. */
  readonly noInitial?: string;
  /** Gives each variant a server of its own, for a unit with state that outlives its synth. */
  readonly alone?: boolean;
  /** Replaces the way that the outputs are observed. */
  readonly observe?: (trial: TrialBuilder, outputs: Wire[], rate: RateName) => void;
}

export interface Variant {
  readonly ugen: string;
  /** Unique in its family, such as `SinOsc.ar freq:kr phase=0`. */
  readonly label: string;
  readonly limitDb: number;
  /** Why it is not compared with scsynth. */
  readonly excluded?: string;
  /** Whether it is among the few that stand for its case in the recordings. */
  readonly recorded: boolean;
  trial(): Trial;
}

export interface Case {
  readonly ugen: string;
  /** The test file that checks a UGen whose work cannot be heard. */
  readonly testFile?: string;
  variants(settings: Settings): Variant[];
}

interface Choice {
  readonly source: Source;
  readonly edge?: number;
}

function matches(where: Where | undefined, label: string, settings: Settings): boolean {
  return where === undefined || (where instanceof RegExp ? where.test(label) : where(label, settings));
}

function verdicts(label: string, options: CaseOptions, settings: Settings): Pick<Variant, 'limitDb' | 'excluded'> {
  const { tolerance, exclude = {} } = options;
  if (tolerance && (tolerance.db > MATCH_DB || !tolerance.because)) {
    throw new Error(`${label}: a tolerance needs a reason, and cannot be above ${MATCH_DB} dB`);
  }
  return {
    limitDb: tolerance && matches(tolerance.where, label, settings) ? tolerance.db : DEFAULT_LIMIT_DB,
    excluded: Object.keys(exclude).find((reason) => matches(exclude[reason], label, settings)),
  };
}

/** Every mix of sources, then the two ways in which controls feed a unit, then each edge value. */
function choicesFor(kinds: InputKind[], rate: RateName, settings: Settings): Choice[][] {
  const sources = kinds.map((kind) => kind.sources(rate));
  const mixes = combinations(sources);
  const rows: Choice[][] = mixes.map((mix) => mix.map((source) => ({ source })));
  const [base] = rows;
  const replacing = (from: Source, source: Source): Choice[] =>
    base.map((choice, i) => (sources[i].length > 1 && sources[i].includes(from) ? { source } : choice));
  rows.push(replacing('kr', 'set'), replacing('const', 'ir'));
  kinds.forEach((kind, i) => {
    for (const edge of kind.edges(settings)) {
      const steady = sources[i].includes('const') ? ['const' as const] : [];
      const visits = sources[i].filter((source) => source !== 'const').slice(0, 1);
      for (const source of [...steady, ...visits]) rows.push(base.with(i, { source, edge }));
    }
  });
  return rows;
}

function describeChoice(name: string, kind: InputKind, rate: RateName, { source, edge }: Choice): string {
  const value = edge === undefined ? '' : `=${Number(edge.toPrecision(6))}`;
  if (source === 'const' && (value || kind.sources(rate).length === 1)) return value && ` ${name}${value}`;
  return ` ${name}:${source}${value}`;
}

/** Pulls a demand-rate output every few samples at `rate`, with a reset now and then. */
function pull(trial: TrialBuilder, output: Wire, rate: RateName): Wire {
  const [trig, reset] =
    rate === 'ar'
      ? [trial.audioIn(pulses(0, 0, 23, 1)), trial.audioIn(pulses(1, 900, 700, 1))]
      : [trial.controlIn(pulses(0, 0, 2, 1)), trial.controlIn(pulses(1, 71, 40, 1))];
  return trial.one('Demand', rate, [trig, reset, output]);
}

function observeOutputs(trial: TrialBuilder, outputs: Wire[], runsAt: RateName, options: TableOptions): void {
  outputs.forEach((output, index) => {
    const heard = output.rate === 'dr' ? pull(trial, output, runsAt) : output;
    trial.observe(heard, `out ${index}`, options.noInitial === undefined);
  });
  if (options.outputs === 'chain') trial.observe(trial.one('IFFT', 'ar', [outputs[0], 0, 0]), 'resynthesis', false);
}

/** The first and the most moving mix at each rate, and one with a done action or other choice made. */
function pickRecorded(rows: Choice[][], rate: RateName): Set<Choice[]> {
  const mixes = rows.filter((row) => row.every(({ edge }) => edge === undefined));
  const most = (source: Source): Choice[] => {
    const count = (row: Choice[]): number => row.filter((choice) => choice.source === source).length;
    return mixes.reduce((best, row) => (count(row) > count(best) ? row : best));
  };
  if (mixes.length === 0) return new Set(rows.slice(0, 1));
  if (rate === 'kr') return new Set([most('kr')]);
  if (rate === 'ir') return new Set([mixes[0]]);
  const lastEdge = rows.findLast((row) => row.some(({ source, edge }) => source === 'const' && edge !== undefined));
  return new Set([mixes[0], most('kr'), most(rate), lastEdge ?? mixes[0]]);
}

/**
 * A UGen at each of `rates` (such as 'ar kr'), with its inputs in order. A number or a list of numbers is passed as it
 * is. A demand-rate unit is pulled at audio rate as `.dr`, and at control rate as `.dr/kr`.
 */
export function ugen(
  name: string,
  rates: string,
  inputs: Readonly<Record<string, InputKind | number | readonly number[]>> = {},
  options: TableOptions = {},
): Case {
  const names = Object.keys(inputs);
  const kinds = Object.values(inputs).map((input) =>
    typeof input === 'object' && 'connect' in input ? input : wired(() => input),
  );
  const title = options.as === undefined ? name : `${name}(${options.as})`;
  const outputs = options.outputs === 'chain' ? 1 : options.outputs;

  const build = (trial: TrialBuilder, unitRate: RateName, runsAt: RateName, row: Choice[]): void => {
    const contexts = row.map((choice, lane): InputContext => ({ trial, unitRate, name: names[lane], lane, ...choice }));
    const connected = kinds.map((kind, i): Input[] => [kind.connect(contexts[i])].flat());
    const wires = trial.add(name, unitRate, connected.flat(), { outputs, specialIndex: options.specialIndex });
    if (options.observe) options.observe(trial, wires, unitRate);
    else observeOutputs(trial, wires, runsAt, options);
    if (options.done) trial.observe(trial.one('Done', 'kr', [wires[0]]), 'done');
    for (const [i, kind] of kinds.entries()) kind.after?.(contexts[i], connected[i][0]);
  };

  const variantsAt = (form: string, settings: Settings): Variant[] => {
    const [rate, runsAt = rate === 'dr' ? 'ar' : rate] = form.split('/') as RateName[];
    if (!RATE_NAMES.includes(rate)) throw new Error(`${title}: "${rate}" is none of ${RATE_NAMES.join(', ')}`);
    const stretch = runsAt === 'kr' && options.outputs !== 'chain' ? Math.min(CONTROL_STRETCH, settings.blockSize) : 1;
    const rows = new Map<string, Choice[]>();
    for (const row of choicesFor(kinds, rate, settings)) {
      const label = `${title}.${form}${row.map((choice, i) => describeChoice(names[i], kinds[i], rate, choice)).join('')}`;
      if (!rows.has(label)) rows.set(label, row);
    }
    const compared = [...rows].filter(([label]) => !verdicts(label, options, settings).excluded).map(([, row]) => row);
    const recorded = pickRecorded(compared, runsAt === 'kr' ? 'kr' : rate);
    return [...rows].map(([label, row]) => ({
      ugen: name,
      label,
      ...verdicts(label, options, settings),
      recorded: recorded.has(row),
      trial: () => ({
        ...buildTrial(settings, (options.frames ?? FRAMES) * stretch, (t) => build(t, rate, runsAt, row)),
        alone: options.alone,
      }),
    }));
  };

  const forms = rates.split(' ').flatMap((rate) => (rate === 'dr' ? ['dr', 'dr/kr'] : [rate]));
  return { ugen: name, variants: (settings) => forms.flatMap((form) => variantsAt(form, settings)) };
}

/** A whole graph, for what a table cannot say. It is recorded unless `recorded` is false. */
export function graph(
  name: string,
  title: string,
  build: (trial: TrialBuilder) => void,
  options: CaseOptions & { readonly recorded?: boolean } = {},
): Case {
  const label = `${name}: ${title}`;
  const trial = (settings: Settings): Trial => {
    const built = buildTrial(settings, options.frames ?? FRAMES, build);
    const isUsed = built.defs.some((def) => def.ugens.some((unit) => unit.name === name));
    if (!isUsed) throw new Error(`${label}: the graph has no ${name}`);
    return built;
  };
  return {
    ugen: name,
    variants(settings) {
      const { limitDb, excluded } = verdicts(label, options, settings);
      const recorded = !excluded && (options.recorded ?? true);
      return [{ ugen: name, label, limitDb, excluded, recorded, trial: () => trial(settings) }];
    },
  };
}

/** For a UGen whose work cannot be compared as sound. `testFile`, a path from test/, fails unless it plays the UGen. */
export function testedIn(name: string, testFile: string): Case {
  return { ugen: name, testFile, variants: () => [] };
}
