// Notes, scales and chords as frequencies, in equal temperament with A4 at 440 Hz.
import { get as chordNamed } from '@tonaljs/chord';
import { get as noteNamed, transpose } from '@tonaljs/note';
import { get as scaleNamed } from '@tonaljs/scale';
import { check, isList, TEXT, wholeNumber } from './checks.ts';
import { shown } from './shown.ts';

/** A name with its octave, such as `'C#4'` or `'Bb2'`, or a MIDI number, which may have a fraction. */
export type Note = string | number;

function midiOf(note: Note): number {
  if (typeof note === 'number' && Number.isFinite(note)) return note;
  const { empty, oct, height } = noteNamed(typeof note === 'string' ? note : '');
  if (empty) throw new TypeError(`${shown(note)} is not a note, such as 'C#4', 'Bb2' or the MIDI number 60`);
  if (oct === undefined) throw new TypeError(`the note '${note}' needs an octave, as in '${note}4'`);
  return height;
}

/** The frequency of a note, or of each in a list: `hz('A4')` and `hz(69)` are 440. */
export function hz(note: Note): number;
export function hz(notes: readonly Note[] | Float32Array): number[];
export function hz(notes: Note | readonly Note[] | Float32Array): number | number[] {
  if (isList(notes)) return Array.from<Note>(notes).map((note) => hz(note));
  return 440 * 2 ** ((midiOf(notes) - 69) / 12);
}

function above(root: Note, intervals: readonly string[]): number[] {
  const semitones = intervals.map((interval) => midiOf(transpose('C4', interval)) - midiOf('C4'));
  return hz(semitones.map((step) => midiOf(root) + step));
}

/** The frequencies of a scale from its root upwards, without the note that ends it: `scale('A3', 'minor pentatonic')`. */
export function scale(root: Note, kind = 'major', octaves = 1): number[] {
  check("a scale's kind", kind, TEXT);
  check('the number of octaves', octaves, wholeNumber(1, 12));
  const { empty, intervals } = scaleNamed(['C', kind.toLowerCase()]);
  if (empty) throw new Error(`there is no scale ${shown(kind)}; try 'major', 'dorian' or 'minor pentatonic'`);
  return Array.from({ length: octaves }, (_, octave) => above(midiOf(root) + 12 * octave, intervals)).flat();
}

/** The frequencies of a chord from its root upwards: `chord('A3', 'm7')`. */
export function chord(root: Note, kind = 'major'): number[] {
  check("a chord's kind", kind, TEXT);
  const { empty, intervals } = chordNamed(['C', kind]);
  if (empty) throw new Error(`there is no chord ${shown(kind)}; try 'major', 'm7', 'maj7', 'sus4' or 'dim'`);
  return above(root, intervals);
}
