// The files that a stage plays, from the disk or the web.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SynthDef } from '../../../core/synthdef/types.ts';
import { check, rule } from '../../../library/checks.ts';
import { type DefFileOptions, typedDefOf } from '../../../library/def-files.ts';
import type { ScoreFiles } from '../../../library/score.ts';
import type { OpenedSound } from '../../../library/stage/host.ts';
import { isUrl } from '../../../library/stage/sounds.ts';
import type { Url } from '../../../library/stage/types.ts';
import { memorySource } from '../../../soundfile/bytes.ts';
import { bundledFolder, bundledNames } from '../files/bundled.ts';
import { filesWithin } from '../files/text-files.ts';
import { placeOf } from '../modules/names.ts';

const PLACE = rule('a path or a URL', (value) => typeof value === 'string' || isUrl(value));

const pathOf = (place: string | Url): string => (typeof place === 'string' ? place : fileURLToPath(place.href));

async function openBytes(bytes: Uint8Array, label: string): Promise<OpenedSound> {
  const { openSound } = await import('../../../soundfile/open.ts');
  const reader = await openSound(memorySource(bytes), label).catch((cause: Error) => {
    throw new Error(`${label} could not be opened: ${cause.message}`, { cause });
  });
  return { reader };
}

async function download({ href }: Url): Promise<OpenedSound> {
  let bytes: ArrayBuffer;
  try {
    const response = await fetch(href);
    if (!response.ok) throw new Error(`the answer was ${response.status} ${response.statusText}`);
    bytes = await response.arrayBuffer();
  } catch (error) {
    const { message } = ((error as Error).cause ?? error) as Error;
    throw new Error(`'${href}' could not be fetched: ${message}`, { cause: error });
  }
  return openBytes(new Uint8Array(bytes), `'${href}'`);
}

function locate(file: string): string {
  const { check, paths } = filesWithin({});
  check?.(file);
  return paths.resolve(file);
}

export const DISK: ScoreFiles = {
  locate,
  placeOf,
  bundledNames,
  openBytes,
  readBundled: (name) => readFileSync(path.join(bundledFolder(), `${name}.scsyndef`)),
  readDefFile: (place) => filesWithin({}).read(pathOf(place)),
  async openSound(place) {
    if (typeof place !== 'string' && place.protocol !== 'file:') return download(place);
    const file = locate(pathOf(place));
    const { openSoundFile } = await import('../files/sound-files.ts');
    return { reader: await openSoundFile(file), path: file };
  },
};

/** The def in a .scsyndef file, such as sclang writes. */
export function loadSynthDef<const Name extends string = string>(
  file: string | Url,
  options: DefFileOptions<Name> = {},
): SynthDef<Name> {
  check("a def's file", file, PLACE);
  return typedDefOf(pathOf(file), DISK.readDefFile(file), options);
}
