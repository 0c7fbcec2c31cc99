// Has sclang build the graphs of the installed class help. They are other people's work, and stay in .cache/.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readSynthDefs } from '../../src/core/synthdef/read.ts';
import type { SynthDef } from '../../src/core/synthdef/types.ts';
import { findExamples } from './examples.ts';

export interface Graph {
  /** The help page and the line, as in SinOsc-52. */
  readonly name: string;
  readonly def: SynthDef;
}

/** The buffers that the examples are built for. */
export const BUFFERS = { count: 4, frames: 2048 };

const SCRIPT = path.join(import.meta.dirname, 'build-graphs.scd');
const CACHE = path.resolve(import.meta.dirname, '../../.cache/parity');
const SCLANG_LIMIT_MS = 15 * 60_000;

/** From each folder named Classes, at any depth, as extensions have one each. */
function examplesIn(helpSource: string): [name: string, code: string][] {
  const pages = readdirSync(helpSource, { recursive: true, encoding: 'utf8' }).filter(
    (file) => file.endsWith('.schelp') && path.basename(path.dirname(file)) === 'Classes',
  );
  return pages.sort().flatMap((page) => {
    const examples = findExamples(readFileSync(path.join(helpSource, page), 'utf8'));
    return examples.map(({ line, code, isDef }): [string, string] => [
      `${path.parse(page).name}-${line}`,
      isDef ? `{ SynthDef.wrap(${code}); 0 }` : code,
    ]);
  });
}

function buildGraphs(examples: readonly [string, string][], folder: string): void {
  // It gets its name only when it is whole.
  const draft = `${folder}-draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  for (const [name, code] of examples) writeFileSync(path.join(draft, `${name}.scd`), code);
  // A home of its own keeps the user's start-up file and extensions out.
  const home = { HOME: draft, XDG_CONFIG_HOME: draft, XDG_DATA_HOME: draft };
  const { error, status, stdout } = spawnSync('sclang', [SCRIPT, draft, `${BUFFERS.count}`, `${BUFFERS.frames}`], {
    env: { ...process.env, ...home, QT_QPA_PLATFORM: 'offscreen', QTWEBENGINE_DISABLE_SANDBOX: '1' },
    encoding: 'utf8',
    timeout: SCLANG_LIMIT_MS,
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`sclang failed: ${error?.message ?? stdout.slice(-2000)}`);
  renameSync(draft, folder);
}

/** Gives each distinct graph once, and the folder that holds their sources. */
export function harvest(helpSource: string): { graphs: Graph[]; examples: number; folder: string } {
  const examples = examplesIn(helpSource);
  const key = createHash('sha256')
    .update(readFileSync(SCRIPT))
    .update(JSON.stringify([BUFFERS, examples]));
  const folder = path.join(CACHE, key.digest('hex').slice(0, 12));
  if (!existsSync(folder)) buildGraphs(examples, folder);

  const distinct = new Map<string, Graph>();
  for (const [name] of examples) {
    const file = path.join(folder, `${name}.scsyndef`);
    if (!existsSync(file)) continue;
    const bytes = readFileSync(file);
    const contents = bytes.toString('base64');
    if (!distinct.has(contents)) distinct.set(contents, { name, def: readSynthDefs(bytes)[0] });
  }
  return { graphs: [...distinct.values()], examples: examples.length, folder };
}
