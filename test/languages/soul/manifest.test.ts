import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeSound } from '../../support/sounds.ts';
import { amplitudeAt, openPatch, playPatch, RATE, writePatch } from './patches.ts';

const STEADY = 'processor Main { output stream float out; void run() { loop { out << 0.5f; advance(); } } }';

describe('the manifest', () => {
  test('has all its fields shown, and its views listed', async () => {
    const about = { ID: 'a.b', version: '1.0', name: 'Two Words', description: 'd', category: 'fx' };
    const more = { manufacturer: 'm', icon: 'i.svg', website: 'https://example.com', isInstrument: false };
    const { manifest } = writePatch(STEADY, { ...about, ...more, view: ['a.js', 'b.faceplate'] });
    const { details, warnings } = await openPatch(manifest);
    expect(Object.fromEntries(details.patch.map(({ field, value }) => [field, value]))).toEqual({ ...about, ...more });
    expect(details.views).toEqual([{ file: 'a.js' }, { file: 'b.faceplate' }]);
    expect(warnings).toEqual([]);
  });

  test('links several sources, and plays the one that is marked main', async () => {
    const main = 'processor A [[ main ]] { output stream float out; void run() { out << parts::level(); advance(); } }';
    const { manifest, save } = writePatch(main, { source: ['main.soul', 'lib\\parts.soul'] });
    save('lib/parts.soul', `namespace parts { float level() { return 0.25f; } } ${STEADY}`);
    expect((await playPatch(manifest, { seconds: 0.01 }))[0][0]).toBe(0.25);
  });

  test('may be saved as UTF-16, with a comment and a comma too many', async () => {
    const text = '\uFEFF{ // mine\r\n"soulPatchV1": { "source": "main.soul", } }';
    const manifest = writePatch(STEADY).save('Zither.soulpatch', Buffer.from(text, 'utf16le'));
    expect((await openPatch(manifest)).events.flatMap(([, message]) => message)).toContain('Zither');
  });

  test('is not needed for one source', async () => {
    expect((await playPatch(writePatch(STEADY).source, { seconds: 0.01 }))[0][9]).toBe(0.5);
  });

  test.each([
    ['', /1:1: this is not valid JSON/],
    ['{\n"soulPatchV1": { "name" "x" } }', /2:25: this is not valid JSON: colon expected/],
    ['[]', /1:1: a patch needs an object named "soulPatchV1"/],
    ['{"soulPatchV1": {}}', /1:17: a patch needs a "source" file/],
    ['{"soulPatchV1": {"source": [3]}}', /1:29: "source" must be a file's name/],
    ['{"soulPatchV1": {"source": "main.soul", "name": 3}}', /1:49: "name" must be a string/],
    ['{"soulPatchV1": {"source": "gone.soul"}}', /1:28: .*gone.soul' could not be read: no such file/],
    ['{"soulPatchV1": {"source": "main.soul", "name": "a\\n"}}', /1:49: the name must have .* no control/],
    ['['.repeat(100_000), /nested too deeply/],
  ])('is refused with the place: %#', async (text, problem) => {
    await expect(openPatch(writePatch(STEADY).save('bad.soulpatch', text))).rejects.toThrow(problem);
  });

  test('warns of a field or an external that means nothing', async () => {
    const { warnings } = await openPatch(writePatch(STEADY, { sorce: 'x', externals: { 'Main::gone': 1 } }).manifest);
    expect(warnings).toEqual([expect.stringMatching(/no field "sorce"/), expect.stringMatching(/Main::gone/)]);
  });
});

/** A patch that writes the expressions, one to a frame. */
function reader(declarations: string, expressions: string[], externals: object = {}) {
  const writes = expressions.map((expression) => `out << float (${expression}); advance();`).join('\n');
  const named = Object.fromEntries(Object.entries(externals).map(([name, value]) => [`Main::${name}`, value]));
  const patch = writePatch(`processor Main { output stream float out; ${declarations} void run() { ${writes} } }`, {
    externals: named,
  });
  const read = async () => [...(await playPatch(patch.manifest, { seconds: expressions.length / RATE }))[0]];
  return { ...patch, read };
}

/** A patch that plays an external array from its start. */
const player = (annotations: string, externals: object = {}) =>
  writePatch(
    `processor Main { output stream float out; external float[] data [[ ${annotations} ]];
      void run() { for (int i = 0; i < data.size; ++i) { out << data.at (i); advance(); } } }`,
    { externals },
  );

describe('an external', () => {
  test('takes values, arrays and objects', async () => {
    const { read } = reader(
      `struct Hit { int note; float64[2] times; bool isOn; }
       external int count; external int64 big; external float<2> pair; external Hit[] hits; external float[] table;
       external float absent [[ default: 2.5f ]];`,
      [
        'count',
        'big >> 32',
        'pair[1]',
        'hits.size',
        'hits.at (1).times[1]',
        'hits.at (1).isOn ? 1 : 0',
        'table.at (2)',
        'absent',
      ],
      {
        count: -3,
        big: 5 * 2 ** 32,
        pair: [1, 0.5],
        hits: [60, 62].map((note) => ({ note, times: [0, note / 4], isOn: note > 60 })),
        table: [7, 8, 9],
      },
    );
    expect(await read()).toEqual([-3, 5, 0.5, 2, 15.5, 1, 9, 2.5]);
  });

  test('takes a sound file, with the channels that its type has', async () => {
    const { read, folder } = reader(
      `struct Own { float64<2>[] data; int rate; } struct Zone { soul::audio_samples::Stereo sound; int root; }
       external soul::audio_samples::Mono mixed; external Own own; external Zone[] zones;
       external float[] right [[ sourceChannel: 1 ]]; external float[4] padded;`,
      [
        ...['mixed.frames.size', 'mixed.frames.at (1)', 'mixed.sampleRate', 'own.data.at (1)[0]', 'own.rate'],
        ...['zones.at (0).sound.frames.at (1)[1]', 'right.at (0)', 'padded[1]', 'padded[3]'],
      ],
      {
        mixed: 'two.wav',
        own: 'two.wav',
        zones: [{ sound: 'one.aiff', root: 60 }],
        right: 'two.wav',
        padded: 'one.aiff',
      },
    );
    await writeSound(`${folder}/two.wav`, [0.5, 0.25, -1, 0], { channels: 2, sampleRate: 22050 });
    await writeSound(`${folder}/one.aiff`, [0.125, 0.75], { header: 'aiff' });
    expect(await read()).toEqual([2, -0.5, 22050, -1, 22050, 0.75, 0.25, 0.75, 0]);
  });

  test.each([
    [32000, [3000]],
    [96000, [3000, 30000]],
  ])('is resampled from %d Hz, without what the new rate cannot hold', async (sampleRate, tones) => {
    const { manifest, folder } = player(`resample: ${RATE}`, { 'Main::data': 'tone.wav' });
    const at = (frame: number) =>
      tones.reduce((sum, hertz) => sum + Math.sin((2 * Math.PI * hertz * frame) / sampleRate) / 2, 0);
    await writeSound(
      `${folder}/tone.wav`,
      Array.from({ length: sampleRate / 10 }, (_, frame) => at(frame)),
      { sampleRate },
    );
    const [sound] = await playPatch(manifest, { seconds: 0.11 });
    for (let frame = 100; frame < 4700; frame += 37) {
      expect(sound[frame]).toBeCloseTo(Math.sin((2 * Math.PI * 3000 * frame) / RATE) / 2, 3);
    }
    expect(sound.findLastIndex((sample) => sample !== 0)).toBe(4799);
  });

  test.each([
    ['sinewave', [1, 0, 0]],
    ['sawtooth', [1, 1 / 2, 1 / 3].map((share) => (2 * share) / Math.PI)],
    ['squarewave', [1, 0, 1 / 3].map((share) => (4 * share) / Math.PI)],
    ['triangle', [1, 0, 1 / 9].map((share) => (8 * share) / Math.PI ** 2)],
  ])('can be a %s', async (wave, partials) => {
    const [sound] = await playPatch(player(`${wave}, rate: 48000, frequency: 200, numFrames: 4800`).manifest, {
      seconds: 0.1,
    });
    expect([200, 400, 600].map((hertz) => amplitudeAt(sound, hertz))).toEqual(
      partials.map((a) => expect.closeTo(a, 2)),
    );
  });

  test.each([
    ['int x', undefined, /main.soul:1:\d+: .*no value for the external Main::x/],
    ['int x', 1.5, /soulpatch:6:\d+: Main::x needs a whole number/],
    ['float x', 'text', /Main::x needs a number/],
    ['float[2] x', [1, 2, 3], /Main::x needs 2 values, and has 3/],
    ['S[] x', [{ a: 1 }, {}], /Main::x\[1\] needs "a"/],
    ['S x', { a: 1, b: 2 }, /Main::x has no member "b"/],
    ['float[] x', 'gone.wav', /soulpatch:6:\d+: .*gone.wav' could not be read/],
    ['float[] x', 'main.soul', /main.soul.*format not recognised/],
    ['float[] x [[ sinewave ]]', undefined, /needs .*numFrames/],
  ])('%s refuses %j', async (declaration, value, problem) => {
    const { manifest } = reader(
      `struct S { int a; } external ${declaration}; void use() { let y = x; } void init() { use(); }`,
      ['0'],
      { x: value },
    );
    await expect(openPatch(manifest)).rejects.toThrow(problem);
  });
});

test('the example plays its first chord in tune', async () => {
  const manifest = `${import.meta.dirname}/../../../examples/harp.soulpatch`;
  const { bass, notes } = JSON.parse(readFileSync(manifest, 'utf8')).soulPatchV1.externals['Harpist::chords'][0];
  const [left] = await playPatch(manifest, { seconds: 1.5, controls: { hall: 0 } });
  const sound = left.subarray(RATE / 2);
  for (const note of [bass, notes[0]]) {
    const [flat, right, sharp] = [-0.3, 0, 0.3].map((off) => amplitudeAt(sound, 440 * 2 ** ((note + off - 69) / 12)));
    expect(right).toBeGreaterThan(Math.max(2 * flat, 2 * sharp, 0.001));
  }
});
