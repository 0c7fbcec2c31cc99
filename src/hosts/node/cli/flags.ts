import { availableParallelism } from 'node:os';
import { type Command, Option } from 'commander';
import { DEFAULT_OPTIONS, type EngineOptions } from '../../../core/engine/host.ts';
import { RELEASES, type Release } from '../../../core/releases.ts';
import { releaseFor } from '../compat.ts';
import { DEFAULT_CLIP_LEVEL } from '../server/options.ts';
import { pathsIn } from '../user-ugens/places.ts';
import { addOrigin, clipLevel, integer, type Parser, powerOfTwo, wholeNumber } from './values.ts';

/** scsynth's flags, under the names that commander gives them. */
export interface Flags {
  readonly u?: number;
  readonly t?: number;
  readonly watch?: true;
  readonly http?: number;
  readonly httpOrigin?: readonly string[];
  readonly B: string;
  readonly p?: string;
  readonly P?: string;
  readonly l: number;
  readonly H?: readonly string[];
  readonly listDevices?: true;
  readonly i: number;
  readonly o: number;
  readonly S: number;
  readonly Z: number;
  readonly ahead?: number;
  readonly s: number;
  readonly N?: readonly string[];
  readonly z: number;
  readonly a: number;
  readonly c: number;
  readonly b: number;
  readonly n: number;
  readonly d: number;
  readonly r: number;
  readonly compat?: Release;
  readonly T?: number;
  readonly D: number;
  readonly U?: readonly string[];
  readonly V: number;
  readonly L?: true;
}

export const MAX_SAMPLE_RATE = 10_000_000;
const MAX_COUNT = 1 << 24;
const MAX_AHEAD = 1 << 16;
const port = integer(0, 65535);
const int32 = integer(-(2 ** 31), 2 ** 31 - 1);
const count = integer(1, MAX_COUNT);
const roundedCount = powerOfTwo(1, MAX_COUNT);

const addFolders = (list: string, earlier: readonly string[] = []): string[] => [...earlier, ...pathsIn(list)];

function numeric(flag: string, description: string, parse: Parser, initial?: number): Option {
  return new Option(flag, description).argParser(parse).default(initial);
}

function groups(): Record<string, Option[]> {
  const defaults = DEFAULT_OPTIONS;
  const clip = DEFAULT_CLIP_LEVEL;
  return {
    'Serving:': [
      numeric('-u <port>', 'UDP port; 0 takes any free one', port),
      numeric('-t <port>', 'TCP port; 0 takes any free one', port),
      new Option('--watch', 'reload your UGens, and a SOUL patch in its running synths, when a file is saved'),
      numeric('--http <port>', 'port on 127.0.0.1 for the monitor page and OSC over WebSocket', port),
      new Option('--http-origin <origin>', "let another site's pages use the WebSocket").argParser(addOrigin),
      new Option('-B <address>', 'address to listen on; 0.0.0.0 for all').default('127.0.0.1'),
      new Option('-p <password>', 'password that TCP and WebSocket clients must send first'),
      numeric('-l <count>', 'most logins, and most TCP connections', roundedCount, defaults.maxLogins),
    ],
    'Audio device:': [
      new Option('-H <name...>', 'device, or input and output devices; null for none'),
      new Option('--list-devices', 'print the names that -H takes'),
      numeric('-S <hertz>', "sample rate; 0 for the device's own", integer(0, MAX_SAMPLE_RATE), 0),
      numeric('-Z <frames>', "device's buffer size; 0 to let us choose", powerOfTwo(0, 8192), 0),
      numeric(
        '--ahead <frames>',
        'render this far ahead of the device: later, but safer from dropouts',
        wholeNumber(0, MAX_AHEAD),
      ),
      numeric('-s <level>', 'level at which output is clipped; 0 for none', clipLevel).default(clip, `${clip}`),
    ],
    'Rendering:': [
      new Option('-N <argument...>', 'render offline: SCORE INPUT OUTPUT RATE HEADER FORMAT, with _ for no file'),
    ],
    'Engine:': [
      numeric('-i <count>', 'input channels', integer(0, MAX_COUNT), defaults.inputs),
      numeric('-o <count>', 'output channels', integer(0, MAX_COUNT), defaults.outputs),
      numeric('-z <frames>', 'block size', powerOfTwo(1, 1 << 16), defaults.blockSize),
      numeric('-a <count>', 'audio buses', count, defaults.audioBuses),
      numeric('-c <count>', 'control buses', count, defaults.controlBuses),
      numeric('-b <count>', 'buffers', roundedCount, defaults.buffers),
      numeric('-n <count>', 'most nodes', roundedCount, defaults.maxNodes),
      numeric('-d <count>', 'most synthdefs', roundedCount, defaults.maxDefs),
      numeric('-r <count>', 'random generators', count, defaults.randomGenerators),
      new Option('--compat <release>', 'sound as this scsynth does; without it, TSSYNTH_COMPAT or 3.13').choices(
        RELEASES,
      ),
      numeric('-T <count>', 'threads that render; without it, one live and one for each core offline', integer(1, 64)),
      numeric('-D <0|1>', 'load the bundled and your own synthdefs', int32, 1),
      new Option('-U <folders>', "load the UGens in these folders' 'use dsp' files").argParser(addFolders),
      new Option('-P <folder>', "confine clients' file commands to this folder"),
      numeric('-V <level>', 'verbosity; -1 hides information, -2 warnings too', int32, defaults.verbosity),
    ],
    'Accepted for compatibility, with no effect:': [
      numeric('-m <kilobytes>', 'real-time memory, which grows as needed', int32, 8192),
      numeric('-w <count>', 'wire buffers, which grow as needed', int32, 64),
      numeric('-R <0|1>', 'publish with Zeroconf', int32, 1),
      new Option('-L', 'lock memory'),
      new Option('-C <0|1>', "supernova's choice of clock"),
      new Option('-I <streams>', 'Core Audio input streams'),
      new Option('-O <streams>', 'Core Audio output streams'),
    ],
  };
}

export function addFlags(program: Command): void {
  for (const [heading, options] of Object.entries(groups())) {
    for (const option of options) program.addOption(option.helpGroup(heading));
  }
}

/** Those of the server's flags that have these letters or long names, for a subcommand. */
export function flagsNamed(letters: string, ...names: string[]): Option[] {
  return Object.entries(groups())
    .flatMap(([heading, options]) => options.map((option) => option.helpGroup(heading)))
    .filter((option) => (option.short ? letters.includes(option.short[1]) : names.includes(option.name())));
}

export const threadsOf = (flags: Flags): number => flags.T ?? (flags.N ? availableParallelism() : 1);

/** The engine's settings that are the same live and offline. */
export function engineSettings(flags: Flags): Omit<EngineOptions, 'sampleRate' | 'realTime' | 'epoch' | 'seed'> {
  return {
    blockSize: flags.z,
    outputs: flags.o,
    inputs: flags.i,
    audioBuses: flags.a,
    controlBuses: flags.c,
    buffers: flags.b,
    randomGenerators: flags.r,
    compat: releaseFor(flags.compat),
    maxNodes: flags.n,
    maxDefs: flags.d,
    maxLogins: flags.l,
    threads: threadsOf(flags),
    verbosity: flags.V,
    watchesFiles: flags.watch,
  };
}
