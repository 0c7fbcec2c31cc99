// Defs as graphs for Graphviz.
import { escapeControls } from '../../../../core/engine/log.ts';
import { valueText } from '../wording.ts';
import type { DefReport, UGenReport } from './defs.ts';
import { ugenTitle } from './text.ts';

const WIRES: Readonly<Record<string, string>> = { ar: 'bold', kr: 'solid', ir: 'dotted', dr: 'dashed' };
/** An envelope or a list can have thousands. */
const MOST_CONSTANTS = 8;

/** Graphviz reads entities in any label, so & is escaped too. */
function label(...lines: string[]): string {
  const escaped = lines.map((line) => escapeControls(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'));
  return `label="${escaped.join('\\n')}"`;
}

/** Only the first input of a list has a name. */
function inputName({ inputs }: UGenReport, place: number): string {
  const named = inputs.findLastIndex(({ name }) => name !== undefined);
  return inputs[place].name ?? (named < 0 ? String(place) : `${inputs[named].name}[${place - named}]`);
}

function nodeLabel(ugen: UGenReport): string {
  const constants = ugen.inputs.flatMap((input, place) =>
    'constant' in input ? [`${inputName(ugen, place)}: ${valueText(input.constant)}`] : [],
  );
  const rest = constants.length > MOST_CONSTANTS ? ['...'] : [];
  return label(ugenTitle(ugen), ...constants.slice(0, MOST_CONSTANTS), ...rest);
}

/** Each control that is used is a node of its own, in place of the UGen that holds them all. */
function cluster({ name, ugens }: DefReport, number: number): string[] {
  const controls = new Map<string, string>();
  const holders = new Set<number>();
  const wires = ugens.flatMap(({ inputs }, index) =>
    inputs.flatMap((input, place) => {
      if ('constant' in input) return [];
      let from = `u${number}_${input.ugen}`;
      const source = ugens[input.ugen];
      const attributes = [label(inputName(ugens[index], place)), `style=${WIRES[source.rate]}`];
      if (input.control !== undefined) {
        from += `_${input.output}`;
        controls.set(from, input.control);
        holders.add(input.ugen);
      } else if (source.outputs > 1) attributes.push(`taillabel="${input.output}"`);
      return [{ from, text: `${from} -> u${number}_${index} [${attributes.join(', ')}];` }];
    }),
  );
  const sources = new Set(wires.map(({ from }) => from));
  const nodes = ugens.flatMap((ugen, index) => {
    const id = `u${number}_${index}`;
    const alarm = ugen.supported ? '' : ', color=red, fontcolor=red';
    return holders.has(index) && !sources.has(id) ? [] : [`${id} [${nodeLabel(ugen)}${alarm}];`];
  });
  const body = [
    `${label(name)};`,
    ...[...controls].map(([id, control]) => `${id} [${label(control)}, shape=ellipse];`),
    ...nodes,
    ...wires.map(({ text }) => text),
  ];
  return [`subgraph cluster_${number} {`, ...body.map((line) => `  ${line}`), '}'];
}

export function reportDot(defs: readonly DefReport[]): string {
  const style = [
    'graph [fontname=Helvetica];',
    'node [shape=box, fontname=Helvetica];',
    'edge [fontname=Helvetica, fontsize=10];',
  ];
  return ['digraph defs {', ...[...style, ...defs.flatMap(cluster)].map((line) => `  ${line}`), '}'].join('\n');
}
