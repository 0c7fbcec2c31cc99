// The manual's pages, and the fenced blocks in them.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import * as plugins from '../../src/plugins.ts';

export const ROOT = path.resolve(import.meta.dirname, '../..');

export interface Block {
  /** Such as `docs/sau.md:12`. */
  readonly place: string;
  readonly line: number;
  readonly language: string;
  readonly text: string;
  /** From `file=NAME` after the language: the name to save it under. */
  readonly file?: string;
  /** From `tested=PATH`: the test that runs it, in place of the shared one. */
  readonly tested?: string;
  /** From `needs=ID`, or `<!-- needs=ID -->` anywhere on its page: the plug-in without which it is left out. */
  readonly needs?: string;
}

const pagesIn = (folder: string) =>
  readdirSync(path.join(ROOT, folder))
    .filter((file) => file.endsWith('.md'))
    .map((file) => path.posix.join(folder, file));

export const PAGES = ['.', 'docs', 'synthdefs'].flatMap(pagesIn);

export function parseBlocks(page: string, markdown: string): Block[] {
  const needs = /^<!-- needs=(\S+) -->$/m.exec(markdown)?.[1];
  return [...markdown.matchAll(/^( *)(`{3,}|~{3,})(.*)\n([\s\S]*?)^ *\2 *$/gm)].map((match) => {
    const [, indent, , info, body] = match;
    const [language, ...words] = info.trim().split(/\s+/);
    const line = markdown.slice(0, match.index).split('\n').length;
    const text = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    return {
      needs,
      ...Object.fromEntries(words.map((word) => word.split('='))),
      place: `${page}:${line}`,
      line,
      language,
      text,
    };
  });
}

export const allBlocksOf = (page: string) => parseBlocks(page, readFileSync(path.join(ROOT, page), 'utf8'));

export const blocksOf = (page: string) =>
  allBlocksOf(page).filter(({ needs }) => !needs || Object.values(plugins).some(({ id }) => id === needs));
