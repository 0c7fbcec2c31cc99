import { statSync } from 'node:fs';
import path from 'node:path';
import { escapeControls } from '../../../core/engine/log.ts';
import { BUILD_HASH } from '../../../core/plugin.ts';
import { decodeText, otherFormatOf } from '../../../core/text/decode.ts';
import { isDspSource, signOfDsp } from '../../../lower/directive.ts';
import type { UserFile } from '../../../ugens/user/file.ts';
import { attempt } from '../attempt.ts';
import { userCache } from '../code-cache.ts';
import { absolutePath, realPath, systemPath } from '../files/byte-paths.ts';
import { filesBelow } from '../files/find-files.ts';
import { stampOf } from '../files/storage.ts';
import { filesWithin } from '../files/text-files.ts';
import { SOURCE_FILE } from './places.ts';
import type { Reader, Reading } from './reader.ts';

const NATIVE_FILE = /\.(so|scx|dll|dylib)$/i;
const IGNORED = /^(\.|node_modules$)|\.d\.m?ts$/;

const { read } = filesWithin({});
const textOf = (file: string): string | undefined => attempt(() => decodeText(read(file)));

/** A file that was meant to hold UGens counts too, so that what is wrong with it is told. */
function mayHoldUGens(file: string): boolean {
  const bytes = attempt(() => read(file));
  if (!bytes) return true;
  const text = decodeText(bytes);
  return isDspSource(text) || signOfDsp(text) >= 0 || (text.includes('use dsp') && otherFormatOf(bytes) !== undefined);
}

const isCurrent = ({ modules }: UserFile): boolean =>
  Object.entries(modules).every(([file, { text }]) => textOf(file) === text);

/** A folder of a user's UGens, or one file of them. */
export class UGenFolder {
  readonly path: string;
  /** As of the last `read`. A file that has a mistake now is here as it last was without one. */
  files: readonly UserFile[] = [];
  natives: readonly string[] = [];
  /** Those of the folder and of all that its files import, as they were before the last `read` looked at them. */
  private stamps = new Map<string, string>();
  /** The last sound reading of each file, as the cache may be off. */
  private readonly readings = new Map<string, UserFile>();

  constructor(folder: string) {
    this.path = absolutePath(folder);
  }

  get exists(): boolean {
    return attempt(() => statSync(systemPath(this.path))) !== undefined;
  }

  /** Empty if `read` would find nothing new. Otherwise it stays the same for as long as the files rest. */
  async changes(): Promise<string> {
    const watched = new Set([...(await this.list()).filter((file) => SOURCE_FILE.test(file)), ...this.stamps.keys()]);
    const now = [...watched].map((file) => [file, stampOf(file)]);
    return now.filter(([file, stamp]) => this.stamps.get(file) !== stamp).join();
  }

  /** Gives what is wrong with its files. Each problem is safe to print, and may have several lines. */
  async read(reader: Reader): Promise<string[]> {
    const listed = await this.list();
    const sources = listed.filter((file) => SOURCE_FILE.test(file));
    this.natives = listed.filter((file) => NATIVE_FILE.test(file));
    const stamps = new Map([...sources, ...this.stamps.keys()].map((file) => [file, stampOf(file)]));
    const siblings = [...new Set(sources.flatMap((file) => attempt(() => realPath(file)) ?? []))].filter(mayHoldUGens);
    const problems = new Set<string>();
    const files: UserFile[] = [];
    for (const file of siblings) {
      const reading = await this.readFile(file, siblings, reader);
      for (const used of reading.paths) if (!stamps.has(used)) stamps.set(used, stampOf(used));
      if ('problem' in reading) problems.add(reading.problem);
      const kept = 'file' in reading ? reading.file : this.files.find((old) => old.path === file);
      if (kept) files.push({ ...kept, names: kept.names.filter((name) => isFirst(name, file, files, problems)) });
    }
    [this.files, this.stamps] = [files, stamps];
    return [...problems];
  }

  private async list(): Promise<string[]> {
    if (attempt(() => statSync(systemPath(this.path)).isFile())) return [this.path];
    return filesBelow(this.path, (file) => !IGNORED.test(path.basename(file))).catch(() => []);
  }

  /** A file that the cache has, with all that it imports unchanged, needs no parser. */
  private async readFile(file: string, siblings: readonly string[], reader: Reader): Promise<Reading> {
    const key = { words: JSON.stringify([BUILD_HASH, 'ugens', this.path, file]) };
    const known = this.readings.get(file) ?? (userCache?.find(key) as UserFile | undefined);
    if (known && isCurrent(known)) return { file: known, paths: Object.keys(known.modules) };
    const reading = await reader.read({ file, siblings });
    if ('file' in reading) {
      userCache?.keep(key, reading.file);
      this.readings.set(file, reading.file);
    }
    return reading;
  }
}

function isFirst(name: string, file: string, earlier: readonly UserFile[], problems: Set<string>): boolean {
  const owner = earlier.find(({ names }) => names.includes(name));
  if (owner) problems.add(escapeControls(`${file}: ${name} is in ${owner.path} too; rename one of them`));
  return !owner;
}
