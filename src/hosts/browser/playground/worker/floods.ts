// An endless loop that prints or plays would swamp the page, or fill its memory, before its worker is ended.
import { after } from '../../../../library/globals.ts';
import type { Log } from '../../../../library/stage/host.ts';
import type { PieceStage } from '../../../../library/stage/types.ts';

const LINES_A_SECOND = 100;
const LONGEST_LINE = 2000;
const NOTES_IN_ONE_GO = 50_000;

export function throttled(log: Log): Log {
  let [second, count] = [0, 0];
  return (line) => {
    const now = Math.floor(performance.now() / 1000);
    [second, count] = [now, now === second ? count + 1 : 1];
    if (count <= LINES_A_SECOND || (line.startsWith('ERROR') && count <= 2 * LINES_A_SECOND))
      log(line.slice(0, LONGEST_LINE));
    else if (count === LINES_A_SECOND + 1) log(`WARNING: only ${LINES_A_SECOND} lines a second are shown`);
  };
}

export function limitNotes(stage: PieceStage): PieceStage {
  let count = 0;
  for (const name of ['play', 'effect'] as const) {
    const start = stage[name].bind(stage);
    stage[name] = (...args) => {
      if (count++ === 0) after(0, () => (count = 0));
      if (count <= NOTES_IN_ONE_GO) return start(...args);
      throw new RangeError(`${NOTES_IN_ONE_GO} notes were played in one go; look for a loop that has no end`);
    };
  }
  return stage;
}
