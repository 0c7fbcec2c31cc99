// OSC commands that a score spells out.
import { COMMANDS } from '../../core/commands/index.ts';
import type { Paths } from '../../core/pieces/piece.ts';
import type { Message } from '../../core/pieces/score.ts';
import { pathFrom } from './resources.ts';
import type { Value } from './values.ts';

type Argument = Message[1];

const ADDRESSES = new Set(COMMANDS.map(({ name }) => name));

/** Which argument of a command is a path. */
const PATH_ARGUMENTS = new Map(
  Object.entries({
    '/d_load': 0,
    '/d_loadDir': 0,
    '/b_allocRead': 1,
    '/b_allocReadChannel': 1,
    '/b_read': 1,
    '/b_readChannel': 1,
    '/b_write': 1,
  }),
);

function readAtom(value: Value): number | string {
  if (value.type === 'string') return value.string('an argument') ?? '';
  return (value.type === 'number' ? value.float('an argument') : value.fail('expected a number or a string')) ?? 0;
}

export interface CommandSetting {
  /** The score's. */
  readonly path: string;
  readonly paths: Paths;
  readonly pluginCommands?: readonly string[];
}

export function readCommand(list: Value, { path, paths, pluginCommands }: CommandSetting): Message | undefined {
  if (list.type !== 'array') return list.fail('a command must be a list, such as ["/c_set", 0, 1]');
  const [first, ...rest] = list.list('a command');
  const address = first?.type === 'string' ? first.string('an address') : undefined;
  if (!address?.startsWith('/')) return (first ?? list).fail('a command starts with its address, such as "/c_set"');
  if (!ADDRESSES.has(address) && !pluginCommands?.includes(address))
    return first.fail(`there is no command "${address}"`);
  const args = rest.map((value, index): Argument => {
    if (value.type === 'array') return value.list('an array').map(readAtom);
    const atom = readAtom(value);
    const isPath = typeof atom === 'string' && PATH_ARGUMENTS.get(address) === index;
    return isPath ? paths.resolve(pathFrom(path, atom, paths)) : atom;
  });
  return [address, ...args];
}
