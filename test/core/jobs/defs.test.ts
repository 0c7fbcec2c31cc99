import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { confine } from '../../../src/hosts/node/files/confine.ts';
import { encode } from '../../support/packets.ts';
import { failure } from '../../support/protocol/script.ts';
import { Rig } from '../../support/rig.ts';
import { knobs, several } from '../commands/defs.ts';

const top = realpathSync(mkdtempSync(path.join(tmpdir(), 'tssynth-jobs-')));
const jail = path.join(top, 'jail');
afterAll(() => rmSync(top, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

function write(file: string, bytes: Uint8Array = knobs(path.parse(file).name)) {
  mkdirSync(path.dirname(path.join(top, file)), { recursive: true });
  writeFileSync(path.join(top, file), bytes);
}

write('jail/inside.scsyndef');
write('jail/sub/deeper.scsyndef');
write('jail-not/secret.scsyndef');
symlinkSync('../jail-not', path.join(jail, 'door'));
symlinkSync('../jail-not/secret.scsyndef', path.join(jail, 'link.scsyndef'));
symlinkSync('../jail-not/new.wav', path.join(jail, 'dangling.wav'));
symlinkSync('..', path.join(jail, 'sub', 'loop'));
symlinkSync('jail', path.join(top, 'alias'));
write('mixed/good.scsyndef');
write('mixed/short.scsyndef', knobs('short').subarray(0, 40));
write(`odd/[a] (b)+${'a'.repeat(60)}.scsyndef`, knobs('odd'));

const loaded = (rig: Rig, ...names: string[]) => names.filter((name) => rig.engine.defs.get(name));
const DONE = (command: string) => [['/done', 's', command]];

describe('-P', () => {
  const context = { config: DEFAULT_OPTIONS, realTime: true, restrictedPath: jail };

  test.each([
    ['a.wav', 'a.wav'],
    ['/sub/new/a.wav', 'sub/new/a.wav'],
    ['sub/../a.wav', 'a.wav'],
    ['..a', '..a'],
    [`${jail}/a.wav`, 'a.wav'],
  ])('places a path inside the folder (%#)', (sent, inside) => {
    expect(confine(sent, context)).toBe(path.join(jail, inside));
  });

  test('does not take a neighbour with a longer name for the folder', () => {
    expect(confine(`${jail}-not/secret.scsyndef`, context)).toBe(path.join(jail, `${jail}-not/secret.scsyndef`));
  });

  test('works when the folder itself is a link', () => {
    expect(confine(`${jail}/a.wav`, { ...context, restrictedPath: `${top}/alias/` })).toBe(`${jail}/a.wav`);
  });

  test.each([
    '..',
    '../jail-not/secret.scsyndef',
    `${jail}/../jail-not/new.wav`,
    'door/secret.scsyndef',
    'door/new/new.wav',
    'link.scsyndef',
    'dangling.wav',
    'sub/loop/door/new.wav',
  ])('refuses a way out (%#)', (sent) => {
    expect(() => confine(sent, context)).toThrow('outside the restricted path');
  });

  test('confines what wildcards and folders lead to', async () => {
    const rig = new Rig({ restrictedPath: jail });
    expect(await rig.ask(['/d_load', '../*/*'])).toEqual([failure('/d_load', /outside/)]);
    expect(await rig.ask(['/d_loadDir', 'door'])).toEqual([failure('/d_loadDir', /outside/)]);
    expect(await rig.ask(['/d_load', 'd*/*'])).toEqual([failure('/d_load', /no synthdef file matches/)]);
    expect(await rig.ask(['/d_load', '*'])).toEqual(DONE('/d_load'));
    expect(await rig.ask(['/d_loadDir', '/'])).toEqual(DONE('/d_loadDir'));
    expect(loaded(rig, 'inside', 'deeper', 'secret')).toEqual(['inside', 'deeper']);
  });
});

describe('loading defs', () => {
  test('follows links, but not in circles', async () => {
    const rig = new Rig();
    expect(await rig.ask(['/d_loadDir', jail])).toEqual(DONE('/d_loadDir'));
    expect(rig.engine.defs.size).toBe(3);
  });

  test('keeps the sound files of a folder, and fails with the name of the other', async () => {
    const rig = new Rig();
    const replies = await rig.ask(['/d_loadDir', `${top}/mixed`, encode(['/c_get', 0])]);
    expect(replies).toEqual([failure('/d_loadDir', /short\.scsyndef: .*short/)]);
    expect(loaded(rig, 'good', 'short')).toEqual(['good']);
  });

  test('keeps the old def when a new one is refused', async () => {
    const rig = new Rig();
    await rig.ask(['/d_recv', knobs()]);
    expect(await rig.ask(['/d_recv', knobs().subarray(0, 40)])).toEqual([failure('/d_recv', /knobs/)]);
    expect(await rig.ask(['/s_new', 'knobs', 1])).toEqual([]);
  });

  test('takes brackets in a real name as they are, and many stars in its stride', async () => {
    const rig = new Rig();
    expect(await rig.ask(['/d_load', `${top}/odd/[a] (b)+${'a'.repeat(60)}.scsyndef`])).toEqual(DONE('/d_load'));
    expect(await rig.ask(['/d_load', `${top}/odd/*(b)+*`])).toEqual(DONE('/d_load'));
    expect(await rig.ask(['/d_load', `${top}/odd/${'*a'.repeat(30)}z`])).toEqual([failure('/d_load', /no synthdef/)]);
  });
});

describe('at start', () => {
  async function boot() {
    const rig = new Rig();
    rig.engine.loadStartupDefs();
    await rig.finishJobs();
    return rig;
  }

  test("our defs load, then SC_SYNTHDEF_PATH's over them, and a bad file only warns", async () => {
    vi.stubEnv('SC_SYNTHDEF_PATH', '');
    expect(loaded(await boot(), 'default', 'reverb')).toEqual(['default', 'reverb']);
    write('mine/default.scsyndef', several(['default', 7]));
    vi.stubEnv('SC_SYNTHDEF_PATH', [`${top}/mixed`, `${top}/mine`].join(path.delimiter));
    const rig = await boot();
    expect(loaded(rig, 'good')).toEqual(['good']);
    expect(rig.engine.defs.get('default')?.initialControls).toEqual(Float32Array.of(7));
    expect(rig.log).toEqual([expect.stringMatching(/^WARNING: .*short\.scsyndef/)]);
  });

  test.runIf(process.platform === 'linux')("the user's SuperCollider folder loads", async () => {
    write('data/SuperCollider/synthdefs/theirs.scsyndef');
    vi.stubEnv('SC_SYNTHDEF_PATH', undefined);
    vi.stubEnv('XDG_DATA_HOME', `${top}/data`);
    expect(loaded(await boot(), 'default', 'theirs')).toEqual(['default', 'theirs']);
  });
});
