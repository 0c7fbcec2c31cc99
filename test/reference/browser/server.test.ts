// The live server of tssynth/browser, from the packed package.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../docs/pages.ts';
import { EXAMPLES, MODULE, useBrowser } from '../../support/browser.ts';
import { bootMonitored } from '../../support/live.ts';
import { bundle, decode, encode } from '../../support/packets.ts';

const { open, put, sites } = useBrowser();

describe.each(['plain', 'isolated'] as const)('%s', (site) => {
  test('a synth is heard, follows its control, and stops with the server', async () => {
    const page = await open(site);
    const outcome = await page.evaluate(async () => {
      const { ar, startServer, synthDef } = tssynth;
      const server = await startServer();
      const read = listen(server.node);
      const hears = (hertz) => until(() => Math.abs(read().hertz - hertz) < 1 && Math.abs(read().peak - 0.25) < 0.001);
      const tone = synthDef('tone', { freq: 1000 }, ({ freq }) =>
        ar.Out({ channels: ar.SinOsc({ freq }).mul(0.25).dup() }),
      );
      const voice = server.play(tone);
      await hears(1000);
      voice.set({ freq: 1500 });
      await hears(1500);
      const { synths, sampleRate } = await server.status();
      await server.close();
      return [
        synths,
        sampleRate === server.node.context.sampleRate,
        server.node.context.state,
        await failureOf(() => server.status()),
      ];
    });
    expect(outcome).toEqual([1, true, 'closed', 'the client is closed']);
  });

  test('buffers are filled from URLs, bytes and Files, and are written to files in memory', async () => {
    const page = await open(site);
    const outcome = await page.evaluate(async (examples) => {
      const server = await tssynth.startServer({ loadDefs: false });
      const head = async (buffer) => (await server.call('/b_getn', buffer, 0, 3))[0].args.slice(3);
      const wav = tssynth.encodeWav({ sampleRate: 8000, channelData: [Float32Array.of(0.5, -0.25, 0.125)] }, 'float');
      await server.writeFile('sounds/a.wav', new File([wav], 'dropped.wav'));
      await server.call('/b_allocRead', 0, './sounds/a.wav');
      await server.call('/b_write', 0, 'copy.flac', 'flac', 'int24');
      await server.call('/b_allocRead', 1, 'copy.flac');
      await server.call('/b_allocRead', 2, `${examples}/drum.wav`);
      await server.call('/b_alloc', 3, 1 << 20);
      await server.call('/b_gen', 3, 'copy', 0, 0, 1, 2);
      const staged = await server.buffer(await server.readFile('copy.flac'));
      const drum = await server.buffer(`${examples}/drum.wav`);
      const [{ args }] = await server.call('/b_query', 2);
      return [await head(0), await head(1), await head(3), [staged.frames, staged.sampleRate], args[1] === drum.frames];
    }, EXAMPLES);
    const near = [0.5, -0.25, 0.125].map((sample) => expect.closeTo(sample, 6));
    expect(outcome).toEqual([[0.5, -0.25, 0.125], near, [-0.25, 0.125, 0], [3, 8000], true]);
  });

  test('a long file streams through DiskIn, and a recording outlasts the server', async () => {
    const page = await open(site);
    const levels = await page.evaluate(async () => {
      const { ar, synthDef, startServer, encodeWav } = tssynth;
      const server = await startServer({ outputs: 1, loadDefs: false, log: () => {} });
      const samples = new Float32Array(9_000_000).fill(0.25).fill(0.5, 8_020_000);
      await server.writeFile('long.wav', encodeWav({ sampleRate: 48000, channelData: [samples] }, 'float'));
      await server.call('/b_alloc', 0, 16384);
      await server.call('/b_read', 0, 'long.wav', 8_000_000, -1, 0, 1);
      const read = listen(server.node);
      const take = await server.record('take.wav', { format: 'float' });
      server.play(synthDef('disk', {}, () => ar.Out({ channels: ar.DiskIn({ bufnum: 0 }) })));
      await until(() => read().peak === 0.5);
      await server.close();
      const file = await (await server.readFile(take.path)).arrayBuffer();
      const sound = await new OfflineAudioContext(1, 1, server.sampleRate).decodeAudioData(file);
      return [...new Set(sound.getChannelData(0))].filter(Boolean);
    });
    expect(levels).toEqual([0.25, 0.5]);
  });

  test('SOUL and SynthScript load into a running server', async () => {
    const page = await open(site);
    await page.evaluate(async () => {
      const server = await tssynth.startServer({ loadDefs: false, outputs: 1 });
      const read = listen(server.node);
      const text = `processor Steady { output stream float out; input value float level [[ init: 0.25 ]];
          void run() { loop { out << level; advance(); } } }`;
      await server.writeFile('Steady.soul', text);
      await server.call('/d_load', '*.soul');
      const synth = await server.synth('Steady', { level: 0.5 });
      await until(() => read().peak === 0.5);
      await server.free(synth);
      await until(() => read().peak === 0);
      const hum = `Algorithm Hum([Program=1]) { AudioNet a(); oscgUG b(out=a, [amp=0.2, freq=440.0]); out2sumUG c(in=a); }
          SynthstreamAssignment(Program=1, MidiInChannel=1);`;
      await server.call('/tssynth/synthscript', hum);
      await until(() => Math.abs(read().hertz - 440) < 1);
    });
  });
});

test('a piece for a stage plays unchanged', async () => {
  const source = readFileSync(path.join(ROOT, 'examples/groove.ts'), 'utf8');
  put(`${EXAMPLES}/groove.js`, transformSync(source, { loader: 'ts' }).code);
  const page = await open();
  await page.evaluate(async (url) => {
    const server = await tssynth.startServer({ log: (line) => /held up/.test(line) || console.error(line) });
    const read = listen(server.node);
    await (await importModule(url)).default(server);
    await until(() => read().peak > 0.1);
    await until(async () => JSON.stringify(await server.call('/g_queryTree', 0)).includes('stab'));
  }, `${EXAMPLES}/groove.js`);
});

test('a def comes from a URL, bytes or a File', async () => {
  const page = await open();
  const outcome = await page.evaluate(async () => {
    const { loadSynthDef, encodeSynthDefs, startServer } = tssynth;
    const url = 'node_modules/tssynth/synthdefs/pluck.scsyndef';
    const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
    const defs = [loadSynthDef(url), loadSynthDef(bytes), await loadSynthDef(new File([bytes], 'a.scsyndef'))];
    const server = await startServer({ loadDefs: false });
    await server.call('/d_load', url);
    await server.writeFile('defs/more/a.scsyndef', encodeSynthDefs({ ...defs[0], name: 'other' }));
    await server.call('/d_loadDir', 'defs');
    await server.deleteFile('defs/more/a.scsyndef');
    return [
      defs.map((def) => String(encodeSynthDefs(def)) === String(bytes)),
      (await server.status()).defs,
      await failureOf(() => loadSynthDef(new File(['no'], 'b.scsyndef'))),
      await failureOf(() => loadSynthDef('gone.scsyndef')),
      await failureOf(() => server.readFile('defs/more/a.scsyndef')),
    ];
  });
  expect(outcome).toEqual([
    [true, true, true],
    2,
    expect.stringMatching(/^'b.scsyndef': /),
    "'gone.scsyndef' could not be read: the answer was 404 Not Found",
    expect.stringMatching(/^the server has no file/),
  ]);
});

test('what a page cannot do fails, and says so', async () => {
  const page = await open();
  const failures = await page.evaluate(async (other) => {
    const server = await tssynth.startServer({ loadDefs: false, log: () => {} });
    await server.call('/b_alloc', 0, 8);
    const commands = [
      ['/d_loadDir', 'defs'],
      ['/d_load', 'defs/*'],
      ['/b_write', 0, `${location.origin}/a.wav`, 'wav', 'float'],
      ['/b_allocRead', 1, 'gone.wav'],
      ['/b_allocRead', 1, `${other}/bench.html`],
    ];
    return Promise.all(commands.map((command) => failureOf(() => server.call(...command))));
  }, sites.isolated.url);
  const causes = [/cannot list/, /cannot list/, /cannot write to a URL/, /'gone.wav'.*404/, /CORS/];
  expect(failures).toEqual(causes.map((cause) => expect.stringMatching(cause)));
});

test('while the context is suspended, a query is answered, or fails if it has to measure', async () => {
  const page = await open();
  const outcome = await page.evaluate(async () => {
    const context = new AudioContext();
    await context.suspend();
    const server = await tssynth.startServer({ context, loadDefs: false, timeout: 30, log: () => {} });
    const parts = await server.call('/tssynth/ugens');
    const measures = ['levels', 'scope', 'defCpu', 'nodeCpu'];
    const failures = await Promise.all(measures.map((name) => failureOf(() => server.call(`/tssynth/${name}`))));
    server.node.connect(context.destination);
    await context.resume();
    await until(() => context.currentTime > 0.05);
    return { parts: parts.length, failures, levels: (await server.call('/tssynth/levels', 0, 1, 0.01))[0].args };
  });
  expect(outcome.parts).toBeGreaterThan(1);
  expect(outcome.failures).toEqual(Array(4).fill(expect.stringMatching(/the context is suspended/)));
  expect(outcome.levels).toEqual([1, 0, 0, 0, 0]);
});

test('a file that the server was given or has written is found by the stage and by a text, and a URL may have a query', async () => {
  const page = await open();
  const outcome = await page.evaluate(async (examples) => {
    const { ar, encodeSynthDefs, startServer, synthDef } = tssynth;
    const lines = [];
    const server = await startServer({ loadDefs: false, timeout: 30, log: (line) => lines.push(line) });
    await server.call('/b_alloc', 0, 100);
    await server.call('/b_write', 0, 'made.wav', 'wav', 'float');
    const soul =
      'processor P [[main]] { output stream float out; external float[] x; void run() { loop { out << x.at(0); advance(); } } }';
    const manifest = { ID: 'a.b', version: '1', name: 'made', source: 'p.soul', externals: { 'P::x': 'made.wav' } };
    await server.writeFile('p.soul', soul);
    await server.writeFile('p.soulpatch', JSON.stringify({ soulPatchV1: manifest }));
    await server.call('/d_load', 'p.soulpatch');
    await server.call('/d_load', `${examples}/lanterns.dla?key=a*b`);
    server.play(`${examples}/../synthdefs/hat.scsyndef?v=1`);
    const scope = synthDef('scope', {}, () => ar.ScopeOut2({ channels: ar.DC({ in: 0 }) }));
    await server.writeFile('scope.scsyndef', encodeSynthDefs(scope));
    server.play('scope.scsyndef');
    await until(() => lines.length > 0);
    return [(await server.buffer('made.wav')).frames, lines];
  }, EXAMPLES);
  expect(outcome).toEqual([100, ['WARNING: scope: ScopeOut2: a page has no scopes; use an AnalyserNode']]);
  expect(sites.plain.requests).toContain(`${EXAMPLES}/lanterns.dla?key=a*b`);
});

test('a context that closes ends a start by that cause, and files that are open outlast a server', async () => {
  const page = await open();
  const [failure, ...sizes] = await page.evaluate(async () => {
    const early = new AudioContext();
    // It closes between the worklet's loading and the node's making.
    const addModule = early.audioWorklet.addModule.bind(early.audioWorklet);
    early.audioWorklet.addModule = (url) => addModule(url).then(() => early.close());
    const starting = failureOf(() => tssynth.startServer({ context: early }));
    async function sizeAfter(end) {
      const server = await tssynth.startServer({ loadDefs: false, timeout: 30, log: () => {} });
      await server.call('/b_alloc', 0, 1 << 17);
      await server.call('/b_write', 0, 'open.raw', 'raw', 'int8', 100, 0, 1);
      await end(server);
      await server.stopped;
      return (await server.readFile('open.raw')).size;
    }
    async function closeWhileRecording(server) {
      const { ar, synthDef } = tssynth;
      const def = synthDef('keep', {}, () => ar.DiskOut({ bufnum: 0, channels: ar.DC({ in: 0 }) }));
      await server.load(def);
      await server.synth(def);
      await until(async () => !(await failureOf(() => server.call('/tssynth/levels'))));
      await server.close();
    }
    return Promise.all([starting, sizeAfter(({ node }) => node.context.close()), sizeAfter(closeWhileRecording)]);
  });
  expect(failure).toBe('the context is closed');
  expect(sizes[0]).toBe(100);
  expect(sizes[1]).toBeGreaterThan(100);
});

test('raw OSC goes through a port, and a tag in the time of the context starts a synth on its frame', async () => {
  const page = await open();
  const packets = [
    bundle(1000 / 32768, ['/s_new', 'step', -1, 0, 0]),
    encode(['/n_free', 77]),
    encode(['/sync', 5]),
  ].map((packet) => [...packet]);
  const { replies, first, through } = await page.evaluate(async (packets) => {
    const { ar, synthDef, startServer } = tssynth;
    const context = new OfflineAudioContext(2, 2048, 32768);
    const server = await startServer({ context, inputs: 1, loadDefs: false, log: () => {} });
    const constant = new ConstantSourceNode(context, { offset: 0.25 });
    constant.connect(server.node).connect(context.destination);
    constant.start(300 / 32768);
    const copy = synthDef('copy', {}, () => ar.Out({ bus: 1, channels: ar.In({ bus: 2 }) }));
    await server.load(
      copy,
      synthDef('step', {}, () => ar.OffsetOut({ channels: ar.DC({ in: 1 }) })),
    );
    await server.synth(copy);
    const [port, replies] = [server.openPort(), []];
    port.onmessage = ({ data }) => replies.push([...data]);
    port.postMessage('/status');
    for (const packet of packets) port.postMessage(Uint8Array.from(packet).buffer);
    await until(() => replies.length === 3);
    const sound = await context.startRendering();
    await server.stopped;
    return { replies, first: sound.getChannelData(0).indexOf(1), through: sound.getChannelData(1).indexOf(0.25) };
  }, packets);
  expect(replies.map((reply) => decode(Uint8Array.from(reply)).toSpliced(1, 1))).toEqual([
    ['/fail', '', 'send OSC as a Uint8Array or an ArrayBuffer'],
    ['/fail', '/n_free', 'Node 77 not found'],
    ['/synced', 5],
  ]);
  expect([first, through]).toEqual([1000, 300]);
});

test('time stands still in a suspend, for the stage and for tags with the time of day', async () => {
  const page = await open();
  const outcome = await page.evaluate(async () => {
    const context = new AudioContext();
    const server = await tssynth.startServer({ context, loadDefs: false });
    server.node.connect(context.destination);
    const busValue = async (bus) => (await server.call('/c_get', bus))[0].args[1];
    await until(() => server.now > 0);
    await context.suspend();
    await until(async () => (await server.status()) && context.state === 'suspended');
    const now = server.now;
    const due = Date.now() + 300;
    server.schedule(due, ['/c_set', 0, 1]);
    server.schedule(due + 3_600_000, ['/c_set', 1, 1]);
    await until(() => Date.now() > due + 300);
    const during = [await busValue(0), server.now - now < 0.3];
    await context.resume();
    await until(() => busValue(0));
    const after = await busValue(1);
    await context.close();
    await server.stopped;
    return { during, after };
  });
  expect(outcome).toEqual({ during: [0, true], after: 0 });
});

test("a worker is a client of the page's server, until its port is closed", async () => {
  put(
    'client.js',
    `import { ar, connect, synthDef } from '${MODULE}';
    onmessage = async ({ data: port }) => {
      const stage = await connect({ port });
      const buf = await stage.buffer({ sampleRate: 48000, channelData: [new Float32Array(64).fill(0.125)] });
      const bus = stage.audioBus(100);
      stage.play(synthDef('a', { buf: 0, out: 0 }, ({ buf, out }) => ar.Out({ bus: out, channels: ar.PlayBuf({ bufnum: buf, loop: 1 }) })), { buf, out: bus });
      stage.effect(synthDef('b', { from: 0 }, ({ from }) => ar.Out({ channels: ar.In({ bus: from }).mul(2) })), { from: bus });
      await stage.next('/never', { timeout: Infinity }).catch(({ message }) => postMessage(message));
    };`,
  );
  const page = await open();
  const farewell = await page.evaluate(async () => {
    const server = await tssynth.startServer({ outputs: 1, loadDefs: false });
    const [read, closer] = [listen(server.node), new AbortController()];
    const [worker, port] = [new Worker('client.js', { type: 'module' }), server.openPort(closer.signal)];
    worker.postMessage(port, [port]);
    await until(() => read().peak === 0.25);
    closer.abort();
    const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
    await server.call('/quit');
    await server.stopped;
    return data;
  });
  expect(farewell).toMatch(/has closed this port/);
});

test('a browser that cannot post a module to a worklet plays all the same', async () => {
  const page = await open();
  await page.evaluate(async () => {
    const refusal = `const { postMessage } = MessagePort.prototype;
      const holds = (value) => value instanceof WebAssembly.Module || (Object(value) === value && !ArrayBuffer.isView(value) && Object.values(value).some(holds));
      MessagePort.prototype.postMessage = function (...args) { if (!holds(args[0])) postMessage.apply(this, args); };`;
    const urlOf = (text) => URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
    globalThis.Worker = class extends Worker {
      constructor(url, options) {
        super(urlOf(`import '${urlOf(refusal)}'; import '${url}';`), options);
      }
    };
    const server = await tssynth.startServer();
    const read = listen(server.node);
    server.play('pad');
    await until(() => read().peak > 0.01);
  });
});

test('`connect` reaches a server over a WebSocket, or says what is missing', async () => {
  const { httpPort } = await bootMonitored(['--http-origin', sites.plain.url, '-p', 'secret']);
  const visit = async (site: 'plain' | 'isolated') =>
    (await open(site)).evaluate(async (url) => {
      const client = await tssynth.connect({ url, password: 'secret' });
      await client.play('hat').ended;
      const { synths } = await client.status();
      await client.close();
      return synths;
    }, `ws://127.0.0.1:${httpPort}`);
  expect(await visit('plain')).toBe(0);
  const stranger = await open('isolated');
  const refusal = await stranger.evaluate(
    (url) => failureOf(() => tssynth.connect({ url })),
    `ws://127.0.0.1:${httpPort}`,
  );
  expect(refusal).toContain(`--http-origin ${sites.isolated.url}`);
  await expect.poll(() => stranger.errors.splice(0)).toEqual([expect.stringContaining('403')]);
});
