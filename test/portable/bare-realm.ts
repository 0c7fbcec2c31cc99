// Runs where there are only the language's own globals. What it hands back is plain data.

import { catalogueOf, extensionOf } from '../../src/core/catalogue.ts';
import { compileGraph } from '../../src/core/dsp/graph/compile-graph.ts';
import { DEFAULT_OPTIONS } from '../../src/core/engine/host.ts';
import { concatBytes } from '../../src/core/memory/bytes.ts';
import { onServerClock } from '../../src/core/memory/layout.ts';
import { OscReader } from '../../src/core/osc/reader.ts';
import { encodeMessage } from '../../src/core/pieces/messages.ts';
import { readMidiFile } from '../../src/core/pieces/midi.ts';
import { writeScore } from '../../src/core/pieces/score.ts';
import { readSynthDefs } from '../../src/core/synthdef/read.ts';
import { writeSynthDefs } from '../../src/core/synthdef/write.ts';
import { ar, synthDef } from '../../src/library/builder/index.ts';
import * as plugins from '../../src/plugins.ts';
import { memorySource } from '../../src/soundfile/bytes.ts';
import { openSound, prepareSound } from '../../src/soundfile/index.ts';

const catalogue = catalogueOf(Object.values(plugins));

export function echoString(text) {
  const packet = encodeMessage(['/echo', text]);
  return new OscReader().open(packet, 0, packet.length).string();
}

export async function compileNamed(name) {
  const [def] = readSynthDefs(writeSynthDefs([synthDef(name, {}, () => ar.Out({ channels: ar.SinOsc({}) }))]));
  const ugens = await catalogue.ugens.all();
  return compileGraph(def, (spec) => ugens.get(spec.name), onServerClock(DEFAULT_OPTIONS), 'fused').program.name;
}

export async function readPiece(path, files, installedDefs) {
  const frontEnd = await catalogue.frontEnds.find(extensionOf(path));
  const { events, packed } = await frontEnd(path, { files, sampleRate: 48000, blockSize: 64, installedDefs });
  return packed?.after(writeScore(events)) ?? writeScore(events);
}

export const readMidi = (path, files) => readMidiFile(path, files).messages;

export async function writeAndRead(header, samples, startMd5) {
  let bytes = new Uint8Array(0);
  const start = await prepareSound({ header, sampleFormat: 'int16', channels: 1, sampleRate: 8000 }, startMd5);
  const writer = start({
    seekable: true,
    get size() {
      return bytes.length;
    },
    append: (more) => (bytes = concatBytes([bytes, more])),
    overwrite: (part, position) => bytes.set(part, position),
    truncate: (size) => (bytes = bytes.subarray(0, size)),
    close() {},
  });
  writer.write(Float32Array.from(samples));
  writer.close();
  const reader = await openSound(memorySource(bytes));
  const read = new Float32Array(reader.frames);
  await reader.read(read);
  return [...read];
}
