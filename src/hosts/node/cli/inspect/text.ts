// A report as a person reads it.
import { escapeControls } from '../../../../core/engine/log.ts';
import type { DetailRow } from '../../../../core/pieces/piece.ts';
import { counted, messageText, valueText } from '../wording.ts';
import type { DefReport, InputReport, SettingReport, UGenReport } from './defs.ts';
import type { EventReport } from './events.ts';
import type { Report, ScoreReport } from './report.ts';

const INDENT = '  ';

function table(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  const padded = (cell: string, column: number, row: readonly string[]): string =>
    column === row.length - 1 ? cell : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [heading, ...lines.map((line) => INDENT + line)];
}

export function ugenTitle({ name, rate, operator }: UGenReport): string {
  return `${name}.${rate}${operator === undefined ? '' : ` ${operator}`}`;
}

function inputText(input: InputReport, ugens: readonly UGenReport[]): string {
  const lead = input.name === undefined ? '' : `${input.name}: `;
  if ('constant' in input) return lead + valueText(input.constant);
  return lead + (input.control ?? `#${input.ugen}${ugens[input.ugen].outputs > 1 ? `.${input.output}` : ''}`);
}

function graphLines({ ugens }: DefReport): string[] {
  return table(
    ugens.map((ugen, index) => {
      const inputs = ugen.inputs.map((input) => inputText(input, ugens)).join(', ');
      return [`#${index}`, ugenTitle(ugen), ugen.supported ? inputs : `${inputs}  <- UNSUPPORTED`];
    }),
  );
}

function settingLines(what: string, setting: SettingReport): string[] {
  if (setting === undefined) return [];
  return [`${what}: ${typeof setting === 'number' ? valueText(setting) : `from the control ${setting.control}`}`];
}

/** A score may have many defs, so there each gets one line of its UGens' names. */
function defLines(def: DefReport, withGraph: boolean): string[] {
  const controls = def.controls.map(({ name, rate = '', values, annotations = {} }) => {
    const notes = Object.entries(annotations).map(([key, value]) => `${key}: ${valueText(value)}`);
    return [name, rate, values.map(valueText).join(' '), notes.join(', ')];
  });
  const kinds = [...new Set(def.ugens.map(({ name }) => name))];
  return section(`def ${def.name}: ${counted(def.controls.length, 'control')}, ${counted(def.ugens.length, 'UGen')}`, [
    ...settingLines('block size', def.blockSize),
    ...settingLines('oversampling', def.oversample),
    ...section('controls', table(controls)),
    ...section('variants', def.variants),
    ...section('UGens', withGraph ? graphLines(def) : [kinds.sort().join(', ')]),
    ...section('notes', def.notes),
  ]);
}

function detailLines(rows: readonly DetailRow[]): string[] {
  const keys = rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== undefined));
  const columns = [...new Set(keys)];
  return rows.length === 0 ? [] : table([columns, ...rows.map((row) => columns.map((key) => String(row[key] ?? '')))]);
}

function eventLines(events: readonly EventReport[]): string[] {
  const width = events.at(-1)?.time.toFixed(6).length ?? 0;
  return events.map(({ time, address, args, completes, problem }) => {
    const text = `${time.toFixed(6).padStart(width)}  ${completes ? 'then ' : ''}${messageText(address, args)}`;
    return problem === undefined ? text : `${text}  <- ${problem}`;
  });
}

function scoreHeading({ seconds, channels, sampleRate, events }: ScoreReport): string {
  const length = Number.isFinite(seconds) ? `${seconds.toFixed(3)} s` : 'no end';
  return `${length}, ${counted(channels, 'channel')}, ${sampleRate} Hz, ${counted(events.length, 'event')}, `;
}

export function reportText({ file, problems, warnings, defs, score }: Report): string {
  const parts = [
    [`${file}: ${score ? scoreHeading(score) : ''}${counted(defs.length, 'def')}`],
    ...Object.entries(score?.details ?? {}).map(([heading, rows]) => section(heading, detailLines(rows))),
    ...defs.map((def) => defLines(def, !score)),
    section('events', eventLines(score?.events ?? [])),
    section(
      'warnings',
      warnings.flatMap((warning) => warning.replaceAll('\t', ' ').split('\n')),
    ),
    section(counted(problems.length, 'problem'), problems),
  ];
  return parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(escapeControls).join('\n'))
    .join('\n\n');
}
