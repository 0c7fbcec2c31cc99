// Runs a program that the build has made one script. Loading it as modules, and compiling it anew at each start, would
// take longer than many a render, so V8's bytecode is kept in the cache.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { attempt } from './attempt.ts';
import { cacheFolder, readEntry, writeEntry } from './cache-folder.ts';

export type ScriptName = 'command' | 'engine-thread' | 'compiler-thread';

/** The build defines it. */
declare const SCRIPT_HASHES: Record<ScriptName, string>;

function readOwnFile(file: string): Buffer | undefined {
  const isOwn = process.getuid === undefined || statSync(file).uid === process.getuid();
  return isOwn ? readEntry(file) : undefined;
}

/** V8 compiles a function at its first call. For the engine, that would be inside a cycle, and a dropout. */
function eagerly(compile: () => Script): Script {
  setFlagsFromString('--no-lazy');
  try {
    return compile();
  } finally {
    setFlagsFromString('--lazy');
  }
}

/**
 * If the cache had no bytecode for it, this gives a function that saves that of all the code that has run so far. V8
 * refuses bytecode that was saved under other flags, so scripts that start under several pass a `variant` for each.
 */
export function runScript(name: ScriptName, variant: number = 0): (() => void) | undefined {
  const filename = path.join(__dirname, `${name}.cjs`);
  const folder = cacheFolder();
  const entry = folder && path.join(folder, `${SCRIPT_HASHES[name]}.${process.versions.modules}.${variant}`);
  const cachedData = entry ? attempt(() => readOwnFile(entry)) : undefined;
  const compile = (): Script => new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const script = name === 'engine-thread' && !cachedData ? eagerly(compile) : compile();
  script.runInThisContext()(require, (name: string) => import(name), pathToFileURL(filename).href);
  if (!entry || (cachedData && !script.cachedDataRejected)) return undefined;
  return () => attempt(() => writeEntry(entry, script.createCachedData()));
}
