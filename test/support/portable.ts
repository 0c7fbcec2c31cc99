import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { filesWithin } from '../../src/hosts/node/files/text-files.ts';
import { installedDefs } from '../../src/hosts/node/installed-defs.ts';
import { dspPlugin } from '../../tools/dsp-plugin.ts';
import { blocksOf, ROOT } from '../docs/pages.ts';
import { isRunHere } from '../docs/runner.ts';
import * as here from '../portable/bare-realm.ts';

let realm: Promise<typeof here> | undefined;

/** A new realm has no Buffer, TextDecoder, structuredClone, performance or modules of Node, as an AudioWorklet has none. */
export function bareRealm() {
  realm ??= build({
    entryPoints: [path.join(ROOT, 'test/portable/bare-realm.ts')],
    ...{ bundle: true, write: false, platform: 'browser', format: 'iife', globalName: 'bare' },
    // These are only loaded for an Ogg or MP3 file.
    external: ['@wasm-audio-decoders/ogg-vorbis', 'mpg123-decoder'],
    plugins: [dspPlugin],
  }).then(({ outputFiles }) => runInNewContext(`${outputFiles[0].text}; bare`));
  return realm;
}

/** What every language has to pass. */
export function itRunsAnywhere(plugin: string, page: string, example: string) {
  test(`${example} is read with no host as it is in Node`, async () => {
    const read = async (realm) =>
      Buffer.from(await realm.readPiece(path.join(ROOT, example), filesWithin({}), installedDefs));
    const expected = await read(here);
    expect(expected.length).toBeGreaterThan(0);
    expect((await read(await bareRealm())).equals(expected)).toBe(true);
  });

  test(`the examples of ${page} are among those that are run`, () => {
    expect(blocksOf(page).filter((block) => block.needs === plugin && isRunHere(block))).not.toEqual([]);
  });
}
