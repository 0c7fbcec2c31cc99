import { COMMANDS } from '../../core/commands/index.ts';
import { messagesOf, namerOf, openMessage, READS_SOUND } from './messages.ts';
import type { ScoreReader } from './score-reader.ts';

const commandName = namerOf(COMMANDS);

/** What one pass over a score tells, before any of it is played. */
export interface Survey {
  /** The time of the last bundle, in ticks. */
  readonly lastTime: number;
  /** The files that its commands read. */
  readonly paths: ReadonlySet<string>;
  /** The defs that it starts synths of. */
  readonly playedDefs: ReadonlySet<string>;
}

/** Throws if the score is malformed. */
export async function surveyScore(score: ScoreReader): Promise<Survey> {
  const [paths, playedDefs] = [new Set<string>(), new Set<string>()];
  while (score.advance() || (await score.read())) {
    for (const message of messagesOf(score.bundle)) {
      const args = openMessage(message);
      const name = args && commandName(args.address);
      if (!args || !name) continue;
      if (READS_SOUND.has(name)) args.skip();
      if (!args.atString) continue;
      if (name === '/s_new' || name === '/s_newargs') playedDefs.add(args.string() as string);
      else if (name === '/d_load' || READS_SOUND.has(name)) paths.add(args.string() as string);
    }
  }
  return { lastTime: score.time, paths, playedDefs };
}
