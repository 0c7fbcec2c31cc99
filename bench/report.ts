// Results go to stdout as Markdown, and progress to stderr.

export interface Settings {
  /** How often to repeat a timing. */
  readonly runs: number;
  /** Whether a workload or a server of this name is to be measured. */
  readonly wants: (name: string) => boolean;
  /** The names that were given, if any. */
  readonly only?: readonly string[];
  /** Picks the variants of UGens, as the sweep labels them. */
  readonly labels?: RegExp;
  /** Where to write the chart. */
  readonly chart?: string;
  /** Whether JACK schedules itself and its clients in real time. */
  readonly realTime: boolean;
  /** For the live server, in place of its default. */
  readonly threads?: string;
  /** Live, a count to hold, in place of a search. */
  readonly voices?: number;
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** NaN stands for what was not measured. */
export const figure = (value: number, digits: number, unit = ''): string =>
  Number.isFinite(value) ? value.toFixed(digits) + unit : '–';

export function printTable(head: readonly string[], rows: readonly (readonly string[])[]): void {
  const rule = head.map((_, column) => (column === 0 ? '---' : '--:'));
  console.log(`\n${[head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

export function progress(line: string): void {
  console.error(line);
}
