// Notes as frequencies, in equal temperament with A4 at 440 Hz.
import { note as noteNamed } from '@tonaljs/pitch-note';
import { isList } from './checks.ts';
import { shown } from './shown.ts';

/** A name with its octave, such as `'C#4'` or `'Bb2'`, or a MIDI number, which may have a fraction. */
export type Note = string | number;

export function midiOf(note: Note): number {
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
