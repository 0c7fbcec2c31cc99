// Figures and messages as a person reads them.
import { escapeControls } from '../../../core/engine/log.ts';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** As in 1:05, or 1:01:05. */
export function clockTime(seconds: number): string {
  const whole = Math.floor(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (value: number): string => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}

export function decibels(level: number): string {
  const text = (20 * Math.log10(level)).toFixed(1);
  return level > 1 ? `+${text}` : text.replace(/^-0\.0$/, '0.0');
}

/** A float32 with no more digits than it needs: 0.1, and not 0.10000000149011612. */
export function shortestFloat(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) < 2 ** 31) return value;
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** An argument of a message. */
export type Shown = number | string | boolean | null | Uint8Array | readonly Shown[];

/** A string is in quotes unless it can only be read as one word of text. */
export function valueText(value: Shown): string {
  if (value instanceof Uint8Array) return `<${counted(value.length, 'byte')}>`;
  if (Array.isArray(value)) return ['[', ...value.map(valueText), ']'].join(' ');
  if (typeof value !== 'string') return String(value).replace('Infinity', 'inf').replace('NaN', 'nan');
  return /^[\p{L}/_][^\s"\p{C}]*$/u.test(value) ? value : escapeControls(JSON.stringify(value));
}

export function messageText(address: string, args: readonly Shown[]): string {
  return [escapeControls(address), ...args.map(valueText)].join(' ');
}

/** JSON has no bytes, infinity or NaN. A blob gives its size, and the others are strings. */
export function jsonText(data: unknown, indent?: number): string {
  function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
    // A Buffer has turned itself into a list by now.
    const original = this[key];
    if (original instanceof Uint8Array) return { bytes: original.length };
    return typeof value === 'number' && !Number.isFinite(value) ? valueText(value) : value;
  }
  return JSON.stringify(data, replace, indent);
}
