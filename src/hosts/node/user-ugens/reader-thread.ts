// Lowers and tries a user's files. It has a thread, so that no parser stays in the server, and no file can hang it.
import { statSync } from 'node:fs';
import path from 'node:path';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { messageOf } from '../../../core/engine/errors.ts';
import { escapeControls } from '../../../core/engine/log.ts';
import { SourceError } from '../../../core/text/diagnostics.ts';
import { SourceText } from '../../../core/text/source.ts';
import { type Import, lowerUserModule } from '../../../lower/user-module.ts';
import { LANGUAGE, type UserModule } from '../../../ugens/user/file.ts';
import { namesAfterTrial } from '../../../ugens/user/trial.ts';
import { attempt, digestOf } from '../cache-folder.ts';
import { asSpeltOnDisk, realPath, systemPath } from '../files/byte-paths.ts';
import { filesWithin } from '../files/text-files.ts';
import type { Reading, Request } from './reader.ts';

const { read } = filesWithin({});

/** As TypeScript finds it: an import may leave out the extension, or name the .js of a .ts. */
function resolve(source: SourceText, { specifier, offset }: Import, looked: Set<string>): string {
  const fail = (message: string): never => {
    throw SourceError.at({ source, offset }, message);
  };
  if (!/^\.\.?(\/|$)/.test(specifier))
    fail(`a file of UGens can only import '${LANGUAGE}' and your own files, as './name.ts'`);
  const named = asSpeltOnDisk(path.resolve(path.dirname(source.name), specifier));
  const endings = ['.ts', '.js', `${path.sep}index.ts`, `${path.sep}index.js`];
  for (const file of [named, named.replace(/js$/, 'ts'), ...endings.map((ending) => named + ending)]) {
    looked.add(file);
    if (attempt(() => statSync(systemPath(file)).isFile())) return realPath(file);
  }
  return fail(`there is no file '${named}'; check the path`);
}

function gather(entry: string, looked: Set<string>): Record<string, UserModule> {
  const modules: Record<string, UserModule> = {};
  const files = new Set([entry]);
  for (const file of files) {
    looked.add(file);
    const source = new SourceText(file, read(file));
    const { code, isDsp, imports } = lowerUserModule(source);
    const found = imports
      .filter(({ specifier }) => specifier !== LANGUAGE)
      .map((wanted) => [wanted.specifier, resolve(source, wanted, looked)]);
    for (const [, imported] of found) files.add(imported);
    modules[file] = { text: source.text, code, isDsp, imports: Object.fromEntries(found) };
  }
  return modules;
}

function readFile({ file, siblings }: Request): Reading {
  const looked = new Set<string>();
  try {
    const program = { path: file, modules: gather(file, looked) };
    const names = namesAfterTrial(program, (other) => siblings.includes(other));
    const hash = digestOf(Buffer.from(JSON.stringify(program))).toString('hex');
    return { file: { ...program, names, hash }, paths: [...looked] };
  } catch (error) {
    const problem = error instanceof SourceError ? error.message : escapeControls(`${file}: ${messageOf(error)}`);
    return { problem, paths: [...looked] };
  }
}

const port = parentPort as MessagePort;
port.on('message', (request: Request) => port.postMessage(readFile(request)));
