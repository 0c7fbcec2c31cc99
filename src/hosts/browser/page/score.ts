import { HostlessScore, type ScoreOptions } from '../../../library/score.ts';
import { WEB } from './files.ts';

/** Timed commands, with the defs and samples that they need. Times are in seconds, and may come in any order. */
export class Score extends HostlessScore {
  constructor(options: ScoreOptions = {}) {
    super(WEB, options);
  }
}
