import { Diagnostics, type Place } from '../../core/text/diagnostics.ts';
import type { SourceText } from '../../core/text/source.ts';

/** A SubAlgorithm is checked for each of its instances, but a fault in it is reported once. */
export class Problems extends Diagnostics {
  /** How many errors there have been, with the repeats. */
  errorCount = 0;
  private readonly reported = new Map<SourceText, Set<string>>();

  override error(place: Place, message: string): void {
    this.errorCount++;
    if (this.isNew(place, message)) super.error(place, message);
  }

  override warn(place: Place, message: string): void {
    if (this.isNew(place, message)) super.warn(place, message);
  }

  /** Reports an error that there is no going on from. */
  abort(place: Place, message: string): never {
    this.error(place, message);
    this.throwIfFailed();
    throw new Error(message);
  }

  private isNew({ source, offset }: Place, message: string): boolean {
    const keys = this.reported.get(source) ?? new Set();
    const before = keys.size;
    this.reported.set(source, keys.add(`${offset} ${message}`));
    return keys.size > before;
  }
}

const LONGEST_QUOTE = 60;
const LONGEST_LISTING = 24;

export const quoted = (text: string): string =>
  `'${(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text).replace(/\s+/g, ' ')}'`;

export function listed(names: Iterable<string>): string {
  const all = [...names];
  return (
    all
      .slice(0, LONGEST_LISTING)
      .join(', ')
      .concat(all.length > LONGEST_LISTING ? ', ...' : '') || 'none'
  );
}

/** The one that is spelled the same, or else the first that differs only in its capitals. */
export function matching(names: Iterable<string>, wanted: string): string | undefined {
  const [all, plain] = [[...names], wanted.toLowerCase()];
  return all.includes(wanted) ? wanted : all.find((name) => name.toLowerCase() === plain);
}
