// All that SynthScript texts have set up. A file is read into a new session, and a live server keeps one going.

import type { Files } from '../../../core/pieces/piece.ts';
import type { SynthDef } from '../../../core/synthdef/types.ts';
import type { Target } from '../algorithm/audio.ts';
import { locationText, readParameters, readWhole } from '../algorithm/parameters.ts';
import { listed, Problems, quoted } from '../problems.ts';
import type { Script } from '../text/disk.ts';
import { parseScript } from '../text/parser.ts';
import { loadSounds } from '../text/sounds.ts';
import type { Command, Section } from '../text/syntax.ts';
import { Channels } from './channels.ts';
import { Library, type Program } from './library.ts';
import { instanceRows, memoryRows, programRows, rowText } from './reports.ts';
import { orderFor } from './updates.ts';

const ASSIGNING = ['MidiInChannel', 'MidiOutChannel', 'BankMSB', 'BankLSB', 'Program', 'Palette'] as const;

const MAX_PRINTED_LINES = 20_000;

/** It reads one text. If that throws, the session before it is as it was. */
export class Session {
  library: Library;
  channels: Channels;
  readonly problems = new Problems();
  /** What the text asked to have printed. */
  printed: string[] = [];
  private added: Program[] = [];

  constructor(earlier?: Session) {
    this.library = new Library(earlier?.library);
    this.channels = new Channels(earlier?.channels);
  }

  /** Those that the text defined or gave a preset, and those that it allocated, which a client may have freed. */
  get defs(): SynthDef[] {
    const kept = new Set(this.library.programs);
    const allocated = this.channels.actions.flatMap(({ kind, program }) => (kind === 'allocate' ? [program] : []));
    const programs = [...this.added, ...allocated].filter((program) => kept.has(program));
    const algorithms = new Set(programs.map(({ algorithm }) => algorithm));
    return [...algorithms].map((algorithm) => this.library.defOf(algorithm));
  }

  /** Throws for what is wrong with the text's form. Pass each section to `define`, and its commands to `obey`. */
  async parse(script: Script, files: Files): Promise<readonly Section[]> {
    const { problems } = this;
    const { sections, sounds, listing } = parseScript(script, files, problems);
    this.printed = [...listing];
    await loadSounds(sounds, files, problems);
    // Other checks would mostly echo these errors.
    if (problems.hasErrors) for (const section of sections) new Library(this.library).declare(section, problems);
    problems.throwIfFailed();
    return sections;
  }

  /** SYSTEM_RESET */
  reset(): void {
    [this.library, this.channels, this.added] = [new Library(), this.channels.reset(), []];
  }

  define(section: Section, target: Target): void {
    this.library.declare(section, this.problems);
    this.added = this.library.compile(section, target, this.problems);
    this.problems.throwIfFailed();
  }

  obey(commands: readonly Command[]): void {
    for (const command of commands) this.perform(command);
    this.problems.throwIfFailed();
  }

  private perform(command: Command): void {
    const { library, channels } = this;
    if (command.kind === 'assign') this.assign(command);
    else if (command.kind === 'trace') channels.trace(command.what, command.isOn);
    else if ('channel' in command) this.performOnChannel(command);
    else {
      const isDump = command.kind === 'dumpTables';
      const rows = isDump ? [...programRows(library, channels), ...instanceRows(library)] : memoryRows(library);
      for (const row of rows.slice(0, MAX_PRINTED_LINES - this.printed.length)) this.printed.push(rowText(row));
    }
  }

  private performOnChannel(command: Extract<Command, { channel: unknown }>): void {
    const { channels, problems } = this;
    const channel = readWhole('MidiInChannel', command.channel, problems);
    const algorithm = channels.programOn(channel)?.algorithm;
    const { kind } = command;
    if (kind === 'clear') channels.clear(channel);
    else if (kind === 'muteChannel' || kind === 'unmuteChannel') channels.setMuted(channel, kind === 'muteChannel');
    else if (!algorithm) problems.error(command.channel, `no algorithm is allocated on channel ${channel}`);
    else if ('target' in command) {
      const order = orderFor(command, algorithm, problems);
      if (order) channels.order(channel, order);
    } else channels.order(channel, kind === 'unprobe' ? { kind: 'probe', source: 0 } : { kind: 'unmuteAll' });
  }

  private assign({ at, parameters }: Extract<Command, { kind: 'assign' }>): void {
    const { library, problems } = this;
    const given = readParameters(parameters, 'an assignment', ASSIGNING, problems);
    const { MidiInChannel = 1, MidiOutChannel, Palette, BankMSB = 0, BankLSB = 0, Program } = given;
    const choices = library.programs.filter(({ patch }) => !Palette || patch.palette === Palette.text);
    const location = Program === undefined ? choices[0]?.location : { BankMSB, BankLSB, Program };
    const program = location && library.find(location, Palette?.text);
    if (!program || !choices.includes(program)) {
      const wanted = `program${location ? ` ${locationText(location)}` : ''}${Palette ? ` in the Palette ${quoted(Palette.text)}` : ''}`;
      const others = listed(choices.map(({ name, location }) => `${locationText(location)} (${name})`));
      problems.error(at, `there is no ${wanted}; there are ${others}`);
      return;
    }
    const [wanted, found] = [locationText(location), locationText(program.location)];
    if (wanted !== found) problems.warn(at, `there is no program ${wanted}, so ${found} (${program.name}) stands in`);
    this.channels.assign(MidiInChannel, program, MidiOutChannel);
  }
}
