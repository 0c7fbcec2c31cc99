import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { Rig } from '../rig.ts';
import { CLIENT_COUNT, expectSameTranscript, type Opener, parseTranscript, play, type Script } from './script.ts';

/** Where scsynth's transcript of a script is kept. `npm run test:reference -- -u` writes it. */
export const recordingOf = ({ name }: Script) =>
  new URL(`../../core/commands/recorded/${name.replace(/\W+/g, '-')}.jsonl`, import.meta.url);

const openRig: Opener = ({ limits, restricted }, folder) => {
  // An epoch in the past of any real time tag, but after those that scripts use for "late".
  const rig = new Rig({ ...limits, epoch: 3_900_000_000, restrictedPath: restricted ? folder : undefined });
  return {
    async ask(packet, from) {
      rig.send(packet, from);
      for (let round = 0; round < 2; round++) {
        await rig.finishJobs();
        rig.run(4);
      }
      return {
        replies: Array.from({ length: CLIENT_COUNT }, (_, client) => rig.replies(client)),
        printed: rig.log.splice(0),
      };
    },
    close() {},
  };
};

/** Declares a test for each script, which holds the engine to scsynth's recorded transcript. */
export function testAgainstRecordings(scripts: readonly Script[]) {
  test.each(scripts)('$name', async (script) => {
    expectSameTranscript(await play(script, openRig), parseTranscript(readFileSync(recordingOf(script), 'utf8')));
  });
}
