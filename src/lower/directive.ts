// It loads no parser, as a server asks this of each file in a folder of plug-ins.

const PROLOGUE = /^(?:\s|(?:\/\/|#!).*\n|\/\*(?:[^*]|\*(?!\/))*\*\/|(['"])use strict\1;?)*/;

/** Where the `'use dsp'` at the top of a file starts and ends, if it has one. */
export function directiveOf(text: string): [start: number, end: number] | undefined {
  if (!text.includes('use dsp')) return undefined;
  const start = PROLOGUE.exec(text)?.[0].length ?? 0;
  const directive = /^(['"])use dsp\1;?/.exec(text.slice(start));
  return directive ? [start, start + directive[0].length] : undefined;
}

export const isDspSource = (text: string): boolean => directiveOf(text) !== undefined;

/** Where a file shows that it was meant to start with the directive, or -1. */
export function signOfDsp(text: string): number {
  const misplaced = text.search(/(?<=^[ \t]*)['"`]use dsp['"`]/im);
  return misplaced < 0 && text.includes('tssynth/ugen') ? text.search(/\bugen\s*\(/) : misplaced;
}
