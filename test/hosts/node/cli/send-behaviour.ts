// What `tssynth send` does with any server. `boot` starts one, and gives the flags that reach it.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { launch, runTssynth, TSSYNTH } from '../../../support/live.ts';
import { scratchPaths } from '../../../support/sounds.ts';
import { steadyDef } from '../../../support/subcommands.ts';

export function testSend(title: string, boot: () => Promise<string[]>) {
  const scratch = scratchPaths();

  test(`send holds a conversation over ${title}`, async () => {
    const flags = await boot();
    const send = async (line: string) => {
      const { code, stdout, stderr } = await runTssynth('send', ...line.split(' '), ...flags);
      return [code, stdout + stderr];
    };
    writeFileSync(scratch('steady.scsyndef'), steadyDef);
    expect(await send(`/d_recv @${scratch('steady.scsyndef')}`)).toEqual([0, '/done /d_recv\n']);
    expect(await send('/s_new steady -1 0 0 level -0.1')).toEqual([0, '']);
    expect(await send('/s_new steady 1000 0 0 0 [ 1 -2.5e-1 ]')).toEqual([0, '']);
    expect(await send('/s_get 1000 out level')).toEqual([0, '/n_set 1000 out 1 level -0.25\n']);
    expect(await send('/n_query 1000')).toEqual([0, expect.stringMatching(/^\/n_info 1000 0 -1 -\d+ 0\n$/)]);
    expect(await send('/b_alloc 0 4000000 2')).toEqual([0, '/done /b_alloc 0\n']);
    expect(await send('/b_query 0 --json')).toEqual([0, '["/b_info",0,4000000,2,48000]\n']);
    expect(await send('/n_free 7')).toEqual([1, '/fail /n_free "Node 7 not found"\n']);
    expect(await send('/b_allocRead 1 /no/such/file.wav')).toEqual([
      1,
      expect.stringMatching(/^\/fail \/b_allocRead /),
    ]);

    const listener = launch(TSSYNTH, ['send', ...flags, '--listen', '50', '/sync', '5']);
    await listener.printed(/^\/synced 5\n/);
    await send('/n_free 1000');
    await listener.printed(/\/n_end 1000 /);
    listener.child.kill('SIGINT');
    expect((await listener.ended).code).toBe(0);
    expect(await send('/quit')).toEqual([0, '/done /quit\n']);
  });
}
