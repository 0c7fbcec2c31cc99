// Uses the command and a server from outside, as their users do.
import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { bootServer, runTssynth } from './live.ts';
import { readSound } from './sounds.ts';

export const words = (text: string) => text.trim().split(/\s+/);

/** Returns what it printed. */
export async function succeeds(...args: string[]) {
  const { code, stdout, stderr } = await runTssynth(...args);
  expect(code, `tssynth ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Saves a piece, has `inspect`, `play` and `render` take it with these flags, and gives its highest sample. */
export async function peakOfPiece(file: string, text: string, ...flags: string[]) {
  writeFileSync(file, text);
  const piece = [file, '--duration', '0.1', ...flags];
  await succeeds('inspect', ...piece);
  await succeeds('play', ...piece, '-H', 'null');
  await succeeds('render', ...piece, '-o', `${file}.wav`, '--format', 'float');
  return Math.max(...(await readSound(`${file}.wav`)).samples);
}

export async function expectUGens(...names: string[]) {
  const client = await (await bootServer()).tcp();
  expect(await client.ask(['/tssynth/ugens', ...names], '/tssynth/ugens.reply')).toEqual(expect.arrayContaining(names));
}
