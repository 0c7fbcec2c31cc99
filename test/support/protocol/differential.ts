// Plays scripts over UDP to a real scsynth, on a private JACK server, and to bin/tssynth.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import dgram from 'node:dgram';
import { EventEmitter, once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { decode, encode, type Message, type Reply } from '../packets.ts';
import { recordingOf } from './replay.ts';
import { CLIENT_COUNT, expectSameTranscript, formatTranscript, type Opener, play, type Script } from './script.ts';

const TSSYNTH = [process.execPath, fileURLToPath(new URL('../../../bin/tssynth', import.meta.url)), '-H', 'null'];
const env = { ...process.env, JACK_DEFAULT_SERVER: `tssynth-protocol-${process.pid}`, JACK_NO_START_SERVER: '1' };
const FLAGS = { maxNodes: '-n', maxDefs: '-d', maxLogins: '-l' };
/** The harness's own /sync ids start here. */
const FIRST_SYNC = 1_000_000;
/** Both servers print a line for an unknown command, which marks the end of a step's output. */
const END_MARK = '/end_of_output';

/** The harness's own packets under /dumpOSC, and complaints about a loaded machine. */
const NOISE = /^\[ "\/sync", \d{7} \]$|^Jack|xrun|dropout/i;

async function stop(child: ChildProcess) {
  if (child.exitCode === null && child.signalCode === null && child.kill()) await once(child, 'exit');
}

async function openSocket() {
  const socket = dgram.createSocket({ type: 'udp4', recvBufferSize: 1 << 22 });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  return socket;
}

async function freePort() {
  const socket = await openSocket();
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}

function opener([program, ...args]: string[]): Opener {
  return async ({ limits = {}, restricted }, folder) => {
    const sockets = await Promise.all(Array.from({ length: CLIENT_COUNT }, openSocket));
    const port = await freePort();
    const flags = Object.entries(limits).flatMap(([name, value]) => [FLAGS[name], String(value)]);
    flags.push('-u', String(port), '-R', '0', '-D', '0', '-i', '0', '-o', '2', ...(restricted ? ['-P', folder] : []));
    const child = spawn(program, [...args, ...flags], { env, stdio: ['ignore', 'pipe', 'ignore'] });

    const changes = new EventEmitter();
    const lines: string[] = [];
    const inboxes = sockets.map((): Reply[] => []);
    let ended = false;
    const note = <Item>(list: Item[], item: Item) => changes.emit('change', list.push(item));
    createInterface(child.stdout).on('line', (line) => note(lines, line));
    for (const [client, socket] of sockets.entries())
      socket.on('message', (bytes) => note(inboxes[client], decode(bytes)));
    child.on('error', (error) => note(lines, error.message));
    child.on('close', () => {
      ended = true;
      changes.emit('change');
    });
    async function until(holds: () => boolean) {
      while (!holds()) {
        if (ended) throw new Error(`${program} ended: ${lines.slice(-5).join('\n')}`);
        await once(changes, 'change');
      }
    }

    const send = (packet: Message | Uint8Array, from: number) => sockets[from].send(encode(packet), port, '127.0.0.1');
    const isOwnSync = ([address, , id]: Reply) => address === '/synced' && Number(id) >= FIRST_SYNC;
    let syncId = FIRST_SYNC;
    async function sync(clients: number[]) {
      const id = ++syncId;
      for (const client of clients) send(['/sync', id], client);
      await until(() =>
        clients.every((client) => inboxes[client].some((reply) => isOwnSync(reply) && reply[2] === id)),
      );
    }
    async function takeOutput() {
      send([END_MARK], 0);
      await until(() => lines.some((line) => line.includes(`${END_MARK} Command not found`)));
      await sync([0]);
      return lines.splice(0).filter((line) => !line.includes(END_MARK) && !NOISE.test(line));
    }
    await until(() => lines.some((line) => line.includes('server ready')));

    return {
      async ask(packet, from, prints) {
        if (prints) await takeOutput();
        for (const inbox of inboxes) inbox.length = 0;
        send(packet, from);
        // The second round waits for commands that completion messages started.
        await sync([from]);
        await sync([...sockets.keys()]);
        const replies = inboxes.map((inbox) => inbox.filter((reply) => !isOwnSync(reply)));
        return { replies, printed: prints ? await takeOutput() : [] };
      },
      async close() {
        for (const socket of sockets) socket.close();
        await stop(child);
      },
    };
  };
}

/** Declares a test for each script, which compares the two servers and checks scsynth's recorded transcript. */
export function testAgainstScsynth(scripts: readonly Script[]) {
  let jack: ChildProcess;
  beforeAll(async () => {
    jack = spawn('jackd', ['-r', '-d', 'dummy', '-r', '48000', '-p', '512'], { env, stdio: 'ignore' });
    await promisify(execFile)('jack_wait', ['-w', '-t', '30'], { env });
  });
  afterAll(() => stop(jack));

  test.each(scripts)('$name', async (script) => {
    const [{ transcript: theirs }, ours] = await Promise.all([
      play(script, opener(['scsynth'])),
      play(script, opener(TSSYNTH)),
    ]);
    await expect(formatTranscript(theirs)).toMatchFileSnapshot(fileURLToPath(recordingOf(script)));
    expectSameTranscript(ours, theirs);
  });
}
