// The text of src/library/builder/ugen-types.ts. The registry's own types would bring the whole compiler into a user's project.
import type { Parameter } from '../src/library/builder/forms.ts';
import { isRequired, SIGNATURES, type Signature } from '../src/library/builder/signatures.ts';

const TYPES = { value: 'Value', list: 'Value', count: 'number', text: 'string', envelope: 'Envelope' };
const RATES = { AudioUGens: 'ar', ControlUGens: 'kr', InitUGens: 'ir', DemandUGens: 'dr' } as const;

function describe([name, { kind, initial, otherwise, alias }]: [string, Parameter]): string {
  const shown = typeof initial === 'number' ? Number(initial.toPrecision(7)) : initial && `'${initial}'`;
  const fallback = otherwise ?? shown;
  return `${alias ?? name}${kind === 'list' ? '…' : ''}${fallback === undefined ? '' : ` = ${fallback}`}`;
}

function member({ name, parameters, hasOutputs }: Signature): string {
  const entries = [...parameters];
  const field = (input: string, parameter: Parameter): string =>
    `${input}${isRequired(parameter) ? '' : '?'}: ${TYPES[parameter.kind]}`;
  const fields = entries.filter(([, { alias }]) => !alias).map((entry) => field(...entry));
  const choices = entries.flatMap(([input, parameter]) =>
    parameter.alias ? `({ ${field(parameter.alias, parameter)} } | { ${field(input, parameter)} })` : [],
  );
  const inputs = [...(fields.length > 0 ? [`{ ${fields.join('; ')} }`] : []), ...choices].join(' & ');
  const mark = [...parameters.values()].some(isRequired) ? '' : '?';
  const type = `(${inputs && `inputs${mark}: ${inputs}`}) => ${hasOutputs ? 'Signal' : 'void'}`;
  return `  ${inputs ? `/** ${entries.map(describe).join(', ')} */ ` : ''}readonly ${name}: ${type};`;
}

export function ugenTypes(): string {
  const sorted = SIGNATURES.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
  const subsets = Object.entries(RATES).map(([type, rate]) => {
    const names = sorted.filter(({ rates }) => rates.includes(rate)).map(({ name }) => `'${name}'`);
    const lines = names.join(' | ').replace(/(.{1,114})(?: (?=\|)|$)/g, '\n  $1');
    return `export interface ${type} extends Pick<UGens,${lines}\n> {}`;
  });
  return `// \`npm run docs\` writes this file from the registry.
import type { Envelope } from './envelopes.ts';
import type { Signal, Value } from './signal.ts';

interface UGens {
${sorted.map(member).join('\n')}
}

${subsets.join('\n\n')}
`;
}
