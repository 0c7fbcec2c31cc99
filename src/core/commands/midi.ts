// MIDI for the synths that take events.

import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import { post } from '../engine/events.ts';
import type { Node } from '../engine/node.ts';
import type { OscReader } from '../osc/reader.ts';
import { readNode, wrongType } from './arguments.ts';

const FIRST_STATUS = 0x80;

function* bytesIn(args: OscReader): Generator<number> {
  while (args.more) {
    if (args.tag === 'b') yield* args.blob() ?? [];
    else if (args.atNumber) yield args.int();
    else throw wrongType('MIDI bytes, as numbers or in a blob');
  }
}

function dataBytesOf(status: number): number {
  if (status === 0xf0) throw new CommandError('it takes no system-exclusive messages');
  if (status >= 0xf0) return status === 0xf2 ? 2 : status === 0xf1 || status === 0xf3 ? 1 : 0;
  return status >= 0xc0 && status < 0xe0 ? 1 : 2;
}

/** Each as three bytes, the status highest. A short message may come padded to that length. */
function readMessages(args: OscReader): number[] {
  const messages: number[][] = [];
  for (const byte of bytesIn(args)) {
    const last = messages.at(-1);
    if (byte < 0 || byte > 0xff) throw new CommandError(`${byte} is not a byte`);
    if (byte >= FIRST_STATUS) messages.push([byte]);
    else if (last && last.length < 3) last.push(byte);
    else throw new CommandError(`a MIDI message starts with a status byte (128 to 255), not ${byte}`);
  }
  if (messages.length === 0) throw new CommandError('needs a MIDI message');
  return messages.map(([status, ...data]) => {
    const count = dataBytesOf(status);
    if (data.length < count) throw new CommandError(`status ${status} needs ${count} data bytes (0 to 127)`);
    return (status << 16) | ((data[0] ?? 0) << 8) | (data[1] ?? 0);
  });
}

const takesMidi = ({ def, queue }: Node): boolean => queue !== undefined && def?.body.attachment?.takesMidi !== false;

function sendMidi({ tree }: Engine, args: OscReader): void {
  const node = readNode(tree, args);
  if (node.def && !takesMidi(node)) throw new CommandError(`synth ${node.id} (${node.def.name}) has no MIDI input`);
  const queues = node.family().flatMap(({ queue }) => queue ?? []);
  for (const midi of readMessages(args)) for (const queue of queues) post(queue, { frame: tree.eventFrame, midi });
}

export const midiCommands: readonly Command[] = [{ name: '/tssynth/midi', run: sendMidi }];
