// What a patch says: its output events go to the clients, and its console to the log.

import type { Clients } from '../../../core/engine/clients.ts';
import { type Log, Verbosity } from '../../../core/engine/log.ts';
import type { Synth } from '../../../core/engine/node.ts';
import type { Memory } from '../../../core/memory/memory.ts';
import { MESSAGE_HEADER_BYTES, StateField } from '../layout.ts';
import type { LinkedPatch, Outlet } from './code.ts';
import { shortest } from './parameter.ts';
import { readSlot } from './slots.ts';

interface Parts {
  readonly machine: { readonly memory: Memory };
  readonly clients: Clients;
  readonly log: Log;
}

function notify(clients: Clients, synth: Synth, outlet: Outlet, values: readonly (number | string)[]): void {
  const message = clients.message('/tssynth/event').int(synth.id);
  message.string(outlet.endpoint as string);
  values.forEach((value, index) => {
    const { type } = outlet.slots[index];
    if (typeof value === 'string') message.string(value);
    else if (outlet.isMidi) for (const shift of [16, 8, 0]) message.int((value >> shift) & 0xff);
    else if (type === 'int32' || type === 'bool') message.int(value);
    else if (type === 'float32') message.float(value);
    else message.double(value);
  });
  clients.notify(message);
}

function textOf({ slots }: Outlet, values: readonly (number | string)[]): string {
  const words = values.map((value, index) => {
    const { type } = slots[index];
    return type === 'bool' ? value !== 0 : type === 'float32' ? shortest(value as number) : value;
  });
  return words.length === 1 ? String(words[0]) : `(${words.join(', ')})`;
}

export function sendOutbox({ machine, clients, log }: Parts, synth: Synth, { code }: LinkedPatch, state: number): void {
  const { memory } = machine;
  const start = state + code.outboxOffset;
  const end = start + memory.i32[(state + StateField.outboxUsed) >>> 2];
  let text = '';
  for (let at = start; at < end; ) {
    const outlet = code.outlets[memory.i32[at >>> 2]];
    const payload = at + MESSAGE_HEADER_BYTES;
    at += outlet.bytes;
    if (outlet.endpoint !== undefined && !clients.listening) continue;
    const values = outlet.slots.map((slot) => {
      const value = readSlot(memory, payload, slot);
      return slot.type === 'string' ? (code.strings[value] ?? '') : value;
    });
    if (outlet.endpoint === undefined) text += textOf(outlet, values);
    else notify(clients, synth, outlet, values);
  }
  if (text === '') return;
  for (const line of text.replace(/\n$/, '').split('\n')) log.line(`${synth.def.name}: ${line}`, Verbosity.warning);
}
