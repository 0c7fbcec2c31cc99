'use dsp';

// A synth's own bus, for feedback with a delay of one block. It has one at each rate, as wide as its first LocalIn.
import {
  controls,
  type Floats,
  floats,
  type Ints,
  ints,
  isBelow,
  perBlock,
  sharedInDef,
  signals,
  times,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { ownBlockCount } from '../../parts/buses.ts';
import { flushDenormal } from '../../parts/decay.ts';

interface LocalBus {
  readonly channels: readonly Floats[];
  /** The block in which it was last written. */
  readonly stamp: Ints;
}

function localBus(): LocalBus {
  return sharedInDef(`local bus ${unit.rate}`, () => {
    const readers = unit.def.ugens.filter(({ name, rate }) => name === 'LocalIn' && rate === unit.rate);
    const stamp = ints(1);
    stamp[0] = -1;
    return {
      channels: times(readers.length === 0 ? 0 : readers[0].outputs.length, () => floats(unit.blockSize)),
      stamp,
    };
  });
}

/** Gives its defaults until the bus is written. A second LocalIn at the same rate is silent. */
export const LocalIn = ugen({
  inputs: { default: controls },
  outputs: 'any',
  setup(inputs) {
    if (sharedInDef(`local reader ${unit.rate}`, () => inputs) !== inputs) return () => 0;
    const { channels, stamp } = localBus();
    const isWritten = perBlock(() => isBelow(ownBlockCount() - stamp[0], 2));
    return () =>
      channels.map((samples, channel) => {
        const sample = samples[unit.sampleIndex];
        return isWritten ? sample : channel < inputs.default.length ? inputs.default[channel] : 0;
      });
  },
});

/** Does nothing unless it has as many channels as the bus. */
export const LocalOut = ugen({
  inputs: { channels: signals },
  outputs: 0,
  first: 'none',
  setup(inputs) {
    const { channels, stamp } = localBus();
    if (channels.length !== inputs.channels.length) return () => {};
    const isFresh = perBlock(() => {
      const isStamped = stamp[0] === ownBlockCount();
      stamp[0] = ownBlockCount();
      return isStamped;
    });
    return () => {
      channels.forEach((samples, channel) => {
        const before = samples[unit.sampleIndex];
        samples[unit.sampleIndex] = flushDenormal((isFresh ? before : 0) + inputs.channels[channel]);
      });
    };
  },
});
