// A def's controls, and the variants that give them other defaults.
import { isPowerOfTwo } from '../../core/synthdef/clock.ts';
import type { ClockSetting, SynthDef } from '../../core/synthdef/types.ts';
import { isList } from '../checks.ts';
import { add } from './draft.ts';
import { checkSettings, naming } from './errors.ts';
import type { Signal } from './signal.ts';
import { signalOf } from './signal-methods.ts';
import type { Control, Defaults } from './synth-def-types.ts';

const KINDS = {
  kr: ['Control', 'kr'],
  ir: ['Control', 'ir'],
  ar: ['AudioControl', 'ar'],
  tr: ['TrigControl', 'kr'],
} as const;

function numbersOf(value: unknown): number[] {
  const values: unknown[] = isList(value) ? Array.from(value) : [value];
  const isNumber = (item: unknown): item is number => typeof item === 'number' && !Number.isNaN(item);
  if (values.length > 0 && values.every(isNumber)) return values.map(Math.fround);
  throw new TypeError(`it needs a number or a list of numbers, not ${JSON.stringify(value)}`);
}

export class ControlTable {
  readonly parameters: number[] = [];
  readonly parameterNames: { name: string; index: number }[] = [];
  private readonly spans = new Map<string, { index: number; length: number }>();

  declare(name: string, control: Control): Signal {
    const isDescribed = typeof control === 'object' && control !== null && 'value' in control;
    if (isDescribed) checkSettings('it', control, 'value, rate, lag');
    const { value, rate = 'kr', lag } = isDescribed ? control : { value: control };
    if (!Object.hasOwn(KINDS, rate))
      throw new Error(`its rate, '${rate}', is none of ${Object.keys(KINDS).join(', ')}`);
    if (lag !== undefined && rate !== 'kr') throw new Error('only a kr control can lag');
    if (lag !== undefined && !(typeof lag === 'number' && lag >= 0))
      throw new RangeError(`its lag, ${lag}, is not a time`);

    const values = numbersOf(value);
    const index = this.parameters.length;
    for (const initial of values) this.parameters.push(initial);
    this.parameterNames.push({ name, index });
    this.spans.set(name, { index, length: values.length });

    const [ugen, ugenRate] = KINDS[rate];
    const lags = lag ? values.map(() => lag) : [];
    const wires = add(lag ? 'LagControl' : ugen, ugenRate, lags, values.length, index);
    return signalOf(isList(value) ? wires : wires[0]);
  }

  /** A power of two up to `most`, 0 for the server's, or the name of a control. */
  setting(value: number | string, most: number): ClockSetting {
    if (typeof value === 'string') {
      const span = this.spans.get(value);
      if (!span) throw new Error(`there is no control '${value}'`);
      return { control: span.index };
    }
    if (value === 0 || (isPowerOfTwo(value) && value <= most)) return value;
    throw new RangeError(`it needs a power of two from 1 to ${most}, or a control's name, not ${String(value)}`);
  }

  variant(name: string, changes: Readonly<Record<string, Defaults | undefined>>): SynthDef['variants'][number] {
    const parameters = [...this.parameters];
    for (const [control, value] of Object.entries(changes)) {
      const span = this.spans.get(control);
      if (!span) throw new Error(`there is no control '${control}'`);
      if (value === undefined) continue;
      const values = naming(`control '${control}'`, () => numbersOf(value));
      if (values.length > span.length)
        throw new Error(`control '${control}' holds ${span.length}, not ${values.length} values`);
      parameters.splice(span.index, values.length, ...values);
    }
    return { name, parameters };
  }
}
