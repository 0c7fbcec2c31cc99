// A user's `ugen()`: it checks the declaration, and what `setup` gives.
import { currentUnit } from '../../core/dsp/graph/unit-trace.ts';
import { choose } from '../../core/dsp/staging/control.ts';
import { convert, read } from '../../core/dsp/staging/values.ts';
import { type Declaration, type InputKind, type Sample, type Stream, UGen } from '../../core/dsp/ugen.ts';
import { RATE_NAMES, Rate } from '../../core/synthdef/types.ts';
import type { Place } from '../../core/text/diagnostics.ts';
import { DECLARED } from '../parts/surroundings.ts';
import { doubting } from './doubts.ts';
import { fitTank } from './fuel.ts';
import { placeOf } from './lists.ts';
import { here, within } from './places.ts';
import type { Tank } from './tank.ts';

const KEYS: readonly string[] = DECLARED;
const FIRSTS: readonly unknown[] = [undefined, 'advance', 'peek', 'peek since 3.14', 'none'];
const MAX_OUTPUTS = 1024;

function need(isMet: unknown, message: string): void {
  if (!isMet) throw new TypeError(message);
}

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function checkInputs(inputs: Declaration['inputs']): void {
  need(isObject(inputs), 'inputs is an object of names and defaults, such as { in: signal(), freq: 440 }');
  for (const [index, [name, kind]] of Object.entries(inputs).entries()) {
    need(/^[a-z]\w*$/.test(name), `the input '${name}' needs a name that sclang takes: start it with a small letter`);
    const initial = isObject(kind) && 'isSignal' in kind ? kind.initial : kind;
    need(
      typeof initial === 'number',
      `the input '${name}' has to be a number, signal(), optional(0), signals or controls`,
    );
    need(
      !(kind as InputKind).isList || index === Object.keys(inputs).length - 1,
      `the list '${name}' takes all remaining inputs; put it last`,
    );
  }
}

function checkDeclaration(declaration: Declaration): void {
  need(isObject(declaration), 'ugen() takes one object: ugen({ inputs: { ... }, setup(inputs) { ... } })');
  const { inputs = {}, outputs = 1, rates = ['ar'], first, setup } = declaration;
  for (const key of Object.keys(declaration))
    need(KEYS.includes(key), `a UGen has no '${key}'; it has ${KEYS.join(', ')}`);
  checkInputs(inputs);
  need(
    outputs === 'any' || (Number.isInteger(outputs) && outputs >= 0 && outputs <= MAX_OUTPUTS),
    `outputs is a count up to ${MAX_OUTPUTS}, or 'any'`,
  );
  need(
    Array.isArray(rates) && rates.length > 0 && rates.every((rate) => RATE_NAMES.includes(rate)),
    `rates is a list of some of ${RATE_NAMES.map((rate) => `'${rate}'`).join(', ')}`,
  );
  need(FIRSTS.includes(first), "first is 'peek', 'advance' or 'none'");
  need(typeof setup === 'function', 'a UGen needs a setup function, which returns the function for one sample');
  need(setup.length <= 1, 'setup gets all inputs in one object; write setup({ in: x, freq })');
}

function strictly<Inputs extends object>(inputs: Inputs): Inputs {
  return new Proxy(inputs, {
    get(_, key): unknown {
      need(
        typeof key === 'symbol' || key in inputs,
        `there is no input '${String(key)}'; the inputs are ${Object.keys(inputs).join(', ') || 'none'}`,
      );
      return inputs[key as keyof Inputs];
    },
  });
}

function checkedSample(sample: Sample, count: number, fuel: Tank, place: Place): Sample {
  return () =>
    within(place, () => {
      need(
        sample.length === 0,
        'the function for a sample takes no arguments; it reads the inputs that setup was given',
      );
      const result = read(sample());
      if (count === 0) return undefined;
      need(result !== undefined, 'the function for a sample returns nothing; end it with a return of the output');
      const values = (Array.isArray(result) ? result : [result]).map((value) => convert('f32', value));
      need(
        values.length === count,
        `this returns ${values.length} values, and outputs is ${count}; make the two agree`,
      );
      return (
        fuel.isUsed()
          ? choose(
              fuel.isEmpty(),
              () => values.map(() => 0),
              () => values,
            )
          : values
      ) as number[];
    });
}

function checkedStream(stream: Stream, fuel: Tank, place: Place): Stream {
  const isStream = isObject(stream) && typeof stream.next === 'function' && typeof stream.reset === 'function';
  need(isStream, 'setup has to return the function for one sample; end it with `return () => ...`');
  need(currentUnit().rate === Rate.demand, "only a stream has next and reset; declare rates: ['dr']");
  const next = checkedSample(() => fuel.pulling(() => read(stream.next()) as number), 1, fuel, place);
  return {
    next: () => (next() as number[])[0],
    reset: () => within(place, () => fuel.pulling(() => stream.reset())),
  };
}

export function declareUGen(given: Declaration): UGen {
  checkDeclaration(given);
  const place = here();
  const ugen: UGen = new UGen({
    ...given,
    inputs: given.inputs ?? {},
    doubt: doubting(() => ugen),
    setup: (inputs) =>
      within(placeOf(given.setup) ?? place, () => {
        const unit = currentUnit();
        // So the first sample that is heard is the first of its equation.
        if (unit.rate !== Rate.scalar) unit.usualFirst = 'peek';
        const fuel = fitTank();
        const result = given.setup(strictly(inputs));
        fuel.watch();
        if (typeof result !== 'function') return checkedStream(result as Stream, fuel, here());
        const count = ugen.outputs === 'any' ? unit.outputs.length : ugen.outputs;
        return checkedSample(result, count, fuel, placeOf(result) ?? here());
      }),
  });
  return ugen;
}
