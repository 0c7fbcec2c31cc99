import { parseArgs } from 'node:util';
import { Command } from 'commander';
import packageJson from '../../../../package.json' with { type: 'json' };
import { escapeControls } from '../../../core/engine/log.ts';
import { isRelease } from '../../../core/releases.ts';
import { releaseFor } from '../compat.ts';
import { addFlags, type Flags, threadsOf } from './flags.ts';
import { addSubcommands } from './subcommands.ts';
import { write } from './terminal.ts';

/** Clients parse the start of this line, to learn which server they have. */
function printVersion(): void {
  // The flags after -v have not been parsed yet, and never will be.
  const { compat } = parseArgs({ options: { compat: { type: 'string' } }, strict: false }).values;
  const release = releaseFor(isRelease(compat) ? compat : undefined);
  write(`scsynth ${release}.0 compatible: tssynth ${packageJson.version}\n`);
  process.exit(0);
}

/** scsynth takes no bare words, so one is a slip in a subcommand's name, or a file that lacks its subcommand. */
function refuseWords(program: Command): void {
  const [word] = program.args;
  if (word === undefined) return;
  const names = program.commands.map((command) => command.name()).join(', ');
  program.error(`error: '${escapeControls(word)}' is not a command or a flag's value; the commands are ${names}`);
}

/** Each mode is imported when it is wanted, so that none pays for another's start-up. */
async function run(flags: Flags, program: Command): Promise<void> {
  refuseWords(program);
  if (flags.N && threadsOf(flags) > 1) (await import('../threads/helpers.ts')).prepareHelper();
  if (flags.listDevices) await (await import('./devices.ts')).printDevices();
  else if (flags.N) await (await import('./offline.ts')).renderOffline(flags, flags.N);
  else if ((flags.u ?? flags.t ?? flags.http) !== undefined) await (await import('./live.ts')).serve(flags);
  else throw new Error('there must be a -u or -t option to serve, -N to render, or a command such as play (see -h)');
}

/** With no subcommand, the program is scsynth. Flags after a subcommand's name are that subcommand's own. */
export function createProgram(): Command {
  const program = new Command('tssynth')
    .description('A synthesis server that takes the place of scsynth. To quit, send /quit or press Ctrl-C.')
    .usage('-u PORT | -t PORT | -N ... | COMMAND [options]')
    .enablePositionalOptions()
    .allowExcessArguments()
    .helpCommand('help [command]', "print this, or a command's options")
    .configureOutput({
      writeOut: write,
      writeErr: write,
      outputError: (text) => write(text.replace(/^error:/, 'ERROR:')),
    })
    .showHelpAfterError('See tssynth -h for the options.')
    .action(run);
  addFlags(program);
  addSubcommands(program);
  return program
    .option('-v, --version', 'print the version')
    .on('option:version', printVersion)
    .helpOption('-h, --help', 'print this');
}
