// Lowers and tries a user's files. It has a thread, so that no parser stays in the server, and no file can hang it.
import { statSync } from 'node:fs';
import path from 'node:path';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { lowerUserProgram, problemOf, type UserSources } from '../../../lower/user-program.ts';
import { namesAfterTrial } from '../../../ugens/user/trial.ts';
import { attempt } from '../attempt.ts';
import { digestOf } from '../cache-folder.ts';
import { asSpeltOnDisk, realPath, systemPath } from '../files/byte-paths.ts';
import { filesWithin } from '../files/text-files.ts';
import type { Reading, Request } from './reader.ts';

const { read } = filesWithin({});

/** It adds to `looked` each path that it is asked for. */
function diskNoting(looked: Set<string>): UserSources {
  return {
    separator: path.sep,
    beside: (importer, specifier) => asSpeltOnDisk(path.resolve(path.dirname(importer), specifier)),
    read(file) {
      looked.add(file);
      return read(file);
    },
    find(file) {
      looked.add(file);
      return attempt(() => statSync(systemPath(file)).isFile()) ? realPath(file) : undefined;
    },
  };
}

function readFile({ file, siblings }: Request): Reading {
  const looked = new Set<string>();
  try {
    const program = lowerUserProgram(file, diskNoting(looked));
    const names = namesAfterTrial(program, (other) => siblings.includes(other));
    const hash = digestOf(Buffer.from(JSON.stringify(program))).toString('hex');
    return { file: { ...program, names, hash }, paths: [...looked] };
  } catch (error) {
    return { problem: problemOf(file, error), paths: [...looked] };
  }
}

const port = parentPort as MessagePort;
port.on('message', (request: Request) => port.postMessage(readFile(request)));
