// Turns an input's annotations into a control's range, initial value and description.

import type { Annotations } from '../../core/synthdef/types.ts';
import type { Parameter } from './engine/code.ts';
import { type Range, shortest, snap } from './engine/parameter.ts';

export interface Control extends Parameter {
  /** With the defaults filled in. */
  readonly annotations: Annotations;
  readonly isTempo: boolean;
}

const KEYS = ['name', 'unit', 'min', 'max', 'step', 'init', 'boolean', 'hidden', 'automatable', 'text', 'group'];

export const describesParameter = (annotations: Annotations): boolean => KEYS.some((key) => key in annotations);

/** Throws if the annotations make no sense. */
export function describeControl(
  name: string,
  given: Annotations,
  type: string,
): Pick<Control, 'range' | 'initial' | 'annotations'> {
  if (!describesParameter(given)) return { initial: 0, annotations: { name } };
  const number = (key: string, fallback: number): number => {
    const value = typeof given[key] === 'string' ? Number.NaN : Number(given[key] ?? fallback);
    if (!Number.isFinite(value)) throw new Error(`the ${key} of the parameter ${name} must be a finite number`);
    return Number.isInteger(value) ? value : shortest(value);
  };
  const texts = (...keys: string[]): Annotations =>
    Object.fromEntries(keys.filter((key) => key in given).map((key) => [key, String(given[key])]));

  const isSwitch = Boolean(given.boolean ?? type === 'bool');
  const gaps = String(given.text ?? '').split('|').length - 1;
  const min = number('min', 0);
  const max = number('max', gaps || 1);
  if (min > max) throw new Error(`the parameter ${name} has a min of ${min}, which is above its max of ${max}`);
  const usualStep = isSwitch ? max - min : gaps > 0 ? (max - min) / gaps : type.startsWith('int') ? 1 : 0;
  const range: Range = { min, max, step: Math.abs(number('step', usualStep)) };
  // Patches give an init that lies between two steps, and are balanced for it.
  const initial = snap(number('init', min), isSwitch ? range : { ...range, step: 0 });
  const flags = { boolean: isSwitch, hidden: Boolean(given.hidden), automatable: Boolean(given.automatable ?? true) };
  return {
    range,
    initial,
    annotations: { name, ...texts('name', 'unit', 'group'), ...range, init: initial, ...flags, ...texts('text') },
  };
}
