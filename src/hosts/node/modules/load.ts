import { realpathSync } from 'node:fs';
import nodeModule from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { messageOf } from '../../../core/engine/errors.ts';
import type { PieceRequest } from '../../../core/pieces/piece.ts';
import { asPieceModule, type PieceModule } from '../../../library/stage/piece-module.ts';
import { placeOf, VERSION_KEY } from './names.ts';

let readFiles: MessagePort | undefined;
let versions = 0;

function startHooks(): MessagePort {
  if (!nodeModule.register) throw new Error(`a piece that is a module needs Node 20.6, and this is ${process.version}`);
  const { port1, port2 } = new MessageChannel();
  nodeModule.register(new URL('piece-hooks.js', import.meta.url), { data: port2, transferList: [port2] });
  port1.unref();
  return port1;
}

/** The same error, with the piece's file and line in front. */
export function placed(error: unknown, file: string): Error {
  if (error instanceof Error && error.name === 'SourceError') return error;
  const message = messageOf(error).replaceAll(new RegExp(`\\?${VERSION_KEY}=\\d+`, 'g'), '');
  return new Error(`${placeOf(error) ?? file}: ${message}`, { cause: error });
}

export function checkRequest(file: string, { files, midiPath, controls = {} }: PieceRequest): void {
  if (midiPath !== undefined) throw new Error('a module takes no MIDI file (--midi)');
  if (Object.keys(controls).length > 0) throw new Error('a module has no controls to set (--set)');
  files.check?.(file);
}

/** Runs the module anew, with the files that it imports by relative paths. They are added to `files`, even if it fails. */
export async function loadPiece(file: string, files: Set<string>): Promise<PieceModule> {
  readFiles ??= startHooks();
  try {
    const url = pathToFileURL(realpathSync(file));
    url.searchParams.set(VERSION_KEY, String(++versions));
    return asPieceModule(await import(url.href));
  } catch (error) {
    throw placed(error, file);
  } finally {
    for (let read = receiveMessageOnPort(readFiles); read; read = receiveMessageOnPort(readFiles)) {
      files.add(fileURLToPath(read.message));
    }
  }
}
