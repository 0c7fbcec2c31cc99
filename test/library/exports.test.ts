// Whatever is listed here has been released, and may be added to but not taken from.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as library from 'tssynth';
import { expect, test } from 'vitest';
import { launch } from '../support/live.ts';

const root = path.resolve(import.meta.dirname, '../..');
const read = (file: string) => readFileSync(path.join(root, file), 'utf8');
const words = (text: string) => text.trim().split(/\s+/).sort();
const filesIn = (folder: string) =>
  readdirSync(path.join(root, folder), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => path.join(folder, file));

const VALUES = words(`
  synthDef ar kr ir dr signal adsr percussive encodeSynthDefs decodeSynthDefs
  Score render renderToFile encodeWav RenderError
  hz scale chord loadSynthDef
  loadUGens
  startServer connect CommandError TimeoutError`);

const TYPES = words(`
  SynthDef SynthDefOptions Control Signal Value Envelope Stage Curve
  ScoreOptions NoteOptions ControlValues Placement Message Argument Reply
  Source Sound RenderOptions FileOptions RenderedFile WavFormat
  Piece PieceStage Voice Bus ControlBus SoundBuffer Pattern LoopEvent Loop Take
  UGenOptions UserUGens
  Server ServerOptions Client ConnectOptions Status`);

const STAGE = `now play effect audioBus controlBus buffer
  tempo beatsPerBar beat bar nextBar setTempo timeOfBeat timeOfBar loop`;

/** With those that every host has. */
function declaredBy(entry: string) {
  const text = [entry, 'library/exports'].map((file) => read(`dist/types/${file}.d.ts`)).join('\n');
  const lists = Array.from(text.matchAll(/^export (?:type )?\{(.*?)\}/gm), ([, names]) => names);
  return words(lists.join(' ').replace(/\btype\b|,/g, ' '));
}

test('the package exports these names, and no others', () => {
  expect(Object.keys(library).sort()).toEqual(VALUES);
  expect(declaredBy('hosts/node/library/index')).toEqual([...VALUES, ...TYPES].sort());
  expect(Object.keys(JSON.parse(read('package.json')).exports)).toEqual(['.', './browser', './ugen', './package.json']);
});

test('tssynth/browser exports those that a page can have, and these', async () => {
  const lacking = words('renderToFile FileOptions RenderedFile');
  const shared = (names: string[]) => names.filter((name) => !lacking.includes(name));
  const values = [...shared(VALUES), 'play', 'SourceError'].sort();
  const types = [...shared(TYPES), ...words('Playback PlaybackOptions SourcePlace FileContents')];
  // A framework may import it on its server too.
  const script = "console.log(Object.keys(await import('./dist/browser.js')).join(' '))";
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', script], { cwd: root });
  expect(words(String(printed))).toEqual(values);
  expect(declaredBy('hosts/browser/index')).toEqual([...values, ...types].sort());
});

test('scores and servers have these members', async () => {
  const score = new library.Score();
  const { prototype } = library.Score;
  const membersOf = (each) =>
    each === Object.prototype ? [] : [...Object.getOwnPropertyNames(each), ...membersOf(Object.getPrototypeOf(each))];
  const members = membersOf(prototype);
  expect([...new Set([...Object.keys(score), ...members])].sort()).toEqual(
    words(`constructor channels duration load sample synth group set free add toBytes ${STAGE}`),
  );
  const server = await library.startServer({ device: null, loadDefs: false });
  await server.close();
  expect(Object.keys(server).sort()).toEqual(
    words(`call send schedule load synth group set free nodeId status on next close
      sampleRate udpPort tcpPort httpPort stopped record ${STAGE}`),
  );
});

test('the manual names every function and class', () => {
  const manual = read('docs/library.md');
  expect(VALUES.filter((name) => !new RegExp(`\`(new )?${name}\\b`).test(manual))).toEqual([]);
});

test('importing it loads no audio library, and starts and prints nothing', async () => {
  const script = `
    const before = process.eventNames();
    await import(${JSON.stringify(pathToFileURL(path.join(root, 'dist/library.js')).href)});
    const { sharedObjects, workers } = process.report.getReport();
    const running = process.getActiveResourcesInfo().filter((kind) => kind !== 'CloseReq');
    const events = process.eventNames().filter((name) => !before.includes(name));
    console.log(JSON.stringify([sharedObjects.filter((file) => /\\.node$|asound|jack/.test(file)), workers, running, events]));`;
  const { ended } = launch(process.execPath, ['--input-type=module', '--eval', script]);
  expect(await ended).toMatchObject({ code: 0, stdout: '[[],[],[],[]]\n', stderr: '' });
});

test('the dependencies are just the packages that src/ loads', () => {
  const loads = /(?:from |import\(|require\(|createRequire\(import\.meta\.url\)\()'((?:@[\w-]+\/)?\w[\w.-]*)['/]/g;
  // The playground only ships as a bundle.
  const files = filesIn('src').filter((file) => !file.includes(path.join('browser', 'playground')));
  const used = new Set(files.flatMap((file) => [...read(file).matchAll(loads)].map(([, name]) => name)));
  const { dependencies, optionalDependencies } = JSON.parse(read('package.json'));
  // Messages and comments name the package itself.
  used.delete('tssynth');
  expect([...used].sort()).toEqual(Object.keys({ ...dependencies, ...optionalDependencies }).sort());
});
