// Checks the controls that a piece gives a synth, and turns them into a command's arguments.
import type { Argument } from '../../core/pieces/messages.ts';
import { naming } from '../builder/errors.ts';
import { isList } from '../checks.ts';
import { shown } from '../shown.ts';
import { checkControls } from '../synth-messages.ts';
import type { Backend } from './backend.ts';
import type { Shelved } from './def-shelf.ts';
import type { Allotment } from './pools.ts';
import type { Port } from './ports.ts';
import type { Settings } from './types.ts';

/** What a bus's or a buffer's handle stands for. */
export interface Held {
  readonly allotment: Allotment;
  readonly channels: number;
  readonly label: string;
  /** The warnings that have been given about it. */
  readonly told: Set<string>;
}

export const HELD = new WeakMap<object, Held>();

export interface Checked {
  readonly allotments: readonly Allotment[];
  /** Names and values in turn. */
  pairs(): Argument[];
}

type Value = number | (() => number | string);

const channelsIn = (count: number): string => `${count} ${count === 1 ? 'channel' : 'channels'}`;
const busOf = (kind: string): string => (kind === 'audio' ? 'an audio bus' : 'a control bus');

function refusal(value: unknown): TypeError {
  const wanted = `it must be a number, a bus, a buffer or a list of those, not ${shown(value)}`;
  if (value instanceof Promise) return new TypeError(`${wanted}; await it first`);
  if (typeof value !== 'string') return new TypeError(wanted);
  const note = /^[a-g][#b]*\d$/i.test(value) ? value : 'A4';
  return new TypeError(`${wanted}; for a note use hz('${note}'), and for a bus what audioBus() or controlBus() gives`);
}

/** A def that takes the control as a bus gets the number. Any other control follows the bus, a channel in each place. */
function valuesOfBus({ allotment, channels }: Held, { uses, length }: Port): Value[] {
  const { kind } = allotment;
  const asBus = uses.filter((use) => use.kind !== 'buffer');
  if (asBus.length === 0) {
    if (uses.length > 0 && kind === 'audio') throw new Error(`its ${uses[0].ugen} takes a buffer, not an audio bus`);
    if (channels > length) throw new Error(`it holds ${length}, so it cannot follow a bus of ${channelsIn(channels)}`);
    return Array.from({ length: channels }, (_, channel) => () => `${kind[0]}${allotment.index + channel}`);
  }
  const ofKind = asBus.filter((use) => use.kind === kind);
  if (ofKind.length === 0) throw new Error(`its ${asBus[0].ugen} takes ${busOf(asBus[0].kind)}, not ${busOf(kind)}`);
  const wide = ofKind.find((use) => use.channels !== undefined && use.channels > channels);
  if (wide?.channels) {
    throw new Error(
      `its ${wide.ugen} has ${channelsIn(wide.channels)}, but the bus has ${channels}; use ${kind}Bus(${wide.channels})`,
    );
  }
  return [() => allotment.index];
}

function misfitOf({ allotment, channels, label }: Held, { uses }: Port): string | undefined {
  const bus = uses.find(({ kind }) => kind !== 'buffer');
  if (bus) throw new Error(`its ${bus.ugen} takes ${busOf(bus.kind)}, not a buffer`);
  const use = uses.find((each) => each.channels !== undefined && each.channels !== channels);
  return use && `buffer ${allotment.index} (${label}) has ${channelsIn(channels)}, but ${use.ugen} has ${use.channels}`;
}

export function checkSettings({ def, ports }: Shelved, settings: Settings, { pools, log }: Backend): Checked {
  checkControls(def, settings as Record<string, number>);
  const allotments: Allotment[] = [];

  function valuesOf(item: unknown, port: Port): Value[] {
    if (typeof item === 'number' && !Number.isNaN(item)) return [item];
    const held = HELD.get(item as object);
    if (!held) throw refusal(item);
    const { allotment, told } = held;
    const what = allotment.kind === 'buffer' ? 'buffer' : 'bus';
    if (allotment.pools !== pools) throw new Error(`the ${what} belongs to another stage`);
    if (allotment.isFreed) throw new Error(`the ${what} has been freed`);
    allotments.push(allotment);
    if (what === 'bus') return valuesOfBus(held, port);
    const misfit = misfitOf(held, port);
    if (misfit && !told.has(def.name)) log(`WARNING: synthdef '${def.name}': ${misfit}`);
    if (misfit) told.add(def.name);
    return [allotment.index];
  }

  const controls = Object.entries(settings).flatMap(([name, setting]) => {
    if (setting === undefined) return [];
    const port = ports.get(name) as Port;
    return naming(`synthdef '${def.name}', control '${name}'`, () => {
      const values = (isList(setting) ? Array.from<unknown>(setting) : [setting]).flatMap((item) =>
        valuesOf(item, port),
      );
      if (values.length === 0) throw new Error('the list is empty');
      // The server would write the rest into the controls that follow.
      if (values.length > port.length) throw new Error(`it holds ${port.length}, not ${values.length} values`);
      return { name, values };
    });
  });
  const resolved = (value: Value): number | string => (typeof value === 'number' ? value : value());
  return {
    allotments,
    pairs: () =>
      controls.flatMap(({ name, values }) => [name, values.length === 1 ? resolved(values[0]) : values.map(resolved)]),
  };
}
