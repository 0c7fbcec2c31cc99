// The SynthScript front end. docs/synthscript.md describes the language.
import { readMidiFile } from '../../core/pieces/midi.ts';
import type { Piece, PieceRequest } from '../../core/pieces/piece.ts';
import type { ScoreEvent } from '../../core/pieces/score.ts';
import { locationText } from './algorithm/parameters.ts';
import { listed } from './problems.ts';
import { rehearse } from './rehearsal.ts';
import { messageOf } from './session/actions.ts';
import type { Library, Program } from './session/library.ts';
import { instanceRows, programRows, tagRows } from './session/reports.ts';
import { Session } from './session/session.ts';
import { assignUnchosen, playSong, type TimedAction } from './song.ts';
import { Script } from './text/disk.ts';
import type { Section } from './text/syntax.ts';

/** Filters ring on after the last event. */
const TAIL_SECONDS = 1;

/** The program that `--set Program=N` asks for, or else the first. */
function chooseProgram(path: string, library: Library, settings: Readonly<Record<string, number>>): Program {
  const { programs } = library;
  if (programs.length === 0) throw new Error(`'${path}' has no Algorithm to play`);
  const { BankMSB = programs[0].location.BankMSB, BankLSB = programs[0].location.BankLSB, Program } = settings;
  if (Program === undefined) return programs[0];
  const program = library.find({ BankMSB, BankLSB, Program });
  if (program) return program;
  const others = listed(programs.map(({ name, location }) => `${locationText(location)} (${name})`));
  throw new Error(`'${path}' has no program ${Program} (--set); it has ${others}`);
}

function checkControls(path: string, { programs }: Library, settings: Readonly<Record<string, number>>): void {
  const names = new Set(programs.flatMap(({ algorithm }) => algorithm.controls.map(({ name }) => name)));
  const placing = Object.hasOwn(settings, 'Program') ? ['Program', 'BankMSB', 'BankLSB'] : [];
  const unknown = Object.keys(settings).find((name) => !names.has(name) && !placing.includes(name));
  if (unknown !== undefined) {
    throw new Error(`'${path}' has no EXPORTED control '${unknown}' (--set); it has ${listed(names)}`);
  }
}

/** What never ends is cut where the MIDI file does. What schedules nothing, such as a plain tone, has no end. */
function lengthOf(actions: readonly TimedAction[], songSeconds: number | undefined, sampleRate: number): number {
  const end = rehearse(actions, sampleRate);
  if (songSeconds === undefined) return end > 0 ? end + TAIL_SECONDS : Infinity;
  return Math.max(songSeconds, end < Infinity ? end : 0) + TAIL_SECONDS;
}

export async function readSynthScript(path: string, request: PieceRequest): Promise<Piece> {
  const { files, sampleRate, blockSize, midiPath, controls: settings = {} } = request;
  if (request.inputs) throw new Error('a SynthScript algorithm has no input');
  const session = new Session();
  // What stands before a SYSTEM_RESET is gone before the first sample.
  const section = (await session.parse(new Script(path, files.read(path)), files)).at(-1) as Section;
  const channels = request.channels === 1 ? 1 : 2;
  const takesProbes = section.commands.some(({ kind }) => kind === 'probe');
  session.define(section, { sampleRate, blockSize, isMono: channels === 1, takesProbes });
  const { library } = session;
  const program = chooseProgram(path, library, settings);
  checkControls(path, library, settings);
  const song = midiPath === undefined ? undefined : readMidiFile(midiPath, files);

  // The file's commands are about the programs that it assigns itself.
  const commands = settings.Program === undefined ? section.commands : [];
  session.channels.overrides = settings;
  if (!commands.some(({ kind }) => kind === 'assign')) {
    if (song) assignUnchosen(song, program, session);
    else session.channels.assign(1, program);
  }
  session.obey(commands);
  const details = {
    programs: programRows(library, session.channels),
    instances: instanceRows(library),
    tags: tagRows(library),
    printed: session.printed.map((line) => ({ line })),
  };
  const opening = session.channels.actions.splice(0).map((action): TimedAction => [0, action]);
  const played = song && playSong(song, session);
  const actions = opening.concat(played?.actions ?? []);
  return {
    defs: session.defs,
    events: actions.map(([seconds, action]): ScoreEvent => [seconds, messageOf(action)]),
    seconds: request.seconds ?? lengthOf(actions, song?.seconds, sampleRate),
    channels,
    warnings: [...session.problems.warnings, ...(played?.warnings ?? [])],
    details,
  };
}
