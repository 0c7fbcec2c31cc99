// A patch as a piece: one synth, with an input file and a MIDI file to play through it.

import { type MidiSong, readMidiFile } from '../../core/pieces/midi.ts';
import type { DetailRow, FrontEnd, Piece } from '../../core/pieces/piece.ts';
import type { Message, ScoreEvent } from '../../core/pieces/score.ts';
import { GraphBuilder, type Input } from '../../core/synthdef/graph.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import type { Control } from './controls.ts';
import { shortest, snap, withText } from './engine/parameter.ts';
import { openPatch, type Patch } from './patch.ts';

const SYNTH = 1000;
const ADD_TO_TAIL = 1;
/** How long a piece goes on after its MIDI or its input has ended, for releases and echoes. */
const TAIL_SECONDS = 2;

/** Moves sound between buses. One channel is the mean of all, or goes to all; otherwise each keeps its place. */
function adapter(name: string, from: { bus: number; channels: number }, to: typeof from): SynthDef {
  const graph = new GraphBuilder();
  const sources = graph.add('In', 'ar', [from.bus], { outputs: from.channels });
  const write = (bus: number, signals: Input[]): unknown => graph.add('Out', 'ar', [bus, ...signals], { outputs: 0 });
  if (from.channels === 1) write(to.bus, new Array(to.channels).fill(sources[0]));
  else if (to.channels > 1) write(to.bus, sources.slice(0, to.channels));
  else for (const source of sources) write(to.bus, graph.add('MulAdd', 'ar', [source, 1 / from.channels, 0]));
  return graph.build(name);
}

/** A control goes by its endpoint's name, or by the one that it shows. */
function findControl({ controls, manifest }: Patch, name: string): Control {
  const control =
    controls.find((control) => control.name === name) ??
    controls.find(({ annotations }) => String(annotations.name).toLowerCase() === name.toLowerCase());
  if (control) return control;
  const names =
    controls.length > 0 ? `its parameters are ${controls.map(({ name }) => name).join(', ')}` : 'it has none';
  throw new Error(`${manifest.name} has no parameter '${name}' (--set); ${names}`);
}

function eventsOf({ extras, messages }: MidiSong, tempoControls: readonly Control[], hasMidi: boolean): ScoreEvent[] {
  const changes = tempoControls.flatMap(({ name }) =>
    extras.flatMap(({ seconds, event }): ScoreEvent[] =>
      event.type === 'setTempo' ? [[seconds, ['/n_set', SYNTH, name, 60e6 / event.microsecondsPerBeat]]] : [],
    ),
  );
  const notes = messages.map(({ seconds, bytes }): ScoreEvent => [seconds, ['/tssynth/midi', SYNTH, ...bytes]]);
  return [...changes, ...(hasMidi ? notes : [])].sort(([a], [b]) => a - b);
}

function detailsOf({ manifest, controls, endpoints }: Patch, values: ReadonlyMap<Control, number>): Piece['details'] {
  const parameters = controls.map((control): DetailRow => {
    const value = values.get(control) ?? control.initial;
    return { id: control.name, value: shortest(Math.fround(value)), ...withText(control.annotations, value) };
  });
  return {
    patch: Object.entries(manifest.about).map(([field, value]) => ({ field, value })),
    endpoints,
    parameters,
    views: manifest.views.map((file) => ({ file })),
  };
}

export const readSoulPatch: FrontEnd = async (path, request) => {
  const patch = await openPatch(path, request.files, request);
  const { manifest, code } = patch;
  const warnings = [...patch.warnings];
  if (request.midiPath !== undefined && code.midi.length === 0 && !patch.controls.some(({ isTempo }) => isTempo)) {
    throw new Error(`${manifest.name} has no MIDI input (--midi)`);
  }
  if (request.inputs && code.inputs.length === 0) throw new Error(`${manifest.name} has no audio input (--input)`);
  const song = request.midiPath === undefined ? undefined : readMidiFile(request.midiPath, request.files);
  warnings.push(...(song?.warnings ?? []));

  const values = new Map<Control, number>();
  for (const [name, value] of Object.entries(request.controls ?? {})) {
    const control = findControl(patch, name);
    const { range } = control;
    values.set(control, range ? snap(value, range) : value);
    if (range && (value < range.min || value > range.max)) {
      warnings.push(`${name} runs from ${range.min} to ${range.max}, so ${value} becomes ${values.get(control)}`);
    }
  }

  const channels = request.channels ?? Math.max(code.outputs.length, 1);
  const file = { bus: channels, channels: request.inputs ?? 0 };
  const inputs = { bus: file.bus + file.channels, channels: code.inputs.length };
  const outputs = { bus: inputs.bus + inputs.channels, channels: code.outputs.length };
  const before = file.channels > 0 ? [adapter(`${manifest.name} input`, file, inputs)] : [];
  const after = outputs.channels > 0 ? [adapter(`${manifest.name} output`, outputs, { bus: 0, channels })] : [];
  const start = ({ name }: SynthDef): Message => ['/s_new', name, -1, ADD_TO_TAIL, 0];
  const settings = [...values].flatMap(([{ name }, value]) => [name, value]);
  const opening: Message[] = [
    ['/d_load', request.files.paths.resolve(path)],
    ...before.map(start),
    ['/s_new', manifest.name, SYNTH, ADD_TO_TAIL, 0, 'in', inputs.bus, 'out', outputs.bus, ...settings],
    ...after.map(start),
  ];
  const tempoControls = patch.controls.filter((control) => control.isTempo && !values.has(control));
  const ends = [song?.seconds, request.inputSeconds].filter((seconds) => seconds !== undefined);
  return {
    defs: [...before, ...after],
    events: [
      ...opening.map((message): ScoreEvent => [0, message]),
      ...(song ? eventsOf(song, tempoControls, code.midi.length > 0) : []),
    ],
    seconds: request.seconds ?? (ends.length > 0 ? Math.max(...ends) + TAIL_SECONDS : Infinity),
    channels,
    warnings,
    details: detailsOf(patch, values),
  };
};
