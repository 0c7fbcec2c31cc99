import packageJson from '../../../package.json' with { type: 'json' };
import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import { type Client, followsScore } from '../engine/host.ts';
import type { OscReader } from '../osc/reader.ts';

const MAX_INT32 = 2 ** 31 - 1;

function notify({ clients, dispatcher, options }: Engine, args: OscReader, client: Client): void {
  // /error does not silence these failures: sclang's boot waits for them.
  try {
    if (args.int() !== 0) {
      const id = clients.logIn(client, args.int(-1));
      clients.reply(client, clients.message('/done').string('/notify').int(id).int(options.maxLogins));
    } else {
      if (!clients.logOut(client)) throw new CommandError('not registered\n');
      clients.reply(client, clients.message('/done').string('/notify'));
    }
  } catch (error) {
    dispatcher.fail(client, '/notify', error);
  }
}

function status({ clients, tree, defs, host, options }: Engine, _args: OscReader, client: Client): void {
  const load = host.load();
  const message = clients.message('/status.reply').int(1);
  message.int(tree.unitCount).int(tree.synthCount).int(tree.groupCount).int(defs.size);
  message.float(load.averageCpu).float(load.peakCpu).double(options.sampleRate).double(load.actualSampleRate);
  clients.reply(client, message);
}

function quit({ clients, dispatcher, host, options, streams, tasks }: Engine, _args: OscReader, client: Client): void {
  // A score plays on past /quit.
  if (options.realTime) tasks.enqueue(streams.finish(), 0);
  dispatcher.afterCommands(() => {
    clients.reply(client, clients.message('/done').string('/quit'));
    host.quit();
  });
}

function sync({ clients, dispatcher, errands }: Engine, args: OscReader, client: Client): void {
  const id = args.int();
  const reply = (): void => clients.reply(client, clients.message('/synced').int(id));
  dispatcher.afterCommands(() => errands.after(client, reply));
}

/** Clients pick their dialect by the first four values. The last two are free text, and say who we are. */
function version({ clients, options }: Engine, _args: OscReader, client: Client): void {
  const [major, minor] = options.compat.split('.').map(Number);
  const message = clients.message('/version.reply').string('scsynth').int(major).int(minor).string('.0');
  clients.reply(client, message.string(packageJson.name).string(packageJson.version));
}

function rtMemoryStatus({ clients, machine }: Engine, _args: OscReader, client: Client): void {
  const free = machine.heap.unused;
  const message = clients.message('/rtMemoryStatus.reply');
  clients.reply(client, message.int(Math.min(free, MAX_INT32)).int(Math.min(machine.heap.largestFree(), MAX_INT32)));
}

function setErrorMode({ dispatcher }: Engine, args: OscReader): void {
  const mode = args.int();
  if (mode === -1) dispatcher.muted++;
  else if (mode === -2) dispatcher.muted--;
  else if (mode === 0 || mode === 1) dispatcher.reportErrors = mode === 1;
}

function dumpOsc({ dispatcher }: Engine, args: OscReader): void {
  dispatcher.dumpMode = args.int();
}

function pluginCommand(_engine: Engine, args: OscReader): void {
  throw new CommandError(`there is no plug-in command '${args.string() ?? ''}'`);
}

/** A score ends with its last bundle, so this only marks a time. */
function nrtEnd({ options }: Engine): void {
  if (!followsScore(options)) throw new CommandError('Command not found');
}

export const serverCommands: readonly Command[] = [
  { name: '/none', number: 0, run: () => {} },
  { name: '/notify', number: 1, run: notify },
  { name: '/status', number: 2, run: status },
  { name: '/quit', number: 3, run: quit },
  { name: '/cmd', number: 4, run: pluginCommand },
  { name: '/dumpOSC', number: 39, run: dumpOsc },
  { name: '/clearSched', number: 51, run: (engine) => engine.dispatcher.scheduler.clear() },
  { name: '/sync', number: 52, run: sync },
  { name: '/error', number: 58, run: setErrorMode },
  { name: '/version', number: 64, run: version },
  { name: '/rtMemoryStatus', number: 65, run: rtMemoryStatus },
  { name: '/nrt_end', run: nrtEnd },
];
