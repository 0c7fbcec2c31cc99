import { paths } from '../../paths.ts';
import type { Piece } from './piece.ts';

/** The build defines it, by the paths below. */
declare const EXAMPLE_TEXTS: Record<string, string>;

/** The paths start in examples/. */
export const EXAMPLES: readonly { readonly title: string; readonly paths: readonly string[] }[] = [
  { title: 'Live loop', paths: ['playground/loop.js'] },
  { title: 'Your own UGen', paths: ['playground/west-coast.js', 'playground/folder.js'] },
  { title: 'Harbour', paths: ['harbour.sau'] },
  { title: 'Lanterns', paths: ['lanterns.dla'] },
  { title: 'Harp', paths: ['harp.soulpatch', 'harp.soul'] },
];

export const examplePieces = (): Piece[] =>
  EXAMPLES.map((example) => ({
    title: example.title,
    files: example.paths.map((path) => ({ name: paths.parse(path).base, text: EXAMPLE_TEXTS[path] })),
  }));
