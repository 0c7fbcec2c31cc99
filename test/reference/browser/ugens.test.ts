// A user's UGens in a page.
import { expect, test } from 'vitest';
import { EXAMPLES, useBrowser } from '../../support/browser.ts';

const { put, open } = useBrowser();

const leaky = (term: string) => `'use dsp';
import { signal, ugen } from 'tssynth/ugen';
import { LEAK } from './leak';

export const LeakySine = ugen({
  inputs: { in: signal(), leak: LEAK },
  setup({ in: x, leak }) {
    let y = 0;
    return () => {
      y = x + leak * ${term};
      return y;
    };
  },
});`;
const LEAK = 'export const LEAK: number = 0.75;';

test('a file of UGens loads from a URL, with what it imports, and renders its equation', async () => {
  put('ugens/leaky.js', `\ufeff${leaky('Math.sin(y)').replaceAll('\n', '\r\n')}`);
  put('ugens/leak.ts', LEAK);
  const page = await open();
  const [samples, names] = await page.evaluate(async (hall) => {
    const { ar, loadUGens, render, Score, synthDef } = tssynth;
    const my = await loadUGens(new URL('ugens/leaky.js', location.href));
    const score = new Score({ duration: 0.01 });
    score.play(synthDef('leaky', {}, () => ar.Out({ channels: my.ar.LeakySine({ in: ar.DC({ in: 1 }) }) })));
    return [[...(await render(score)).channelData[0].slice(0, 2)], Object.keys((await loadUGens(hall)).ar)];
  }, `${EXAMPLES}/ugens/hall.ts`);
  expect(samples).toEqual([1, expect.closeTo(1 + 0.75 * Math.sin(1), 6)]);
  expect(names).toEqual(['Hall']);
});

test('a second load renews the defs of a live server, and a mistake has its place and changes nothing', async () => {
  const page = await open();
  const texts = [leaky('0'), leaky('0.2'), leaky('Math.sine(y)')];
  const places = await page.evaluate(
    async ([leak, first, second, mistaken]) => {
      const { ar, loadUGens, startServer, synthDef } = tssynth;
      const load = (text) => loadUGens(new File([text], 'leaky.js'), { files: { 'leak.ts': leak } });
      const [server, my] = [await startServer(), await load(first)];
      const heard = listen(server.node);
      await server.load(synthDef('leaky', {}, () => ar.Out({ channels: my.ar.LeakySine({ in: [0.1, 0.1] }) })));
      const hear = async (level) => {
        const synth = await server.synth('leaky');
        await until(() => Math.abs(heard().peak - level) < 1e-6);
        await server.free(synth);
        await until(() => heard().peak === 0);
      };
      await hear(0.1);
      await load(second);
      await hear(0.25);
      const { places } = await load(mistaken).catch((error) => error);
      await hear(0.25);
      return places;
    },
    [LEAK, ...texts],
  );
  expect(places).toEqual([{ file: 'leaky.js', line: 10, column: 22, message: expect.stringContaining('sine') }]);
});

test('what is no file of UGens is refused, and one that never ends can be given up', async () => {
  const page = await open();
  const failures = await page.evaluate(async (text) => {
    const files = { 'leaky.js': text, 'leak.js': 'for (;;);', 'plain.js': 'export const a = 1;' };
    return [
      await failureOf(() => tssynth.loadUGens()),
      await failureOf(() => tssynth.loadUGens('none.js')),
      await failureOf(() => tssynth.loadUGens('plain.js', { files })),
      await failureOf(() => tssynth.loadUGens('leaky.js', { files, signal: AbortSignal.timeout(500) })),
    ];
  }, leaky('0'));
  const causes = [/must be a URL/, /none\.js.*404/, /^plain\.js: it has no UGens/, /timed out/];
  expect(failures).toEqual(causes.map((cause) => expect.stringMatching(cause)));
});
