// Declares the subcommands. The code of each is imported when it runs.
import { type Command, Option } from 'commander';
import { flagsNamed, MAX_SAMPLE_RATE } from './flags.ts';
import type {
  ClassesFlags,
  InspectFlags,
  PieceFlags,
  PlayFlags,
  PlaygroundFlags,
  RenderFlags,
  SendFlags,
} from './subcommand-flags.ts';
import { printFailure, writeRemark } from './terminal.ts';
import { loadUGensOrFail } from './ugens.ts';
import { seconds, setting, wholeNumber } from './values.ts';

const MAX_CHANNELS = 1024;
/** scsynth's 1,024 nodes and defs guard a live set. A piece takes as many as it needs. */
const ROOMY = 1 << 16;

/** `run` tells whether all went well. */
function action<Args extends unknown[]>(run: (...args: Args) => Promise<boolean>): (...args: Args) => Promise<void> {
  return async (...args: Args): Promise<void> => {
    if (!(await run(...args).catch(printFailure))) process.exitCode = 1;
  };
}

/** A piece may use the user's UGens. */
function pieceAction<Given extends PieceFlags>(
  run: (file: string, flags: Given) => Promise<boolean>,
): (file: string, flags: Given) => Promise<void> {
  return action(async (file: string, flags: Given) => {
    await loadUGensOrFail(flags);
    return run(file, flags);
  });
}

function subcommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .allowExcessArguments(false)
    .configureOutput({
      writeErr: writeRemark,
      outputError: (text) => writeRemark(text.replace(/^error:/, 'ERROR:')),
    })
    .showHelpAfterError(`See tssynth ${name} -h for the options.`);
}

function addPieceFlags(command: Command, files: string): Command {
  return command
    .argument('<file>', files)
    .option('--duration <time>', 'exact length, such as 2.5 or 1:30', seconds)
    .option(
      '--rate <hertz>',
      "sample rate; without it, the input's, the file's own or 48000",
      wholeNumber(1, MAX_SAMPLE_RATE),
    )
    .option('--channels <count>', "output channels; without it, the file's own or 2", wholeNumber(1, MAX_CHANNELS))
    .option('--midi <file>', 'a Standard MIDI File to play through the program')
    .option('--input <file>', 'a sound file for the input buses')
    .option('--set <name=value>', "set one of the program's controls; may be repeated", setting);
}

function addPerformanceFlags(command: Command): Command {
  addPieceFlags(command, 'a binary OSC score, a JSON score, a script or a module; demo is the bundled piece')
    .option(
      '--seed <number>',
      'seed of the random generators, for the same noise each time',
      wholeNumber(0, 2 ** 32 - 1),
    )
    .option('-q, --quiet', 'no progress bar and no summary');
  for (const option of flagsNamed('zacbndrTDUP', 'compat')) {
    command.addOption(option.short === '-n' || option.short === '-d' ? option.default(ROOMY) : option);
  }
  return command;
}

function addRender(program: Command): void {
  const command = subcommand(program, 'render', 'render a piece to a sound file')
    .option(
      '-o, --output <file>',
      "the sound file, whose extension picks its kind; without it, the piece's name and .wav",
    )
    .option('--format <name>', 'sample format, such as int16 or float; without it, int24')
    .option('--plot <file>', 'draw the waveform and the spectrogram in a PNG file');
  addPerformanceFlags(command).action(
    pieceAction(async (file: string, flags: RenderFlags) => (await import('./render.ts')).render(file, flags)),
  );
}

function addPlay(program: Command): void {
  const command = subcommand(program, 'play', 'play a piece on the audio device');
  command.option('--watch', 'reload a module or a SOUL patch whenever one of its files is saved');
  command.addOption(new Option('-H <name>', 'output device; null for none').helpGroup('Audio device:'));
  for (const option of flagsNamed('Zs', 'ahead')) command.addOption(option);
  addPerformanceFlags(command).action(
    pieceAction(async (file: string, flags: PlayFlags) => (await import('./play.ts')).play(file, flags)),
  );
}

function addInspect(program: Command): void {
  const command = subcommand(program, 'inspect', "list a synthdef's controls and UGens, or a piece's events")
    .option('--json', 'print it all as JSON')
    .addOption(new Option('--dot', "print the defs' graphs for Graphviz").conflicts('json'));
  addPieceFlags(command, "a synthdef file, a bundled def's name, or any file that render takes");
  for (const option of flagsNamed('zDUP')) command.addOption(option);
  command.action(
    pieceAction(async (file: string, flags: InspectFlags) => (await import('./inspect/index.ts')).inspect(file, flags)),
  );
}

function addSend(program: Command): void {
  const port = wholeNumber(1, 65535);
  subcommand(program, 'send', 'send a command to a running server, and print its replies')
    .argument('<command>', 'such as /status')
    .argument('[arguments...]', 'numbers, words, [ and ] around an array, or @FILE for its bytes')
    .option('-u, --udp <port>', "the server's UDP port", port, 57110)
    .addOption(new Option('-t, --tcp <port>', 'its TCP port, to use instead').argParser(port).conflicts('udp'))
    .option('--host <address>', 'where it runs', '127.0.0.1')
    .option('-p, --password <password>', 'its password, for TCP')
    .option('--timeout <time>', 'how long to wait for a reply', seconds, 15)
    .option('--listen <time>', 'log in, and go on printing notifications for so long', seconds)
    .option('--json', 'print each reply as a JSON list')
    .action(
      action(async (address: string, words: string[], flags: SendFlags) =>
        (await import('./send.ts')).send(address, words, flags),
      ),
    );
}

function addClasses(program: Command): void {
  subcommand(program, 'classes', 'write the sclang classes of your own UGens')
    .argument('<folder>', "a folder of 'use dsp' files, or one of them")
    .option('-o, --output <path>', "a .sc file, or a folder such as sclang's Extensions; without it, they are printed")
    .action(
      action(async (folder: string, flags: ClassesFlags) => (await import('./classes.ts')).classes(folder, flags)),
    );
}

function addPlayground(program: Command): void {
  subcommand(program, 'playground', 'serve a web page on which to write and play pieces')
    .option('--port <port>', 'its port; 0 for a free one', wholeNumber(0, 65535), 8440)
    .option('-B <address>', 'address to listen on; 0.0.0.0 for all', '127.0.0.1')
    .addOption(
      new Option('-o, --out <folder>', 'write its files there, for any static server').conflicts(['port', 'B']),
    )
    .action(action(async (flags: PlaygroundFlags) => (await import('./playground.ts')).playground(flags)));
}

export function addSubcommands(program: Command): void {
  addRender(program);
  addPlay(program);
  addInspect(program);
  addSend(program);
  addClasses(program);
  addPlayground(program);
}
