import { readFileSync } from 'node:fs';
import path from 'node:path';
import { HostlessScore, type ScoreFiles, type ScoreOptions } from '../../../library/score.ts';
import { bundledFolder, bundledNames } from '../files/bundled.ts';
import { filesWithin } from '../files/text-files.ts';

const DISK: ScoreFiles = {
  locate(file) {
    const { check, paths } = filesWithin({});
    check?.(file);
    return paths.resolve(file);
  },
  bundledNames,
  readBundled: (name) => readFileSync(path.join(bundledFolder(), `${name}.scsyndef`)),
};

/** Timed commands, with the defs and samples that they need. Times are in seconds, and may come in any order. */
export class Score extends HostlessScore {
  constructor(options: ScoreOptions = {}) {
    super(DISK, options);
  }

  /** A binary score with its defs inside, for `tssynth render` or `scsynth -N`. Samples go by their absolute paths. */
  override toBytes(): Uint8Array {
    const { buffer, byteOffset, length } = super.toBytes();
    return Buffer.from(buffer, byteOffset, length);
  }
}
