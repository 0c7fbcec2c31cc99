// The text of docs/ugens.md.

import type { InputKind, UGen } from '../src/core/dsp/ugen.ts';
import { BUILDER_UGENS } from '../src/library/builder/ugen-table.ts';
import * as sc3Plugins from '../src/ugens/sc3-plugins/index.ts';
import { BINARY_OPERATORS } from '../src/ugens/supercollider/operators/binary.ts';
import { UNARY_OPERATORS } from '../src/ugens/supercollider/operators/unary.ts';
import { FAMILIES } from '../src/ugens/supercollider/registry.ts';

type Entry = readonly [name: string, ugen: UGen];

const INTRODUCTION = `# UGens

<!-- \`npm run docs\` writes this page from the registry. -->

tssynth has ${BUILDER_UGENS.size} of SuperCollider's UGens. Its help says what each does, and [compatibility.md](compatibility.md) where one
differs from scsynth's. Classes such as \`Mix\` and \`Splay\` are not listed, because the client makes them from these.
The languages compile to UGens of their own, whose inputs may change with them; [\`/tssynth/ugens\`](monitor.md) lists those too.

- **Rates:** \`ar\` is audio, \`kr\` control, \`ir\` once at the start, and \`dr\` on demand.
- **Inputs** are in the order of a synthdef file, which is not always that of sclang's arguments. The default follows the
  name, unless it is 0. \`name…\` takes all the remaining inputs, and a def may leave out \`[name]\`.
- **Outputs:** n means that the def decides.`;

function describeInput([name, { isList, isOptional, initial }]: [string, InputKind]): string {
  if (isList) return `${name}…`;
  const text = initial === 0 ? name : `${name} ${initial === Infinity ? 'inf' : Number(initial.toPrecision(7))}`;
  return isOptional ? `[${text}]` : text;
}

/** UGens that are declared alike share a row. */
function rows(entries: readonly Entry[]): string[] {
  const names = new Map<string, string[]>();
  for (const [name, ugen] of entries) {
    const cells = [
      ugen.rates.join(' '),
      ugen.inputs.map(describeInput).join(', '),
      ugen.outputs === 'any' ? 'n' : ugen.outputs,
    ];
    const key = cells.join(' | ');
    names.set(key, [...(names.get(key) ?? []), ugen.declaration.approximation ? `${name} (approximation)` : name]);
  }
  return [...names].map(([cells, alike]) => `| ${alike.join(', ')} | ${cells} |`);
}

function familySection([family, members]: [string, readonly Entry[]]): string[] {
  const entries = members.toSorted(([a], [b]) => a.localeCompare(b, 'en'));
  const table = ['| UGen | rates | inputs | outputs |', '| --- | --- | --- | --- |', ...rows(entries)];
  const notes = entries.flatMap(([name, { declaration }]) =>
    declaration.approximation ? [`${name} is an approximation: ${declaration.approximation.replace(/\.$/, '')}.`] : [],
  );
  return [`## ${family}`, table.join('\n'), ...notes];
}

const numbered = (operators: readonly string[]): string =>
  operators.map((name, index) => `${index} ${name}`).join(', ');

export function ugenReference(): string {
  const families = new Map([...FAMILIES, ['sc3-plugins', Object.entries(sc3Plugins)]]);
  const paragraphs = [
    INTRODUCTION,
    [...families.keys()].map((family) => `[${family}](#${family})`).join(' · '),
    ...[...families].flatMap(familySection),
    '## Operator numbers',
    `UnaryOpUGen: ${numbered(UNARY_OPERATORS)}.`,
    `BinaryOpUGen: ${numbered(BINARY_OPERATORS)}.`,
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
