// Outside Windows a path is bytes, which need not be UTF-8. Node loses the others unless it is handed a Buffer.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { fromLatin1 } from '../../../core/memory/bytes.ts';
import { decodeByteString, encodeByteString, hasStrayBytes } from '../../../core/text/utf8.ts';

const IS_WINDOWS = process.platform === 'win32';
/** What Node puts in place of such bytes. */
const LOST = '\uFFFD';

/** Every path that a user or a client chose goes through this on its way to `node:fs`. */
export function systemPath(file: string): string | Buffer {
  return !IS_WINDOWS && hasStrayBytes(file) ? Buffer.from(encodeByteString(file)) : file;
}

/** With links followed. */
export function realPath(file: string): string {
  return IS_WINDOWS ? realpathSync(file) : decodeByteString(realpathSync.native(systemPath(file), 'buffer'));
}

export function absolutePath(...parts: string[]): string {
  const resolved = path.resolve(...parts);
  return resolved.includes(LOST) && !parts.some(path.isAbsolute) ? path.resolve(realPath('.'), ...parts) : resolved;
}

/** A text has characters and not bytes. So a name in it that is not there as UTF-8 may be there as Latin-1. */
export function asSpeltOnDisk(file: string): string {
  if (IS_WINDOWS || !/[\xa0-\xff]/.test(file) || existsSync(systemPath(file))) return file;
  const plain = path.join(asSpeltOnDisk(path.dirname(file)), path.basename(file));
  const name = path.basename(file).replace(/[\xa0-\xff]/g, (letter) => decodeByteString(fromLatin1(letter)));
  const latin1 = path.join(path.dirname(plain), name);
  return !existsSync(systemPath(plain)) && existsSync(systemPath(latin1)) ? latin1 : plain;
}

/** `process.argv`. Only Linux still has the bytes that Node has lost. */
export function commandLine(): string[] {
  const [node, script, ...words] = process.argv;
  if (process.platform !== 'linux' || !words.some((word) => word.includes(LOST))) return process.argv;
  try {
    const original = decodeByteString(readFileSync('/proc/self/cmdline'))
      .split('\0')
      .slice(-1 - words.length, -1);
    // Node's --title writes over them.
    const isIntact = words.every((word, index) => Buffer.from(encodeByteString(original[index])).toString() === word);
    return isIntact ? [node, script, ...original] : process.argv;
  } catch {
    return process.argv;
  }
}
