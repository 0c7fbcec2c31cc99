// The buses and buffers that a piece holds.
import { CHANNELS, check, checkOptions, isList, rule, TIME } from '../checks.ts';
import type { Backend } from './backend.ts';
import type { Allotment } from './pools.ts';
import { HELD } from './settings.ts';
import { contentsOf } from './sounds.ts';
import type { BufferSource, Bus, ControlBus, SoundBuffer, When } from './types.ts';

/** Checks a `When`, and gives its time. */
export type Timer = (when: When) => number;

const isNumber = (value: unknown): boolean => typeof value === 'number' && !Number.isNaN(value);

function freeing(backend: Backend, allotment: Allotment, timeOf: Timer): (when?: When) => void {
  return (when = {}) => {
    checkOptions(when, { at: TIME });
    const time = when.at === undefined ? undefined : timeOf(when);
    if (allotment.isFreed) return;
    allotment.isFreed = true;
    backend.free(allotment, time);
  };
}

function busOf(backend: Backend, allotment: Allotment, timeOf: Timer): Bus {
  const bus: Bus = {
    rate: allotment.kind === 'audio' ? 'audio' : 'control',
    channels: allotment.size,
    get index() {
      return backend.settled().then(() => allotment.index);
    },
    free: freeing(backend, allotment, timeOf),
  };
  HELD.set(bus, { allotment, channels: allotment.size, label: 'a bus', told: new Set() });
  return bus;
}

export function audioBus(backend: Backend, channels: number, timeOf: Timer): Bus {
  check("a bus's channels", channels, CHANNELS);
  return busOf(backend, backend.allot('audio', channels), timeOf);
}

export function controlBus(backend: Backend, channels: number, timeOf: Timer): ControlBus {
  check("a bus's channels", channels, CHANNELS);
  const allotment = backend.allot('control', channels);
  const VALUES = rule(`a number, or a list of ${channels}`, (value) =>
    isList(value) ? value.length === channels && Array.from(value).every(isNumber) : isNumber(value),
  );
  const set: ControlBus['set'] = (values, when = {}) => {
    check("a bus's value", values, VALUES);
    if (allotment.isFreed) throw new Error('the bus has been freed');
    const time = timeOf(when);
    const list = typeof values === 'number' ? new Array<number>(channels).fill(values) : Array.from(values);
    allotment.lastUse = Math.max(allotment.lastUse, time);
    backend.send(time, () => [['/c_setn', allotment.index, channels, ...list]]);
  };
  return Object.assign(busOf(backend, allotment, timeOf), { rate: 'control' as const, set });
}

export async function buffer(backend: Backend, source: BufferSource, timeOf: Timer): Promise<SoundBuffer> {
  const opening = contentsOf(source, backend.files);
  const { allotment, sampleRate } = await backend.fill(opening);
  const { frames, channels, label } = await opening;
  const free = freeing(backend, allotment, timeOf);
  const handle = { index: allotment.index, frames, channels, sampleRate, duration: frames / sampleRate, free };
  HELD.set(handle, { allotment, channels, label, told: new Set() });
  return handle;
}
