import { copyFileSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { encodeMessage } from '../../../../src/core/pieces/messages.ts';
import { storageWithin } from '../../../../src/hosts/node/files/storage.ts';
import { launch, TSSYNTH } from '../../../support/live.ts';
import { encode, score } from '../../../support/packets.ts';
import { renderInMemory } from '../../../support/rig.ts';
import { readSound, scratchPaths, writeSound } from '../../../support/sounds.ts';
import { steadyDef } from '../../../support/subcommands.ts';

const at = scratchPaths();
/** Each % stands for the Latin-1 byte of é. */
const latin1 = (bytes: Uint8Array) => Buffer.from(bytes.map((byte) => (byte === 0x25 ? 0xe9 : byte)));
const onDisk = (name: string) => latin1(Buffer.from(at(name)));
const asText = (name: string) => at(name).replaceAll('%', '\udce9');
const raw = (...message: unknown[]) => latin1(encode(message));

// Other systems refuse such names.
describe.runIf(process.platform === 'linux')('names in Latin-1', () => {
  beforeAll(async () => {
    mkdirSync(onDisk('caf%/d%fs'), { recursive: true });
    copyFileSync(await writeSound(at('plain.wav'), [0.5, 0.25]), onDisk('caf%/%t%.wav'));
    writeFileSync(onDisk('caf%/d%fs/st%ady.scsyndef'), steadyDef);
    symlinkSync(at('plain.wav'), onDisk('caf%/%scape.wav'));
  });

  test('are read and written by buffer commands', async () => {
    await renderInMemory([
      [0, raw('/b_allocRead', 0, at('caf%/%t%.wav')), raw('/b_write', 0, at('caf%/copi%.wav'), 'wav', 'float')],
    ]);
    copyFileSync(onDisk('caf%/copi%.wav'), at('copy.wav'));
    expect([...(await readSound(at('copy.wav'))).samples]).toEqual([0.5, 0.25]);
  });

  test('are found by patterns and in folders, under -P too', async () => {
    const storage = storageWithin({ restrictedPath: asText('caf%') });
    const def = asText('caf%/d%fs/st%ady.scsyndef');
    expect(await storage.match('d?fs/*\udce9*', () => true)).toEqual([def]);
    expect(await storage.below('.', (name) => name.endsWith('.wav'))).toEqual([def]);
    expect([...storage.read(def)]).toEqual([...steadyDef]);
    await expect(storage.openSound('\udce9scape.wav')).rejects.toThrow('outside the restricted path');
  });

  test('are found from the letters in a text, unless those name a file themselves', () => {
    const { paths, read } = storageWithin({});
    expect([...read(at('café/défs/stéady.scsyndef'))]).toEqual([...steadyDef]);
    expect(paths.resolve(at('café/néw.wav'))).toBe(asText('caf%/néw.wav'));
    writeFileSync(onDisk('b%th'), 'Latin-1');
    writeFileSync(at('béth'), 'UTF-8');
    expect(String(read(at('béth')))).toBe('UTF-8');
  });

  test('are sent as their bytes', () => {
    expect(Buffer.from(encodeMessage(['/d_load', 'caf\udce9']))).toEqual(raw('/d_load', 'caf%'));
  });

  test('work on the command line and as the current folder, and are shown in the log', async () => {
    const load = [raw('/d_loadDir', 'd%fs'), raw('/b_allocRead', 0, 'abs%nt'), ['/s_new', 'steady', 1, 0, 0]];
    writeFileSync(
      onDisk('caf%/pi%ce.osc'),
      score([
        [0, ...load],
        [0.01, ['/none']],
      ]),
    );
    const script = `e=$(printf '\\351'); cd "$0/caf$e" && exec "$1" render "pi$e"ce.osc -D 0 -P . --input "$e"t"$e".wav`;
    const { stderr } = await launch('sh', ['-c', script, at(), TSSYNTH]).ended;
    expect(stderr.match(/^FAILURE.*/gm)).toEqual([expect.stringContaining("caf\\xe9/abs\\xe9nt' could not be opened")]);
    expect(existsSync(onDisk('caf%/pi%ce.wav'))).toBe(true);
  });
});
