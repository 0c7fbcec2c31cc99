// The JSON score, which docs/scores.md describes.

import type { Piece, PieceRequest } from '../../core/pieces/piece.ts';
import { RING_OUT, type ScoreEvent } from '../../core/pieces/score.ts';
import { Diagnostics } from '../../core/text/diagnostics.ts';
import { SourceText } from '../../core/text/source.ts';
import { EventReader, TIMES } from './events.ts';
import { parseScore } from './parse.ts';
import { defsByName, readDefs, readSamples } from './resources.ts';
import type { Value } from './values.ts';

const VERSION = 1;
const FIELDS = ['version', 'tempo', 'duration', 'channels', 'sampleRate', 'defs', 'samples', 'events'] as const;

function checkVersion(root: Value): void {
  const version = root.member('version');
  const number = version?.number('"version"', { min: 1, max: Number.MAX_SAFE_INTEGER, isWhole: true });
  if (!version) root.fail(`a JSON score is an object that has "version": ${VERSION}`);
  else if (number && number > VERSION) version.fail(`this tssynth reads scores of version ${VERSION}; upgrade it`);
}

export async function readJsonScore(path: string, request: PieceRequest): Promise<Piece> {
  if (request.midiPath !== undefined) throw new Error('a JSON score takes no MIDI file (--midi)');
  if (Object.keys(request.controls ?? {}).length > 0) throw new Error('a JSON score has no controls to set (--set)');
  const diagnostics = new Diagnostics();
  const source = new SourceText(path, request.files.read(path));
  const { root, events: list } = parseScore(source, diagnostics);
  checkVersion(root);
  diagnostics.throwIfFailed();

  const fields = root.fields('a score', FIELDS);
  const secondsPerBeat = 60 / (fields.tempo?.number('"tempo"', { min: 1, max: 60_000 }) ?? 60);
  const beats = fields.duration?.number('"duration"', TIMES);
  const duration = beats === undefined ? undefined : beats * secondsPerBeat;
  const channels = fields.channels?.number('"channels"', { min: 1, max: 1024, isWhole: true }) ?? 2;
  const sampleRate = fields.sampleRate?.number('"sampleRate"', { min: 1, max: 10_000_000, isWhole: true });
  const ownDefs = readDefs(fields.defs, path, request.files);
  const samples = readSamples(fields.samples, path, request.files);
  // With a def missing, each of its notes would be reported too.
  diagnostics.throwIfFailed();

  if (fields.events) fields.events.list('"events"');
  else root.fail('a score needs "events"');
  const known = defsByName([...((await request.installedDefs?.()) ?? []), ...ownDefs]);
  const { files, pluginCommands } = request;
  const reader = new EventReader({ path, paths: files.paths, pluginCommands, secondsPerBeat, samples, defs: known });
  const packed = reader.read(list, request.seconds === undefined ? duration : undefined);
  diagnostics.throwIfFailed();

  const loads = [...samples.values()].map((sample): ScoreEvent => [0, ['/b_allocRead', sample.buffer, sample.path]]);
  const sampleRows = [...samples].map(([name, sample]) => ({ name, ...sample }));
  return {
    defs: [...new Set([...ownDefs, ...reader.playedDefs])],
    events: loads,
    packed,
    seconds: duration ?? packed.lastTime + RING_OUT,
    sampleRate,
    channels: request.channels ?? channels,
    warnings: [...source.warnings, ...diagnostics.warnings],
    details: samples.size > 0 ? { samples: sampleRows } : {},
  };
}
