// The names that only some parameters know.

export interface Constants {
  /** A sticky pattern. */
  readonly pattern: RegExp;
  /** Or what is wrong with the name. */
  evaluate(match: RegExpExecArray): number | string;
}

export const PAN_CONSTANTS: Constants = { pattern: /[LCR]/y, evaluate: ([name]) => 'LCR'.indexOf(name) - 1 };

/** The golden angle, in cycles. */
export const PHASE_CONSTANTS: Constants = { pattern: /G/y, evaluate: () => 0.38196601125010515 };

const { fround } = Math;
const LETTERS = 'CDEFGAB';
const HIGHEST_OCTAVE = 10;

/** Just ratios to C, by accidental, up to the next C. */
const RATIOS: Readonly<Record<string, readonly number[]>> = {
  '': [1, 10 / 9, 5 / 4, 4 / 3, 3 / 2, 5 / 3, 15 / 8, 2],
  f: [48 / 25, 16 / 15, 6 / 5, 32 / 25, 36 / 25, 8 / 5, 9 / 5, 96 / 25],
  s: [25 / 24, 75 / 64, 125 / 96, 25 / 18, 25 / 16, 225 / 128, 125 / 64, 25 / 12],
};

/** Notes in hertz. They are worked out in single precision, because a frequency's last bit is heard in a long tone. */
export function noteConstants(a4: number): Constants {
  return {
    pattern: /([a-g]?)([A-G])([sf]?)(\d*)/y,
    evaluate([, subnote, letter, accidental, digits]) {
      const octave = digits === '' ? 4 : Number(digits);
      if (octave > HIGHEST_OCTAVE) return `a note's octave goes from 0 to ${HIGHEST_OCTAVE}`;
      const [ratio, nextRatio] = RATIOS[accidental].slice(LETTERS.indexOf(letter)).map(fround);
      const note = fround(fround(a4) * fround(3 / 5)) * ratio * 2 ** (octave - 4);
      if (subnote === '') return note;
      // The way to the next note is divided as an octave is.
      const share = fround(RATIOS[''][LETTERS.indexOf(subnote.toUpperCase())]) - 1;
      return note * fround(1 + fround((fround(nextRatio / ratio) - 1) * share));
    },
  };
}
