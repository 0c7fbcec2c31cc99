// Starts the command, which the build has made one script. Loading it as modules, and compiling it anew at each start,
// would take longer than many a render, so V8's bytecode is kept in the cache.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { attempt, cacheFolder, writeEntry } from '../cache-folder.ts';

declare const SCRIPT_HASH: string;

/** Only the functions that have run are kept, so a run that did next to nothing is not worth keeping. */
const LEAST_WORK_MILLISECONDS = 100;

function readOwnFile(file: string): Buffer | undefined {
  const isOwn = process.getuid === undefined || statSync(file).uid === process.getuid();
  return isOwn ? readFileSync(file) : undefined;
}

const filename = path.join(__dirname, 'command.cjs');
const folder = cacheFolder();
const entry = folder && path.join(folder, `${SCRIPT_HASH}.${process.versions.modules}`);
const cachedData = entry ? attempt(() => readOwnFile(entry)) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });

if (entry && (!cachedData || script.cachedDataRejected)) {
  const { cachedDataVersionTag }: typeof import('node:v8') = require('node:v8');
  const [tag, began] = [cachedDataVersionTag(), performance.now()];
  process.once('exit', () => {
    // V8 refuses bytecode that was saved under other flags.
    const isUsable = cachedDataVersionTag() === tag && performance.now() - began > LEAST_WORK_MILLISECONDS;
    if (isUsable) attempt(() => writeEntry(entry, script.createCachedData()));
  });
}

script.runInThisContext()(require, (name: string) => import(name), pathToFileURL(filename).href);
