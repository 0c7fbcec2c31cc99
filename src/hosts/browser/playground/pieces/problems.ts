import type { Piece } from './piece.ts';

export interface Problem {
  readonly message: string;
  readonly severity: 'error' | 'warning';
  /** Lines and columns count from 1. A script that has failed as it ran has no column. */
  readonly place?: { readonly file: string; readonly line: number; readonly column?: number };
}

/** Starts a line of the log that tells of a problem. */
export const LABEL: RegExp = /^(ERROR|WARNING): /;

function problemOf(heading: string, { files }: Piece): Problem {
  const severity = heading.startsWith('WARNING') ? 'warning' : 'error';
  const text = heading.replace(LABEL, '');
  for (const { name: file } of files) {
    const at = ` ${text}`.indexOf(` ${file}:`);
    const [all, line, column] = /^:(\d+)(?::(\d+))?: /.exec(text.slice(at + file.length)) ?? [];
    if (at < 0 || !all) continue;
    const place = { file, line: Number(line), column: column === undefined ? undefined : Number(column) };
    return { severity, place, message: text.slice(0, at) + text.slice(at + file.length + all.length) };
  }
  return { severity, message: text };
}

/** In an error's message or a line of the log, where each language has `file:line:column: `. Quoted lines are indented. */
export function problemsIn(text: string, piece: Piece): Problem[] {
  const problems = text.split(/\n(?=\S)/).map((problem) => problemOf(problem.split('\n')[0], piece));
  return problems.some(({ place }) => place) ? problems : [{ ...problems[0], message: text.replace(LABEL, '') }];
}
