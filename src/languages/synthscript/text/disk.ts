// Finds the files that a script names. Scripts were written on Windows, and their paths show it.

import type { Files, Paths } from '../../../core/pieces/piece.ts';
import { SourceText } from '../../../core/text/source.ts';

const ENCRYPTED = ["with a user's password", "with Staccato's password"];

/** A source, and the folder that its paths are relative to. */
export class Script extends SourceText {
  /** If it is not the one that the file is in. */
  readonly folder: string | undefined;

  /** Throws if it is encrypted. */
  constructor(name: string, content: string | Uint8Array, folder?: string) {
    super(name, content);
    this.folder = folder;
    const how = ENCRYPTED[(typeof content === 'string' ? content.charCodeAt(0) : content[0]) - 1];
    if (how) {
      const advice = 'SynthScript does not define its cipher, so save the file as clear text';
      throw new Error(`'${name}' is encrypted ${how}. ${advice}`);
    }
  }
}

/** A drive means nothing on other systems, so there its path is tried from the script's folder, and then its last name. */
function candidatesFor(written: string, folder: string, paths: Paths): string[] {
  const slashed = written.replaceAll('\\', '/');
  if (paths.isAbsolute(slashed)) return [paths.join(slashed)];
  const onDrive = /^[a-z]:(.*)$/is.exec(slashed)?.[1];
  return (onDrive === undefined ? [slashed] : [onDrive, paths.parse(onDrive).base]).map((file) =>
    paths.join(folder, file),
  );
}

/** Throws an error that names the file and the cause. */
export function readBeside(
  { name, folder }: Script,
  written: string,
  files: Files,
): { file: string; bytes: Uint8Array } {
  const causes = new Set<string>();
  for (const file of candidatesFor(written, folder ?? files.paths.dirname(name), files.paths)) {
    try {
      return { file, bytes: files.read(file) };
    } catch (error) {
      causes.add((error as Error).message);
    }
  }
  throw new Error([...causes].join(', and '));
}
