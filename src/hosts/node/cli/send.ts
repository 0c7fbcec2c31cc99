import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Argument, Reply } from '../../../core/pieces/messages.ts';
import { systemPath } from '../files/byte-paths.ts';
import { causeOf } from '../files/disk.ts';
import { type Client, CommandError, connect } from '../library/connect.ts';
import type { SendFlags } from './subcommand-flags.ts';
import { onStopSignal, print } from './terminal.ts';
import { jsonText, messageText, type Shown, shortestFloat } from './wording.ts';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^([+-]?)inf$/;
/** The longest that a timer waits. */
const MAX_MS = 2 ** 31 - 1;

function argumentOf(word: string): Argument {
  if (NUMBER.test(word)) return Number(word);
  if (INFINITY.test(word)) return Number(word.replace(INFINITY, '$1Infinity'));
  if (/^".*"$/s.test(word)) return word.slice(1, -1);
  if (!word.startsWith('@')) return word;
  try {
    return readFileSync(systemPath(word.slice(1)));
  } catch (error) {
    throw new Error(`'${word.slice(1)}' could not be read: ${causeOf(error)}`);
  }
}

/** The words `[` and `]` enclose an array. */
export function argumentsOf(words: readonly string[]): Argument[] {
  const open: Argument[][] = [[]];
  for (const word of words) {
    const current = open[open.length - 1];
    if (word === '[') {
      open.push([]);
      current.push(open[open.length - 1]);
    } else if (word !== ']') current.push(argumentOf(word));
    else if (open.length > 1) open.pop();
    else throw new Error('there is a ] with no [ before it');
  }
  if (open.length > 1) throw new Error('there is a [ with no ] after it');
  return open[0];
}

function shown(value: Argument): Shown {
  if (Array.isArray(value)) return value.map(shown);
  return typeof value === 'number' ? shortestFloat(value) : value;
}

function printReply({ address, args }: Reply, asJson: boolean): void {
  print(asJson ? jsonText([address, ...args.map(shown)]) : messageText(address, args.map(shown)));
}

/** Tells whether the server took the command. Its /fail is printed as any other reply is. */
async function converse(client: Client, address: string, args: Argument[], flags: SendFlags): Promise<boolean> {
  // Notifications go only to those who are logged in, and so does scsynth's answer to /n_query.
  if ((flags.listen !== undefined || address === '/n_query') && address !== '/notify') await client.call('/notify', 1);
  let hasFailed = false;
  const stopPrinting = client.on('*', (reply) => {
    hasFailed ||= reply.address === '/fail';
    printReply(reply, flags.json === true);
  });
  try {
    await client.call(address, ...args);
    if (flags.listen !== undefined && address !== '/quit') await listen(flags.listen);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    hasFailed = true;
  } finally {
    stopPrinting();
  }
  return !hasFailed;
}

/** Ctrl-C ends it early, and the login is still given up. */
async function listen(seconds: number): Promise<void> {
  const stopper = new AbortController();
  onStopSignal(() => stopper.abort());
  await sleep(Math.min(1000 * seconds, MAX_MS), undefined, { signal: stopper.signal }).catch(() => {});
}

/** `tssynth send` */
export async function send(address: string, words: readonly string[], flags: SendFlags): Promise<boolean> {
  if (!/^\/\S*$/.test(address))
    throw new Error(`a command is one word that starts with /, such as /status, not '${address}'`);
  if (flags.password !== undefined && flags.tcp === undefined) throw new Error('a password (-p) needs TCP (-t)');
  const args = argumentsOf(words);
  const { host, password, timeout } = flags;
  const protocol = flags.tcp === undefined ? 'udp' : 'tcp';
  const client = await connect({ host, port: flags.tcp ?? flags.udp, protocol, password, timeout });
  try {
    return await converse(client, address, args, flags);
  } finally {
    await client.close();
  }
}
