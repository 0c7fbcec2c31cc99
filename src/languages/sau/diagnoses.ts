// Tells why a script cannot be read, where the text around the fault shows it: newer syntax, or a common slip.
import { WAVES } from './ugens/codes.ts';

const FOLLOWED = 'tssynth follows saugns between v0.4.0d and v0.4.1 (commit e5edf32)';

/** The pattern is sticky, and is tried where the fault was found. */
type Diagnosis = readonly [pattern: RegExp, message: (match: RegExpExecArray) => string];

const newer = (pattern: RegExp, what: string, version: string, advice?: string): Diagnosis => [
  pattern,
  () => `${what} is syntax of a newer saugns (v${version}); ${advice ? `${advice}. ` : ''}${FOLLOWED}`,
];

const NEWER_SYNTAX: readonly Diagnosis[] = [
  newer(/(?<=-)\[/y, "'-['", '0.4.2', "here a list always replaces the old one, so leave out the '-'"),
  newer(
    /(?<=[^\sp]\[\s*)[gltv]|(?<=\S)\[\s*[gltv]/y,
    'a sweep in [ ]',
    '0.4.2',
    'here it goes in { }, before any modulators: a1{g0}, or f200{g400}[Wsin]',
  ),
  newer(/(?<=\])\[/y, 'a second list', '0.4.2b', 'here write [X Y] for [X][Y]'),
  newer(/(?<=\sc[^\s[]*)\[/y, "a list of modulators for 'c'", '0.4.2', 'here it can only be swept: cL{gR}'),
  newer(/(?<=^\s*|'\w+\s+)\[\s*[ANRW']/y, 'a list that belongs to no parameter', '0.4.3'),
  newer(/\$seed\b/y, "'$seed'", '0.4.4b', 'here write /seed(1) for $seed=1'),
  newer(/\$\?\w|\$\w+\s*\??=/y, "setting or requiring a variable with '$'", '0.4.4', "here write 'name=1"),
  newer(/(?<='\w+\s*=)\s/y, "a space after '='", '0.4.3', "here write 'name=1"),
  newer(
    /(?<='\w+\s*=)[cfp]\b/y,
    "a parameter's letter after '='",
    '0.4.1',
    'here a variable takes no note, pan or angle',
  ),
  newer(/(?<![^\s[])N(?:[a-z]{2})?\b/y, "the noise generator 'N'", '0.4.3', 'here Ruwh gives noise'),
  newer(/(?<![^\s[])A(?![a-z])/y, "the amplitude generator 'A'", '0.4.7', 'here W f0 p.25 gives a steady level'),
  newer(/<|(?<!\S)\{\s*[ANRSW'$]/y, 'grouping with < > or { }', '0.4.1', 'here leave out the brackets'),
  newer(/\.m/y, "'S a.m'", '0.4.3', "here 'S a' at the top level sets the whole level"),
  newer(
    /\.[ks](?!in|qrt)/y,
    "the choice of a key or a tuning, 'S f.k' or 'S f.s',",
    '0.4.1',
    'here notes are in just intonation on C',
  ),
  newer(/\.a/y, "self-modulation 'p.a', like the mode's 'm.a',", '0.4.5'),
  newer(/(?<=\sm[rgbtf\dvs]*)[hz]/y, "a mode with 'h' or 'z'", '0.4.1'),
  newer(/(?<=\sm[rgbtf\dvs]*)u/y, "the mode 'u'", '0.4.5', "here it is 'r'"),
  newer(/(?<=\sm[rgbtf\dvs]*)a|(?<=\sm[rgbtf\dvs]*a)/y, "the mode 'a'", '0.4.5'),
  newer(/(?<=\sm[rgbtf\dvs]*)p|(?<=\sm[rgbtf\dvs]*p)/y, "a mode with 'p'", '0.4.6'),
  newer(/(?<=\s)s(?:[-\d.($G]|rand)/y, "the seed parameter 's'", '0.4.5', 'here /seed(1) before an R seeds it'),
  newer(/smo\b/y, "the line type 'smo'", '0.4.6', "here 'cos' is close to it"),
  newer(/(?:arbf|arhf|sgn)\(/y, 'this function', '0.4.5'),
  newer(/M\d/y, 'a MIDI note', '0.4.7', 'here write f440*2^((60-69)/12) for fM60'),
  newer(/(?<=[A-G])b/y, "'b' for a flat", '0.4.2c', "here it is 'f', as in fEf4"),
  newer(/(?<=[A-G])[dzvkwx]|(?<=[A-G]w)/y, 'this accidental', '0.4.2c', "here there are only 's' and 'f'"),
  [/\.[a-z.]/y, ([part]) => `'${part}' is not known here, and may be syntax of a newer saugns; ${FOLLOWED}`],
];

const SPACE = 'a space ends a value, and cannot stand';

const SLIPS: readonly Diagnosis[] = [
  [/(?<=([A-G]))[#♯](\d*)/y, ([, letter, octave]) => `a sharp is written with 's': ${letter}s${octave}`],
  [/(?<=([A-G]))♭(\d*)/y, ([, letter, octave]) => `a flat is written with 'f': ${letter}f${octave}`],
  [
    /(?<=f)([a-g])([sf#]?)(\d+)\b/y,
    ([, letter, sign, octave]) =>
      `a note's letter is a capital: ${letter.toUpperCase()}${sign.replace('#', 's')}${octave}`,
  ],
  [
    /(?<=([^\s[{]{1,20}))\s+((?:[-+(.$\d[{]|[A-GL](?![a-z]{2})|pi\b|[a-z]{3,4}\()[^\s\]}]{0,20})/y,
    ([, before, after]) => `${SPACE} before or inside one: write ${before}${after}`,
  ],
  [/(?<=([lw]))\s+([a-z]{3})\b/y, ([, letter, type]) => `a space cannot stand before a type: write ${letter}${type}`],
  [
    new RegExp(`(?<=\\bW\\s+(?=(?:${WAVES.join('|')})\\b)[a-z]?)`, 'y'),
    () => 'a space cannot stand before a type: write Wsin or Wtri',
  ],
  [/(?<=[\d);]\s+)[-+*^\d]/y, () => `${SPACE} before or inside one, except within parentheses`],
  [
    /(?<=\b([a-z]))[=:]\s*([^\s\]}]{0,20})/y,
    ([, letter, value]) => `a value follows its letter directly: write ${letter}${value}`,
  ],
  [/(?<=(\d+)),(\d+)/y, ([, whole, part]) => `a number has a decimal point: write ${whole}.${part}`],
  [
    /(?<=\d)(?:k?[Hh]z|m?s|sec|dB)\b/y,
    ([unit]) => `a value has no unit, such as '${unit}'; times are seconds, and frequencies hertz`,
  ],
  [/(?<!\S)#/y, () => "a comment starts with '//' or '#!'"],
];

export function diagnose(text: string, offset: number): string | undefined {
  for (const [pattern, message] of [...NEWER_SYNTAX, ...SLIPS]) {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match) return message(match);
  }
  return undefined;
}
