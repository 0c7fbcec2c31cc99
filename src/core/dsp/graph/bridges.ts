'use dsp';

// The units that carry sound between a def's own clock and the server's. Nothing is filtered: a sample from the server
// is held, and of those that go to it the first of every few is kept.
import type { Floats } from '../arrays.ts';
import { audioStamps, blockCount, firstBus } from '../buses.ts';
import { f32, type i32, isBelow, type Signal } from '../numbers.ts';
import { type Crossing, controls, signals, type UGen, ugen } from '../ugen.ts';
import { firstSample, held, onBlock, perBlock, samplesOf, server, unit } from '../unit.ts';
import { currentUnit } from './unit-trace.ts';

/** What a writer's inputs were in the ticks of one of the server's blocks. */
export interface Outbox {
  /** A row of `span` of the def's own samples for each input after the bus, and then one for the bus if that moves. */
  readonly rows: Floats;
  readonly span: number;
  /** The rows before the channels', for inputs that are read once a tick and followed in a line. */
  readonly lines: number;
  readonly channels: number;
  readonly isBusMoving: boolean;
  /** Its first bus in the current tick. */
  readonly bus: { get(): unknown; set(value: unknown): unknown };
  readonly mix: NonNullable<Crossing['mix']>;
}

const tickIndex = (): i32 => currentUnit().graph.ticks.index;

/** This tick's part of a row. */
const partOf = ({ rows, span }: Outbox, row: i32): Floats =>
  rows.window(row * span + tickIndex() * unit.blockSize, unit.blockSize);

/** Make it in `setup`. */
function lineThrough(input: Signal): () => f32 {
  let level: f32 = input;
  const line = perBlock(() => {
    const start = level;
    level = held(input);
    return { start, step: (level - start) * f32(unit.slopeFactor) };
  });
  return (): f32 => line.start + line.step * f32(unit.sampleIndex);
}

/** Takes a writer's inputs, and fills its outbox. */
export function sender(outbox: Outbox): UGen {
  return ugen({
    inputs: { bus: 0, values: signals },
    outputs: 0,
    first: 'none',
    setup({ bus, values }) {
      const first = firstBus(bus, outbox.channels, server.config.audioBuses);
      onBlock(() => {
        outbox.bus.set(first);
      });
      const sources = values.map((value, row) => (row < outbox.lines ? lineThrough(value) : (): f32 => value));
      if (outbox.isBusMoving) sources.push((): f32 => bus);
      const parts = sources.map((_, row) => perBlock(() => partOf(outbox, row)));
      return () => {
        parts.forEach((part, row) => {
          part[unit.sampleIndex] = sources[row]();
        });
      };
    },
  });
}

/** Make it in `setup`. It adds to what was read from a bus what the synth's earlier writers will leave there. */
function overhearing(earlier: readonly Outbox[], first: Signal, offset: number): (read: f32) => f32 {
  const { isFresh, writes } = perBlock(() => ({
    isFresh: audioStamps()[first + offset] === blockCount(),
    writes: earlier.map((outbox) => {
      const channel = first + offset - (outbox.bus.get() as i32);
      const isWritten = first >= 0 && isBelow(channel, outbox.channels);
      return { isWritten, samples: partOf(outbox, outbox.lines + channel), shares: partOf(outbox, 0) };
    }),
  }));
  return (read: f32): f32 => {
    let heard: f32 = read;
    let left: f32 = isFresh ? read : 0;
    earlier.forEach(({ mix }, at) => {
      const { isWritten, samples, shares } = writes[at];
      const mixed = mix(left, samples[unit.sampleIndex], shares[unit.sampleIndex]);
      left = isWritten ? mixed : left;
      heard = isWritten ? mixed : heard;
    });
    return heard;
  };
}

/** Takes a reader's bus and then its outputs, and gives each tick its part of them. */
export function receiver(oversample: number, earlier: readonly Outbox[]): UGen {
  const shift = Math.log2(oversample);
  return ugen({
    inputs: { bus: 0, channels: controls },
    outputs: 'any',
    setup({ bus, channels }) {
      firstSample(...channels);
      const { blockSize } = server;
      const start = perBlock(() => tickIndex() * blockSize);
      const readers = channels.map((channel): (() => f32) => {
        if (shift > 0) return (): f32 => samplesOf(channel)[(start + unit.sampleIndex) >> shift];
        const part = perBlock(() => samplesOf(channel).window(start, blockSize));
        return (): f32 => part[unit.sampleIndex];
      });
      if (earlier.length === 0) return () => readers.map((read) => read());
      const first = firstBus(bus, channels.length, server.config.audioBuses);
      const listeners = channels.map((_, offset) => overhearing(earlier, first, offset));
      return () => readers.map((read, offset) => listeners[offset](read()));
    },
  });
}
