import { isList } from '../checks.ts';
import { asList, type Channels, expand } from './channels.ts';
import { rateOf, type Source } from './draft.ts';
import { naming } from './errors.ts';
import { clip, explin, exprange, fold, lag, linexp, linlin, madd, range, wrap } from './scaling.ts';
import { BINARY_METHODS, type Signal, UNARY_METHODS, type Value } from './signal.ts';
import { makeUnits, operate } from './units.ts';

/** The methods that change the number of channels. Those that treat each channel alike are added below. */
class ChannelSignal {
  readonly channels: Channels;

  constructor(channels: Channels) {
    this.channels = channels;
  }

  get channelCount(): number {
    return asList(this.channels).length;
  }

  *[Symbol.iterator](): Iterator<Signal> {
    for (const channel of asList(this.channels)) yield signalOf(channel);
  }

  /** `signal * 2` would give NaN, and `signal > 0` false, without a word. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return 'a signal';
    throw new TypeError("JavaScript's operators do not work on a signal; use its methods, such as .mul(2) and .gt(0)");
  }

  channel(index: number): Signal {
    const channel = asList(this.channels)[index];
    if (channel === undefined)
      throw new RangeError(`a signal of ${this.channelCount} channels has no channel ${index}`);
    return signalOf(channel);
  }

  map(transform: (channel: Signal, index: number) => Value): Signal {
    return signalOf([...this].map((channel, index) => channelsOf(transform(channel, index))));
  }

  dup(count = 2): Signal {
    if (!Number.isInteger(count) || count < 1) throw new RangeError(`dup() takes a whole number above 0, not ${count}`);
    return signalOf(new Array<Channels>(count).fill(this.channels));
  }

  sum(): Signal {
    if (this.channelCount === 0) throw new Error('sum(): the signal has no channels');
    return [...this].reduce((total, channel) => total.add(channel));
  }

  splay(spread: Value = 1): Signal {
    const count = this.channelCount;
    const places = asList(this.channels).map((_, index) => (count === 1 ? 0 : (2 * index) / (count - 1) - 1));
    const scaled =
      typeof spread === 'number' ? places.map((x) => x * spread) : operate('mul', channelsOf(spread), places);
    const pairs = naming('splay()', () =>
      expand([asList(this.channels), scaled], ([sound, pos]) =>
        makeUnits('Pan2', rateOf(sound) === 'ar' ? 'ar' : 'kr', { in: sound, pos, level: count ** -0.5 }),
      ),
    );
    return signalOf(pairs).sum();
  }
}

type ChannelMethod = (channel: Source, ...operands: Source[]) => Channels;

function addMethod(name: string, operandCount: number, method: ChannelMethod, optionalCount = 0): void {
  function value(this: ChannelSignal, ...given: unknown[]): Signal {
    return naming(`${name}()`, () => {
      const operands = given.filter((operand, index) => operand !== undefined || index < operandCount);
      if (operands.length < operandCount || operands.length > operandCount + optionalCount) {
        const most = operandCount + optionalCount;
        throw new Error(`it takes ${most} ${most === 1 ? 'argument' : 'arguments'}, not ${operands.length}`);
      }
      return signalOf(expand([this.channels, ...operands.map(channelsOf)], ([x, ...rest]) => method(x, ...rest)));
    });
  }
  Object.defineProperty(ChannelSignal.prototype, name, { value });
}

for (const name of UNARY_METHODS) addMethod(name, 0, (x) => operate(name, x));
for (const name of BINARY_METHODS) addMethod(name, 1, (x, y) => operate(name, x, y));
for (const [name, method] of Object.entries({ madd, range, exprange, clip, fold, wrap })) addMethod(name, 2, method);
for (const [name, method] of Object.entries({ linlin, linexp, explin })) addMethod(name, 4, method);
addMethod('lag', 0, lag, 1);

export function signalOf(channels: Channels): Signal {
  return new ChannelSignal(channels) as unknown as Signal;
}

export const isSignal = (value: unknown): boolean => value instanceof ChannelSignal;

export function channelsOf(value: unknown): Channels {
  if (value instanceof ChannelSignal) return value.channels;
  if (isList(value)) return Array.from(value, channelsOf);
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw new TypeError(`${typeof value === 'string' ? `'${value}'` : String(value)} is not a number or a signal`);
}
