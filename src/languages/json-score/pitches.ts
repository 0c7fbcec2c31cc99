// A score has no note names, but people write them.

const NOTE = /^([a-g])(#|s|♯|b|f|♭)?(-?\d)?$/i;
const SEMITONES = 'c d ef g a b';

/** If the text could be a note's name, says what to write for it. */
export function pitchAdvice(text: string): string | undefined {
  const [, letter, accidental = '', octave = '4'] = NOTE.exec(text) ?? [];
  if (!letter) return undefined;
  const shift = accidental === '' ? 0 : '#sS♯'.includes(accidental) ? 1 : -1;
  const key = 12 * (Number(octave) + 1) + SEMITONES.indexOf(letter.toLowerCase()) + shift;
  return `a pitch is a number of hertz, such as ${Number((440 * 2 ** ((key - 69) / 12)).toFixed(2))} for ${text}`;
}
