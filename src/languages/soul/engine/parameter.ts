// What a patch's annotations mean for the value of a parameter.
import type { Annotations } from '../../../core/synthdef/types.ts';

export interface Range {
  readonly min: number;
  readonly max: number;
  /** 0 if it is continuous. */
  readonly step: number;
}

/** The nearest value that the range allows. NaN gives the lowest. */
export function snap(value: number, { min, max, step }: Range): number {
  const within = value > min ? Math.min(value, max) : min;
  return step > 0 ? Math.min(min + step * Math.round((within - min) / step), max) : within;
}

/** The shortest decimal that stands for the same float32: 0.1, and not 0.10000000149. */
export function shortest(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

const MAX_DECIMALS = 20;

function formatNumber(value: number, sign: string, places: string, kind: string): string {
  const decimals = Math.min(Number(places), MAX_DECIMALS);
  let number: number | string = value;
  if (kind === 'd') number = Math.round(value);
  else if (places.startsWith('0')) number = value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
  else if (places !== '') number = Number(value.toFixed(decimals));
  return `${sign && Number(number) >= 0 ? '+' : ''}${number}`;
}

/** The value as a `text` annotation shows it: one of the items that bars divide, or put in the place of %d or %f. */
function formatValue(value: number, text: string, min: number, max: number): string {
  const items = text.split('|');
  if (items.length > 1) {
    const item = Math.floor((items.length * (value - min)) / (max - min)) || 0;
    return items[Math.max(0, Math.min(item, items.length - 1))];
  }
  return text.replace(/%%|%(\+?)(\d*)([df])/g, (_, sign, places, kind) =>
    kind ? formatNumber(shortest(value), sign, places, kind) : '%',
  );
}

/** Adds the value as `formatted`, if there is a `text` that says how. */
export function withText(annotations: Annotations, value: number): Annotations {
  const { text, min, max } = annotations;
  if (typeof text !== 'string') return annotations;
  return { ...annotations, formatted: formatValue(Math.fround(value), text, Number(min), Number(max)) };
}
