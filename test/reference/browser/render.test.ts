// `render` and `play` of tssynth/browser, from the packed package.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as node from 'tssynth';
import { expect, test } from 'vitest';
import { ROOT } from '../../docs/pages.ts';
import { EXAMPLES, useBrowser } from '../../support/browser.ts';

const { open, put, sites } = useBrowser();

function digestOf({ channelData }: node.Sound) {
  expect(channelData[0].some((sample) => Math.abs(sample) > 0.01)).toBe(true);
  return channelData.reduce((hash, data) => hash.update(data), createHash('sha256')).digest('hex');
}

test.each(['plain', 'isolated'] as const)('%s: each language has the samples that it has in Node', async (site) => {
  const page = await open(site);
  const pieces = ['music-box.json', 'harbour.sau', 'lanterns.dla', 'harp.soulpatch'];
  for (const piece of [...pieces, '../synthdefs/demo.osc']) {
    const optionsIn = (folder: string) => ({
      duration: 1,
      seed: 7,
      midi: /harp/.test(piece) ? `${folder}/round.mid` : undefined,
    });
    const [there, here] = await Promise.all([
      page.evaluate(
        async ([url, options]) => digestOf(await tssynth.render(url, options)),
        [`${EXAMPLES}/${piece}?v=1`, optionsIn(EXAMPLES)],
      ),
      node.render(path.join(ROOT, 'examples', piece), { ...optionsIn(path.join(ROOT, 'examples')), threads: 1 }),
    ]);
    expect(there, piece).toBe(digestOf(here));
  }
});

test('a score has the samples that it has in Node, with sounds of each kind from each kind of place', async () => {
  const fixtures = ['tones.flac', 'tones.mp3', 'tones.ogg', 'short-opus.opus'];
  const files = fixtures.map((name) =>
    put(`sounds/${name}`, readFileSync(path.join(ROOT, 'test/soundfile/fixtures', name))),
  );
  async function piece({ Score, render, synthDef, ar }, [byPath, ...sources]) {
    const score = new Score({ duration: 0.25 });
    const def = synthDef('sampler', { buf: 0 }, ({ buf }) =>
      ar.Out({ channels: ar.PlayBuf({ bufnum: buf, numChannels: 2 }) }),
    );
    score.synth(0, def, { buf: score.sample(byPath) });
    for (const source of sources) score.play(def, { buf: await score.buffer(source) });
    score.play('pluck', { freq: 330 });
    return render(score, { seed: 1, log: () => {} });
  }
  const page = await open();
  const there = await page.evaluate(`(async () => {
    const dropped = new File([await (await fetch('sounds/tones.ogg')).blob()], 'tones.ogg');
    const bytes = await (await fetch('sounds/short-opus.opus')).arrayBuffer();
    return digestOf(await (${piece})(tssynth, ['sounds/tones.flac', new URL('sounds/tones.mp3', location), dropped, bytes]));
  })()`);
  expect(there).toBe(digestOf(await piece(node, files)));
});

test('the builder, which has only the declarations of the UGens there, makes the same defs and the same errors', async () => {
  function tryAll({ ar, kr, dr, ir, synthDef, encodeSynthDefs }) {
    return [ar, kr, dr, ir].flatMap((rate) =>
      Object.values(rate).map((construct) => {
        try {
          return encodeSynthDefs(synthDef('a', {}, () => kr.Out({ channels: construct()?.abs().max(1) ?? 0 }))).join();
        } catch (error) {
          return error.message;
        }
      }),
    );
  }
  const here = tryAll(node);
  expect(here.filter((outcome) => /^\d/.test(outcome)).length).toBeGreaterThan(300);
  expect(await (await open()).evaluate(`(${tryAll})(tssynth)`)).toEqual(here);
});

test('a piece finds the files that it is given, and its input', async () => {
  const page = await open();
  const samples = await page.evaluate(async () => {
    const { ar, synthDef, encodeSynthDefs, encodeWav, render } = tssynth;
    const twice = synthDef('twice', {}, () => ar.Out({ channels: ar.In({ bus: 1 }).mul(2) }));
    const input = { sampleRate: 8000, channelData: [Float32Array.of(0.25, -0.125)] };
    const files = {
      'songs/a.json':
        '\ufeff{ "version": 1, "defs": ["../defs/twice.scsyndef"],\r\n "events": [{ "time": 0, "synth": "twice" }] }',
      './defs/twice.scsyndef': encodeSynthDefs(twice),
    };
    const sounds = [input, new Blob([encodeWav(input, 'float')])].map((input) =>
      render('songs/a.json', { files, input, channels: 1, duration: 3 / 8000 }),
    );
    return (await Promise.all(sounds)).map(({ sampleRate, channelData }) => [sampleRate, ...channelData[0]]);
  });
  expect(samples).toEqual(Array(2).fill([8000, 0.5, -0.25, 0]));
});

test('a fault in a text has its line and column', async () => {
  const faults = [
    ['a.json', '{\n  "events": [,]\n}', 2, 14],
    ['a.sau', 'Wsin f440\n  Wnone', 2, 4],
    ['a.dla', '\n  ?', 2, 3],
    ['a.soul', 'processor P {\n  output stream float out;\n  void run() { out << nothing; advance(); }\n}', 3, 23],
  ];
  const page = await open();
  for (const [file, text, line, column] of faults) {
    const places = await page.evaluate(
      ([file, text]) =>
        Promise.all(
          [tssynth.render, tssynth.play].map((run) =>
            run(new File([text], file), { duration: 1 }).catch(
              (error) => error instanceof tssynth.SourceError && error.places[0],
            ),
          ),
        ),
      [file, text],
    );
    expect(places).toEqual(Array(2).fill({ file, line, column, message: expect.stringMatching(/\w/) }));
  }
});

test('what cannot be rendered is refused by its cause, and the next render works', async () => {
  const page = await open();
  const outcome = await page.evaluate(async () => {
    const { render, Score, RenderError } = tssynth;
    const writing = new Score({ duration: 0.01 });
    writing.add(0, ['/b_alloc', 0, 8], ['/b_write', 0, 'a.wav', 'wav', 'float']);
    const endless = new Score({ duration: 5000, channels: 1 });
    for (let n = 0; n < 200; n++) endless.play('pad');
    const stopper = new AbortController();
    const stopped = Array.from({ length: 10 }, () =>
      failureOf(() => render(endless, { signal: stopper.signal, sampleRate: 8000 })),
    );
    setTimeout(() => stopper.abort(new Error('enough')), 100);
    return [
      new Set(await Promise.all(stopped)).values().toArray(),
      await failureOf(() => render('missing.osc')),
      await failureOf(() => render(new File(['la la'], 'a.txt'))),
      await failureOf(() => render(42)),
      await failureOf(() => render(writing, { threads: 2 })),
      await render(writing).catch((error) => error instanceof RenderError && error.failures),
      (await render(new Score({ duration: 0.01 }))).channelData[0].length,
    ];
  });
  expect(outcome).toEqual([
    ['enough'],
    "'missing.osc' could not be fetched: the answer was 404 Not Found",
    expect.stringMatching(/^'a.txt' is not a binary OSC score/),
    expect.stringMatching(/^the source must be a Score, a URL/),
    expect.stringMatching(/^there is no option 'threads'/),
    [expect.stringMatching(/b_write .*a render in a page writes no files/)],
    480,
  ]);
});

test('`play` gives the samples of a render, across its stretches, and ends', async () => {
  put(
    'tap.js',
    `registerProcessor('tap', class extends AudioWorkletProcessor {
    process([[input]]) { if (input) this.port.postMessage(input.slice()); return true; }
  });`,
  );
  const page = await open();
  const outcome = await page.evaluate(async () => {
    const { ar, synthDef, Score, play, render } = tssynth;
    const context = new AudioContext({ sampleRate: 44100 });
    await context.audioWorklet.addModule('tap.js');
    const tap = new AudioWorkletNode(context, 'tap', { numberOfOutputs: 0 });
    const heard = [];
    tap.port.onmessage = ({ data }) => heard.push(...data);
    // With so many channels, a stretch is a fifth of a second.
    const score = new Score({ duration: 0.7, channels: 16 });
    score.play(synthDef('ramp', {}, () => ar.Out({ channels: ar.Line({ start: 0.25, end: 0.75 }) })));
    const [wanted] = (await render(score, { sampleRate: 44100 })).channelData;
    // So that a busy machine cannot make it late.
    await context.suspend();
    const scheduled = [];
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (time) {
      scheduled.push(time);
      start.call(this, time);
    };
    const playback = await play(score, { context });
    playback.node.connect(tap);
    await until(() => scheduled.length === 4);
    await context.resume();
    await playback.ended;
    const sounding = await until(
      () => heard.filter(Boolean).length >= wanted.length && heard.slice(heard.findIndex(Boolean)),
    );
    const worst = sounding.reduce((most, sample, at) => Math.max(most, Math.abs(sample - (wanted[at] ?? 0))), 0);
    return [worst, playback.startTime === scheduled[0]];
  });
  expect(outcome).toEqual([expect.closeTo(0, 6), true]);
});

test('`play` goes on with a piece that has no end, until it is stopped', async () => {
  const page = await open();
  const states = await page.evaluate(async () => {
    const text = 'processor P { output stream float out; void run() { loop { out << 0.25f; advance(); } } }';
    const { node, ended, stop } = await tssynth.play(new File([text], 'steady.soul'), { log: () => {} });
    const read = listen(node);
    await until(() => read().peak === 0.25);
    const before = node.context.state;
    stop();
    await ended;
    return [before, node.context.state];
  });
  expect(states).toEqual(['running', 'closed']);
});

test('compiled defs are found again after a reload, and are compiled anew if they are damaged', async () => {
  const page = await open();
  /** The time at which each entry of the cache was written. */
  const visit = () =>
    page.evaluate(async () => {
      const score = new tssynth.Score({ duration: 0.1 });
      score.play('bell');
      const digest = await digestOf(await tssynth.render(score, { seed: 1 }));
      const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const entries = await resultOf(
        (await resultOf(indexedDB.open('tssynth'))).transaction('code').objectStore('code').getAll(),
      );
      return {
        digest,
        times: entries.map(({ time }) => time),
        hasDef: entries.some(({ name }) => name.includes('fused')),
      };
    });
  const first = await visit();
  expect(first.hasDef).toBe(true);
  await page.goto(`${sites.plain.url}/bench.html`);
  expect(await visit()).toEqual(first);

  await page.goto(`${sites.plain.url}/bench.html`);
  await page.evaluate(async () => {
    const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const transaction = (await resultOf(indexedDB.open('tssynth'))).transaction('code', 'readwrite');
    const store = transaction.objectStore('code');
    for (const entry of await resultOf(store.getAll())) {
      const bytes = entry.value.program?.bytes ?? entry.value;
      bytes.fill(7, bytes.length >> 1);
      store.put(entry);
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  });
  expect((await visit()).digest).toBe(first.digest);
});

test('a signal ends a download that stalls', async () => {
  const page = await open();
  await page.route('**/stalls.json', () => {});
  const failures = await page.evaluate(() =>
    Promise.all(
      [tssynth.render, tssynth.play].map((start) => {
        const stopper = new AbortController();
        const failure = failureOf(() => start('stalls.json', { signal: stopper.signal }));
        stopper.abort(new Error('enough'));
        return failure;
      }),
    ),
  );
  expect(failures).toEqual(['enough', 'enough']);
});
