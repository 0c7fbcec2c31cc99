// The parameters in a patch's header, and in an assignment.

import type { Annotations } from '../../../core/synthdef/types.ts';
import { MIDI_CHANNELS } from '../channel-nodes.ts';
import { listed, matching, type Problems, quoted } from '../problems.ts';
import { numberOf, type Token } from '../text/lexer.ts';
import type { Field } from '../text/syntax.ts';

/** The least and the most that each may be. */
const RANGES = {
  BankMSB: [0, 127],
  BankLSB: [0, 127],
  Program: [0, 128],
  MidiInChannel: [1, MIDI_CHANNELS],
  MidiOutChannel: [1, MIDI_CHANNELS],
  TickSize: [1, 8192],
  Version: [1, 1],
} as const;

const SAMPLING_RATES = [88200, 44100, 22050, 11025, 5512.5, 2756.25, 1378.125, 689.0625];
const [LOWEST_RATE, HIGHEST_RATE] = [100, 768_000];

type Known = { [Name in keyof typeof RANGES | 'SamplingRate']?: number } & { Algorithm?: Token; Palette?: Token };

export interface Location {
  readonly BankMSB: number;
  readonly BankLSB: number;
  readonly Program: number;
}

export const locationText = ({ BankMSB, BankLSB, Program }: Location): string => `${BankMSB}/${BankLSB}/${Program}`;

export function readWhole(name: keyof typeof RANGES, at: Token, problems: Problems): number {
  const [least, most] = RANGES[name];
  const value = at.kind === 'int' ? numberOf(at) : Number.NaN;
  if (value >= least && value <= most) return value;
  problems.error(at, `${name} has to be ${least === most ? least : `a whole number from ${least} to ${most}`}`);
  return least;
}

export function readSamplingRate(at: Token, problems: Problems): number {
  const rate = at.kind === 'int' || at.kind === 'real' ? numberOf(at) : Number.NaN;
  if (!(rate >= LOWEST_RATE && rate <= HIGHEST_RATE)) {
    problems.error(at, `a SamplingRate is a number from ${LOWEST_RATE} to ${HIGHEST_RATE}`);
    return LOWEST_RATE;
  }
  if (!SAMPLING_RATES.includes(rate)) {
    problems.warn(at, `${rate} is used, but SynthScript's own rates are ${listed(SAMPLING_RATES.map(String))}`);
  }
  return rate;
}

/** The grammar lets any other name have a number, and gives it no meaning. */
export function readParameters<Name extends keyof Known>(
  fields: readonly Field[],
  owner: string,
  names: readonly Name[],
  problems: Problems,
): Pick<Known, Name> {
  const known: Known = {};
  for (const { name: written, value } of fields) {
    const name = matching(names, written.text) as keyof Known | undefined;
    if (name === undefined) {
      const isMisplaced = value.kind !== 'number' || matching(Object.keys(RANGES), written.text) !== undefined;
      const message = `${quoted(written.text)} means nothing in ${owner}, which takes ${listed(names)}`;
      problems[isMisplaced ? 'error' : 'warn'](written, message);
    } else if (name === 'Algorithm' || name === 'Palette') known[name] = value.at;
    else
      known[name] =
        name === 'SamplingRate' ? readSamplingRate(value.at, problems) : readWhole(name, value.at, problems);
  }
  return known;
}

/** Tags are not for synthesis, so a name in one is not looked up. */
export function annotationsOf(tags: readonly Field[]): Annotations {
  const shown = ({ value }: Field): string | number =>
    value.kind === 'number' ? value.value : value.at.kind === 'mark' ? `(${value.kind})` : value.at.text;
  return Object.fromEntries(tags.map((tag) => [tag.name.text, shown(tag)]));
}
