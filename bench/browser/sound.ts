// Renders each of Sonic Pi's defs in a page and in Node, and compares the bits.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Library from 'tssynth';
import type * as Browser from 'tssynth/browser';
import { printTable, progress } from '../report.ts';
import { sonicPiDefs, URLS, withPage } from './site.ts';

const OPTIONS = { seed: 1, loadDefs: false, duration: 1 };
const INPUT_BUS = 16;

/** Effects hear a saw with noise, and players find a buffer. */
function scoreFor({ Score, synthDef, ar }: typeof Library, def: Library.SynthDef): Uint8Array {
  const score = new Score({ duration: OPTIONS.duration });
  const source = synthDef('source', {}, () => {
    ar.Out({
      bus: INPUT_BUS,
      channels: ar
        .Saw({ freq: [220, 331] })
        .add(ar.PinkNoise())
        .mul(0.3),
    });
  });
  const hasControl = (wanted: string): boolean => def.parameterNames.some(({ name }) => name === wanted);
  const channels = /stereo_player|recorder|fx_record/.test(def.name) ? 2 : 1;
  const wave = Array.from({ length: 4096 }, (_, index) => Math.sin(index / 10));
  score.add(0, ['/b_alloc', 0, 1 << 16, channels], ['/b_setn', 0, 0, wave.length, ...wave]);
  score.synth(0, source);
  score.synth(0, def, hasControl('in_bus') ? { in_bus: INPUT_BUS } : {}, { position: 'tail' });
  return score.toBytes();
}

/** It runs in the page. */
async function digestThere([url, score, options]: readonly [string, number[], typeof OPTIONS]): Promise<string> {
  const { render }: typeof Browser = await import(url);
  const { channelData } = await render(Uint8Array.from(score), { ...options, log: () => {} });
  const digest = await crypto.subtle.digest('SHA-256', await new Blob([...channelData] as BlobPart[]).arrayBuffer());
  return btoa(String.fromCharCode(...new Uint8Array(digest)));
}

export async function browserSound(): Promise<void> {
  const built = pathToFileURL(path.resolve(import.meta.dirname, '../../dist/library.js'));
  const library: typeof Library = await import(built.href);
  const defs = sonicPiDefs().flatMap(library.decodeSynthDefs);
  await withPage(async (page) => {
    let [same, audible] = [0, 0];
    for (const def of defs) {
      const score = scoreFor(library, def);
      try {
        const [there, { channelData }] = await Promise.all([
          page.evaluate(digestThere, [URLS.tssynth, [...score], OPTIONS] as Parameters<typeof digestThere>[0]),
          library.render(score, { ...OPTIONS, threads: 1, log: () => {} }),
        ]);
        const here = channelData.reduce((hash, data) => hash.update(data), createHash('sha256')).digest('base64');
        if (here !== there) throw new Error('its samples differ');
        same++;
        if (channelData[0].some((sample) => Math.abs(sample) > 0.001)) audible++;
        else progress(`${def.name} is silent in both`);
      } catch (error) {
        progress(`${def.name}: ${(error as Error).message}`);
        process.exitCode = 1;
      }
    }
    printTable(
      ["Sonic Pi's defs", 'with the same bits as in Node', 'of those, audible'],
      [[defs.length, same, audible].map(String)],
    );
  });
}
