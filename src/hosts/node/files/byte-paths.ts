// Outside Windows a path is bytes, which need not be UTF-8. Node loses the others unless it is handed a Buffer.
import { readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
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
