// The control-bus commands.
import type { Buses } from '../engine/buses.ts';
import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import type { Client } from '../engine/host.ts';
import type { OscReader } from '../osc/reader.ts';

function checkRange({ controls }: Buses, first: number, count: number): void {
  if (first >= 0 && count > 0 && first + count <= controls.length) return;
  const asked = count === 1 ? `bus ${first}` : `${count} buses from ${first}`;
  throw new CommandError(`index out of range: ${asked}, of ${controls.length} control buses (-c)`);
}

function set({ buses }: Engine, args: OscReader): void {
  while (args.has(2)) {
    const bus = args.int();
    checkRange(buses, bus, 1);
    buses.setControl(bus, args.readNumber(0, 'f'));
  }
}

function setRuns({ buses }: Engine, args: OscReader): void {
  while (args.more) {
    const first = args.int();
    const count = args.int();
    checkRange(buses, first, count);
    for (let bus = first; bus < first + count && args.more; bus++) buses.setControl(bus, args.readNumber(0, 'f'));
  }
}

/** Unlike the others, it clips a range to the buses that exist. */
function fill({ buses }: Engine, args: OscReader): void {
  while (args.has(3)) {
    const first = args.int();
    const end = Math.min(first + args.int(), buses.controls.length);
    const value = args.readNumber(0, 'f');
    for (let bus = Math.max(first, 0); bus < end; bus++) buses.setControl(bus, value);
  }
}

function get({ buses, clients }: Engine, args: OscReader, client: Client): void {
  const message = clients.message('/c_set');
  while (args.more) {
    const bus = args.int();
    checkRange(buses, bus, 1);
    message.int(bus).float(buses.controls[bus]);
  }
  clients.reply(client, message);
}

function getRuns({ buses, clients }: Engine, args: OscReader, client: Client): void {
  const message = clients.message('/c_setn');
  while (args.more) {
    const first = args.int();
    const count = args.int();
    checkRange(buses, first, count);
    clients.checkReplySize(client, message.size + 5 * count);
    message.int(first).int(count);
    for (let bus = first; bus < first + count; bus++) message.float(buses.controls[bus]);
  }
  clients.reply(client, message);
}

/** A synth that reads a bus never runs ahead of the score. */
const reach = (): readonly number[] => [];

export const busCommands: readonly Command[] = [
  { name: '/c_set', number: 25, run: set, reach },
  { name: '/c_setn', number: 26, run: setRuns, reach },
  { name: '/c_fill', number: 27, run: fill, reach },
  { name: '/c_get', number: 40, run: get },
  { name: '/c_getn', number: 41, run: getRuns },
];
