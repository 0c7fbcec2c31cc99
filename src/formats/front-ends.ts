import type { FrontEnd } from './piece.ts';

const jsonScore = async (): Promise<FrontEnd> => (await import('./json-score/index.ts')).readJsonScore;
const readSoul = async (): Promise<FrontEnd> => (await import('./soul/front-end.ts')).readSoulPatch;

/** By extension. Each is loaded when a file needs it. */
const FRONT_ENDS: Readonly<Record<string, () => Promise<FrontEnd>>> = {
  '.sau': async () => (await import('./sau/index.ts')).readSau,
  '.dla': async () => (await import('./synthscript/index.ts')).readSynthScript,
  '.json': jsonScore,
  '.jsonc': jsonScore,
  '.soul': readSoul,
  '.soulpatch': readSoul,
};

export const FRONT_END_EXTENSIONS: readonly string[] = Object.keys(FRONT_ENDS);

export function frontEndFor(path: string): Promise<FrontEnd> | undefined {
  const extension = /[^\\/](\.\w+)\/*$/.exec(path)?.[1] ?? '';
  return FRONT_ENDS[extension.toLowerCase()]?.();
}
