// Scales and chords as frequencies. They are apart from `hz`, which a client needs without their dictionaries.
import { get as chordNamed } from '@tonaljs/chord-type';
import { interval } from '@tonaljs/pitch-interval';
import { get as scaleNamed } from '@tonaljs/scale-type';
import { check, TEXT, wholeNumber } from './checks.ts';
import { hz, midiOf, type Note } from './pitch.ts';
import { shown } from './shown.ts';

function above(root: Note, intervals: readonly string[]): number[] {
  const semitones = intervals.map((name) => interval(name).semitones);
  return hz(semitones.map((step) => midiOf(root) + step));
}

/** The frequencies of a scale from its root upwards, without the note that ends it: `scale('A3', 'minor pentatonic')`. */
export function scale(root: Note, kind = 'major', octaves = 1): number[] {
  check("a scale's kind", kind, TEXT);
  check('the number of octaves', octaves, wholeNumber(1, 12));
  const { empty, intervals } = scaleNamed(kind.toLowerCase());
  if (empty) throw new Error(`there is no scale ${shown(kind)}; try 'major', 'dorian' or 'minor pentatonic'`);
  return Array.from({ length: octaves }, (_, octave) => above(midiOf(root) + 12 * octave, intervals)).flat();
}

/** The frequencies of a chord from its root upwards: `chord('A3', 'm7')`. */
export function chord(root: Note, kind = 'major'): number[] {
  check("a chord's kind", kind, TEXT);
  const { empty, intervals } = chordNamed(kind);
  if (empty) throw new Error(`there is no chord ${shown(kind)}; try 'major', 'm7', 'maj7', 'sus4' or 'dim'`);
  return above(root, intervals);
}
