import { HostlessScore, type ScoreOptions } from '../../../library/score.ts';
import { DISK } from './stage-files.ts';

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
