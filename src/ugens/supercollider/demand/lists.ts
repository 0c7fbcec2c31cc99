'use dsp';

// Streams that go through a list. An item that is a stream itself is played to its end.
import {
  constantOf,
  controls,
  type f32,
  held,
  i32,
  ints,
  isAudio,
  isStream,
  output,
  pick,
  pull,
  reset,
  type Signal,
  type Stream,
  ugen,
} from '../../../core/dsp/index.ts';
import { CONSTANT, type SynthDef, type UGenSpec } from '../../../core/synthdef/types.ts';
import { randomBelow, randomUnit } from '../../parts/random.ts';
import { wrapInt } from '../../parts/ranges.ts';
import { END, hasEnded, type Length, lengthOf, retries, rounded, started } from './parts.ts';

/** How a list is gone through. */
interface Order {
  /** The index of the item whose turn it is. */
  current(): i32;
  advance(length: Length): void;
  restart(): void;
}

interface Quirks {
  /** Reads an item that is no stream. */
  readonly read?: (item: Signal) => f32;
  /** After this many items without a value it gives its last value again. */
  readonly patience?: number;
}

const pullAt = (list: readonly Signal[], index: i32): f32 =>
  list.some((item) => isStream(item) || isAudio(item)) ? pick(list, index, (item) => pull(item)) : list[index];

function listStream(repeats: Signal, list: readonly Signal[], order: Order, { read, patience }: Quirks = {}): Stream {
  const length = lengthOf(repeats);
  const isNested = list.some(isStream);
  const mayRetry = isNested ? retries(list) : (): boolean => false;
  let isNewItem = true;

  function nextOfFlatList(): f32 {
    if (length.isReached()) return END;
    const value = read === undefined ? pullAt(list, order.current()) : list[order.current()];
    order.advance(length);
    return value;
  }

  function nextOfNestedList(): f32 {
    for (let attempt: i32 = 0; !length.isReached(); attempt++) {
      const [value, isOpen] = pick(list, order.current(), (item): [f32, boolean] => {
        if (!isStream(item)) return [(read ?? pull)(item), false];
        if (isNewItem) reset(item);
        return [pull(item), true];
      });
      isNewItem = !isOpen || hasEnded(value);
      if (isNewItem) order.advance(length);
      if (!isOpen || !isNewItem) return value;
      if (patience !== undefined && attempt > patience) return output()[0];
      if (!mayRetry()) break;
    }
    return END;
  }

  return started({
    next(): f32 {
      length.begin();
      return isNested ? nextOfNestedList() : nextOfFlatList();
    },
    reset(): void {
      length.reset();
      isNewItem = true;
      order.restart();
    },
  });
}

/** From first to last, and round again. The length counts rounds, or else items. */
function inTurn(size: number, countsRounds: boolean): Order {
  let index: i32 = 0;
  return {
    current: () => index,
    advance(length): void {
      index = index + 1 < size ? index + 1 : 0;
      if (!countsRounds || index === 0) length.count();
    },
    restart(): void {
      index = 0;
    },
  };
}

/** Each item is drawn as soon as the one before has ended. */
function drawn(draw: (last: i32) => i32): Order {
  let index: i32 = 0;
  const restart = (): void => {
    index = draw(index);
  };
  return {
    current: () => index,
    advance(length): void {
      restart();
      length.count();
    },
    restart,
  };
}

const LIST = {
  rates: ['dr'],
  inputs: { repeats: 1, list: controls },
  check: ({ inputs }: UGenSpec): string | undefined =>
    inputs.length > 1 ? undefined : 'needs a list that is not empty',
} as const;

export const Dseq = ugen({
  ...LIST,
  setup: ({ repeats, list }) => listStream(repeats, list, inTurn(list.length, true), { patience: list.length + 1 }),
});

export const Dser = ugen({
  ...LIST,
  setup: ({ repeats, list }) => listStream(repeats, list, inTurn(list.length, false), { read: held }),
});

export const Drand = ugen({
  ...LIST,
  setup: ({ repeats, list }) =>
    listStream(
      repeats,
      list,
      drawn(() => randomBelow(list.length)),
    ),
});

/** Never the same item twice in a row. */
export const Dxrand = ugen({
  ...LIST,
  setup({ repeats, list }) {
    const another = (last: i32): i32 => {
      const index = randomBelow(list.length - 1);
      return index < last ? index : index + 1;
    };
    return listStream(repeats, list, drawn(another));
  },
});

/** Goes round the list in one random order, and shuffles it again when it is reset. */
export const Dshuf = ugen({
  ...LIST,
  setup({ repeats, list }) {
    const turn = inTurn(list.length, true);
    const indices = ints(list.length);
    for (let at: i32 = 0; at < list.length; at++) indices[at] = at;
    return listStream(repeats, list, {
      current: () => indices[turn.current()],
      advance: turn.advance,
      restart(): void {
        turn.restart();
        for (let at: i32 = 0; at < list.length - 1; at++) {
          const other = at + randomBelow(list.length - at);
          [indices[at], indices[other]] = [indices[other], indices[at]];
        }
      },
    });
  },
});

function checkWeights({ inputs }: UGenSpec, { constants }: SynthDef): string | undefined {
  const size = inputs[1].ugen === CONSTANT ? constants[inputs[1].index] : Number.NaN;
  return Number.isInteger(size) && size > 0 && size < inputs.length - 2 ? undefined : 'needs a weight for each item';
}

/** Draws by weights that should add up to 1. A draw beyond their sum repeats the item before. */
export const Dwrand = ugen({
  rates: ['dr'],
  inputs: { repeats: 1, size: 0, weightsAndList: controls },
  check: checkWeights,
  setup({ repeats, size, weightsAndList }) {
    const [weights, list] = [weightsAndList.slice(0, constantOf(size)), weightsAndList.slice(constantOf(size))];
    const weighted = (last: i32): i32 => {
      const target = randomUnit();
      let sum: f32 = 0;
      for (let index: i32 = 0; index < list.length; index++) {
        sum += weights[index];
        if (sum >= target) return index;
      }
      return last;
    };
    return listStream(repeats, list, drawn(weighted));
  },
});

const SWITCH = { ...LIST, inputs: { index: 0, list: controls } } as const;

const wrapped = (index: f32, list: readonly Signal[]): i32 => wrapInt(i32(rounded(index)), 0, list.length - 1);

/** Takes one value from the item that each index names. */
export const Dswitch1 = ugen({
  ...SWITCH,
  setup: ({ index, list }) => ({
    next(): f32 {
      const at = pull(index);
      return hasEnded(at) ? END : pullAt(list, wrapped(at, list));
    },
    reset(): void {
      for (const input of [index, ...list]) reset(input);
    },
  }),
});

/** Plays the item that each index names to its end. */
export const Dswitch = ugen({
  ...SWITCH,
  setup({ index, list }) {
    let current: i32 = wrapped(pull(index), list);
    return {
      next(): f32 {
        const value = pullAt(list, current);
        if (!hasEnded(value)) return value;
        const at = pull(index);
        if (hasEnded(at)) return END;
        const first = pullAt(list, wrapped(at, list));
        pick(list, current, (item) => reset(item));
        current = wrapped(at, list);
        return first;
      },
      reset(): void {
        for (const input of [index, ...list]) reset(input);
        current = wrapped(pull(index, 0), list);
      },
    };
  },
});
