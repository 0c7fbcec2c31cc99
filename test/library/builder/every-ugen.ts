import { adsr, ar, dr, ir, kr, synthDef } from '../../../src/library/builder/index.ts';
import { isRequired, SIGNATURES } from '../../../src/library/builder/signatures.ts';

const BY_KIND = { value: 1, list: [1, 2], count: 4, envelope: adsr() };
const BY_NAME = { ctlMatrix: new Array(6).fill([440, 0, 1]), karray: [0.1] };

/** A def for each UGen at each of its rates, given only the inputs that it requires. */
export function defsOfEveryUGen() {
  return SIGNATURES.flatMap(({ name, rates, parameters }) => {
    const required = [...parameters].filter(([, parameter]) => isRequired(parameter));
    const inputs = Object.fromEntries(required.map(([input, { kind }]) => [input, BY_NAME[input] ?? BY_KIND[kind]]));
    return rates.map((rate) =>
      synthDef(`${name}.${rate}`, {}, () => {
        const ugens = { ar, kr, ir, dr }[rate];
        if (name === 'LocalOut') ugens.LocalIn({ numChannels: 2 });
        ugens[name](inputs);
      }),
    );
  });
}
