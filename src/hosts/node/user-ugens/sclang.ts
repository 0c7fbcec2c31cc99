// The sclang class of a UGen.
import type { InputKind, UGen } from '../../../core/dsp/ugen.ts';

const RESERVED = 'arg classvar const false inf nil pi super this true var'.split(' ');
const RATES = { ar: ['ar', 'audio'], kr: ['kr', 'control'], ir: ['ir', 'scalar'], dr: ['new', 'demand'] } as const;

function literal(value: number): string {
  if (Number.isNaN(value)) return '(0 / 0)';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  // sclang's integers have 32 bits.
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? value.toFixed(1) : String(value);
}

const parameter = (name: string, { isList, initial }: InputKind): string =>
  isList ? name : `${name} = ${literal(initial)}`;

/** Its methods take the inputs in order, then `mul` and `add`. With `outputs: 'any'`, `numChannels` comes first. */
export function classOf(name: string, { inputs, outputs, rates }: UGen): string {
  const isOpen = outputs === 'any';
  const taken = [...RESERVED, ...(isOpen ? ['numChannels'] : [])];
  const named = inputs.map(
    ([input, kind]) => [taken.includes(input) || /^this[A-Z]/.test(input) ? `${input}_` : input, kind] as const,
  );
  const [singles, lists] = [false, true].map((isList) =>
    named.filter(([, kind]) => kind.isList === isList).map(([input]) => input),
  );
  const isMulti = isOpen || outputs > 1;
  const scaling = ['mul', 'add'].filter((extra) => !singles.includes(extra) && !lists.includes(extra));

  const methods = rates.map((rate) => {
    const [method, symbol] = RATES[rate];
    const extras = outputs === 0 || rate === 'dr' ? [] : scaling;
    const parameters = [
      ...(isOpen ? ['numChannels = 1'] : []),
      ...named.map(([input, kind]) => parameter(input, kind)),
      ...extras.map((extra) => `${extra} = ${extra === 'mul' ? '1.0' : '0.0'}`),
    ];
    const args = [
      `'${symbol}'`,
      ...(isOpen ? ['numChannels'] : []),
      ...singles,
      ...lists.map((list) => `*${list}.asArray`),
    ];
    const made = `this.multiNew(${args.join(', ')})`;
    const madd = `.madd(${extras.includes('mul') ? 'mul' : '1.0'}, ${extras.includes('add') ? 'add' : '0.0'})`;
    const body = outputs === 0 ? `${made};\n\t\t^0.0` : `^${made}${extras.length > 0 ? madd : ''}`;
    return `\t*${method} {${parameters.length > 0 ? ` arg ${parameters.join(', ')};` : ''}\n\t\t${body}\n\t}`;
  });
  if (isMulti) {
    const [count, given] = isOpen ? ['numChannels', 'numChannels ... theInputs'] : [outputs, '... theInputs'];
    methods.push(`\tinit { arg ${given};\n\t\tinputs = theInputs;\n\t\t^this.initOutputs(${count}, rate)\n\t}`);
  }
  if (outputs === 0) methods.push('\tnumOutputs { ^0 }', '\twriteOutputSpecs {}');
  const parent = isMulti ? 'MultiOutUGen' : rates.every((rate) => rate === 'dr') ? 'DUGen' : 'UGen';
  return `${name} : ${parent} {\n${methods.join('\n')}\n}\n`;
}
