// The UGens whose inputs in a def are not what a user would write: packed lists, texts, counts, defaults that depend.
import type { RateName } from '../../core/synthdef/types.ts';
import { asList, type Channels, expand, zip } from './channels.ts';
import { add, rateOf } from './draft.ts';
import { envGenInputs, indexedInputs } from './envelope-inputs.ts';
import type { Envelope } from './envelopes.ts';
import { toAudio } from './rates.ts';
import type { NamedChannels } from './units.ts';

/** An input as the user gives it. It is required unless it has an `initial` or an `otherwise`. */
export interface Parameter {
  readonly kind: 'value' | 'list' | 'count' | 'text' | 'envelope';
  readonly initial?: number | string;
  /** In words, a default that the form works out. */
  readonly otherwise?: string;
  /** Another name that it can be given under. */
  readonly alias?: string;
}

/** The inputs, once checked. A text has become its length and bytes, and a list is always an array. */
export type Given = NamedChannels & { readonly envelope?: Envelope };

export interface Form {
  /** Added to the registry's inputs, or in their place. */
  readonly takes?: Readonly<Record<string, Parameter>>;
  /** The registry's inputs that are not offered. */
  readonly hides?: string;
  /** Gives the registry's inputs that differ from the given ones. */
  pack?(given: Given, rate: RateName): NamedChannels;
  outputs?(given: Given): number;
}

const list: Parameter = { kind: 'list' };
const listOf = (initial: number): Parameter => ({ kind: 'list', initial });
const text = (initial: string): Parameter => ({ kind: 'text', initial });
const envelope: Parameter = { kind: 'envelope' };

const items = (channels: Channels | undefined): readonly Channels[] => asList(channels ?? []);
const joined = (...lists: (Channels | undefined)[]): Channels[] => lists.flatMap(items);
const interleaved = (...lists: (Channels | undefined)[]): Channels[] => zip(lists.map(items)).flat();

/** One input's default is another's value. */
const following = (name: string, leader: string): Form => ({
  takes: { [name]: { kind: 'value', otherwise: leader } },
  pack: (given) => ({ [name]: given[name] ?? given[leader] }),
});

const labelled = (label: string): Form => ({ takes: { label: text(label) } });
const speakerRing: Form = { takes: { numChannels: { kind: 'count' } } };

function normalised(weights: readonly Channels[]): readonly Channels[] {
  if (!weights.every((weight) => typeof weight === 'number')) return weights;
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (!(total > 0) || weights.some((weight) => weight < 0)) throw new Error('weights cannot be negative, or all 0');
  return weights.map((weight) => weight / total);
}

function matrix(name: string, rows: Channels | undefined, columns: number): Channels[] {
  if (rows === undefined) return new Array<number>(6 * columns).fill(0);
  if (items(rows).length === 6 && items(rows).every((row) => items(row).length === columns))
    return joined(...items(rows));
  throw new Error(`'${name}' needs 6 rows of ${columns}`);
}

/** The input is the count of outputs too. */
const counting = (name: string, initial: number): Form => ({
  takes: { [name]: { kind: 'count', initial } },
  outputs: (given) => given[name] as number,
});

/** One input's default is a control-rate UGen of another. */
const measured = (name: string, ugen: string, source: string): Form => ({
  takes: { [name]: { kind: 'value', otherwise: `${ugen} of ${source}` } },
  pack: (given) => ({ [name]: given[name] ?? expand([given[source] as Channels], (one) => add(ugen, 'kr', one)[0]) }),
});

const subbands: Form = {
  hides: 'numCutfreqs',
  pack: ({ cutfreqs }) => ({ numCutfreqs: items(cutfreqs).length }),
  outputs: ({ cutfreqs }) => items(cutfreqs).length + 1,
};

const sizes = (lists: readonly Channels[]): number[] => lists.map((each) => items(each).length);

const tagSystem: Form = {
  takes: { axiom: list },
  hides: 'axiomSize numRules',
  pack: ({ axiom, rules }) => ({
    axiomSize: items(axiom).length,
    numRules: items(rules).length,
    rules: joined(axiom, sizes(items(rules)), ...items(rules)),
  }),
};

export const FORMS: Readonly<Record<string, Form>> = {
  EnvGen: {
    takes: { envelope },
    hides: 'initialLevel stageCount releaseNode loopNode stages',
    pack: (given) => envGenInputs(given.envelope as Envelope),
  },
  IEnvGen: {
    takes: { envelope },
    hides: 'initialLevel stageCount totalDuration stages',
    pack: (given) => indexedInputs(given.envelope as Envelope),
  },
  DemandEnvGen: {
    // scsynth reads both at the gate's rate.
    pack: ({ gate = 1, reset = 1 }, rate) => {
      const fitted = (input: 0 | 1): Channels =>
        expand([gate, reset], (pair) =>
          rate === 'ar' && pair.some((source) => rateOf(source) === 'ar') ? toAudio(pair[input]) : pair[input],
        );
      return { gate: fitted(0), reset: fitted(1) };
    },
  },

  Klang: {
    takes: { freqs: list, amps: listOf(1), phases: listOf(0) },
    hides: 'specs',
    pack: ({ freqs, amps, phases }) => ({ specs: interleaved(freqs, amps, phases) }),
  },
  Klank: {
    takes: { freqs: list, amps: listOf(1), decays: listOf(1) },
    hides: 'specs',
    pack: ({ freqs, amps, decays }) => ({ specs: interleaved(freqs, amps, decays) }),
  },
  FM7: {
    takes: { ctlMatrix: list, modMatrix: { kind: 'list', otherwise: 'zeros' } },
    hides: 'matrices',
    pack: (given) => ({
      matrices: [...matrix('ctlMatrix', given.ctlMatrix, 3), ...matrix('modMatrix', given.modMatrix, 6)],
    }),
  },

  Demand: { outputs: ({ demandUGens }) => items(demandUGens).length },
  Dwrand: {
    takes: { list, weights: list },
    hides: 'size weightsAndList',
    pack({ list: choices, weights }) {
      const size = items(choices).length;
      if (items(weights).length !== size) throw new Error(`it has ${items(weights).length} weights for ${size} items`);
      return { size, weightsAndList: joined(normalised(items(weights)), choices) };
    },
  },

  Poll: labelled('Poll'),
  Dpoll: labelled('Dpoll'),
  SendReply: {
    takes: { address: text('/reply'), values: { kind: 'list', otherwise: 'none' } },
    hides: 'addressAndValues',
    pack: ({ address, values }) => ({ addressAndValues: joined(address, values) }),
  },
  SendPeakRMS: {
    takes: { address: text('/reply'), channels: list },
    hides: 'channelCount channelsAndAddress',
    pack: ({ address, channels }) => ({
      channelCount: items(channels).length,
      channelsAndAddress: joined(channels, address),
    }),
  },

  SetBuf: { hides: 'count', pack: ({ values }) => ({ count: items(values).length }) },
  LocalIn: {
    takes: { default: listOf(0) },
    pack: (given) => ({
      default: Array.from({ length: given.numChannels as number }, (_, index) => {
        const defaults = items(given.default);
        return defaults[index % defaults.length];
      }),
    }),
  },
  PanAz: speakerRing,
  DecodeB2: speakerRing,

  FFT: {
    takes: { buffer: { kind: 'value', otherwise: 'a LocalBuf of `size`' }, size: { kind: 'count', initial: 2048 } },
    pack({ buffer, size, ...others }) {
      if (buffer !== undefined) return {};
      if (!Number.isInteger(Math.log2(size as number))) throw new Error(`its size, ${size}, is not a power of two`);
      return {
        buffer: expand(Object.values(others) as Channels[], () => add('LocalBuf', 'ir', [1, size as number])[0]),
      };
    },
  },
  PackFFT: {
    takes: { bufsize: { kind: 'count' }, frombin: { kind: 'count', initial: 0 } },
    hides: 'tobin numValues',
    pack({ magsphases, frombin }) {
      const numValues = items(magsphases).length;
      if (numValues % 2 !== 0) throw new Error("'magsphases' needs a magnitude and a phase for each bin");
      return { numValues, tobin: (frombin as number) + numValues / 2 - 1 };
    },
  },
  MFCC: { takes: { numcoeff: { kind: 'count', initial: 13 } }, outputs: ({ numcoeff }) => numcoeff as number },

  Gendy1: following('knum', 'initCPs'),
  Gendy2: following('knum', 'initCPs'),
  Gendy3: following('knum', 'initCPs'),
  Stepper: following('resetval', 'min'),
  VarLag: following('start', 'in'),

  Gendy4: following('knum', 'initCPs'),
  Gendy5: following('knum', 'initCPs'),
  WrapSummer: following('resetval', 'min'),
  ListTrig: measured('numframes', 'BufFrames', 'bufnum'),
  ListTrig2: measured('numframes', 'BufFrames', 'bufnum'),
  FFTSpread: measured('centroid', 'SpecCentroid', 'buffer'),
  FFTSubbandPower: subbands,
  FFTSubbandFlatness: subbands,
  SpectralEntropy: counting('numbands', 1),
  Chromagram: counting('n', 12),
  PanX: speakerRing,
  VBAP: speakerRing,
  NTube: {
    takes: { lossarray: listOf(1), karray: list, delaylengtharray: list },
    hides: 'settings',
    pack({ lossarray, karray, delaylengtharray }) {
      const [losses, count] = [items(lossarray), items(delaylengtharray).length];
      if (items(karray).length !== count - 1 || (losses.length > 1 && losses.length !== count + 1))
        throw new Error(`${count} tubes need ${count - 1} in 'karray', and 1 or ${count + 1} in 'lossarray'`);
      const each = Array.from({ length: count + 1 }, (_, index) => losses[index % losses.length]);
      return { settings: joined(each, karray, delaylengtharray) };
    },
  },
  Dtag: tagSystem,
  DbufTag: tagSystem,
  Dfsm: {
    takes: { rgen: { kind: 'value', otherwise: 'Dwhite' } },
    hides: 'numStates',
    // As in sclang: the first states, then each state and its successors, and perhaps a last state.
    pack({ rules, rgen }) {
      const all = items(rules);
      const successors = all.filter((_, index) => index % 2 === 0);
      const values = all.filter((_, index) => index % 2 === 1);
      const states = [values[successors.length - 1] ?? 0, ...values.slice(0, successors.length - 1)];
      return {
        rgen: rgen ?? add('Dwhite', 'dr', [Infinity, 0, 1])[0],
        numStates: states.length,
        rules: joined(sizes(successors), states, ...successors),
      };
    },
  },
};
