import type { UGen } from '../../src/core/dsp/ugen.ts';
import { GraphBuilder, type Input } from '../../src/core/synthdef/graph.ts';
import type { RateName } from '../../src/core/synthdef/types.ts';
import { writeSynthDefs } from '../../src/core/synthdef/write.ts';
import type { Dice } from './dice.ts';

export const CONTROLS = 24;
const ATTEMPTS = 1000;

const WILD = [NaN, Infinity, -Infinity, 3e38, -3e38, 1e30, 2 ** 31, -(2 ** 31), 2 ** 32, 1e9, 1e6, -1e6, 1e-40, -1e-9];
const TAME = [0, 0, 1, 1, 2, 3, 4, 7, 8, 15, 16, 64, 512, -1, -2, 0.5, 0.001, -0.5, 24000, 48000];

export const extreme = (dice: Dice) => dice.pick(dice.oneIn(2) ? WILD : TAME);

/** The UGen alone, with each input from a constant, a control, a signal or a stream. Controls start at its defaults. */
function attempt(name: string, ugen: UGen, rate: RateName, failures: number, dice: Dice) {
  const longest = 13 + (failures >> 2);
  const g = new GraphBuilder();
  const kinds = ugen.inputs.flatMap(([, kind]) =>
    kind.isList ? new Array(1 + dice.below(longest)).fill(kind) : [kind],
  );
  const initials = Array.from({ length: CONTROLS }, (_, at) => (kinds[at]?.isList === false ? kinds[at].initial : 1));
  const controls = g.controls('controls', initials);
  const source = (at: number): Input => {
    const control = controls[at % CONTROLS];
    // Some UGens want counts of their inputs among them.
    if (failures > 50 && dice.oneIn(2)) return dice.below(3);
    switch (dice.below(10)) {
      case 0:
        return extreme(dice);
      case 1:
        return dice.below(4);
      case 2:
        return g.add('K2A', 'ar', [control])[0];
      case 3:
      case 4:
        return g.add('MulAdd', 'ar', [...g.add('WhiteNoise', 'ar'), control, 0])[0];
      case 5:
        return rate === 'dr' ? g.add('Dseq', 'dr', [dice.below(3), control, 1])[0] : control;
      default:
        return control;
    }
  };
  const outputs = g.add(name, rate, [...kinds.keys()].map(source), {
    outputs: ugen.outputs === 'any' ? 1 + dice.below(3) : ugen.outputs,
    specialIndex: name.endsWith('OpUGen') ? dice.below(54) : 0,
  });
  const position = g.build('').ugens.length - 1;
  const pulled = () => g.add('Duty', 'ar', [0, ...g.add('Impulse', 'ar', [1000, 0]), 0, outputs[0]]);
  g.add('Out', 'ar', [0, ...(rate === 'dr' ? pulled() : outputs)], { outputs: 0 });
  const def = g.build('extreme');
  return { def, problem: ugen.problemWith(def.ugens[position], def) };
}

/** A def that the UGen accepts, at one of its rates. */
export function extremeDef(name: string, ugen: UGen, dice: Dice): Uint8Array {
  const rate = dice.pick(ugen.rates.includes('ar') ? [...ugen.rates, 'ar' as const] : ugen.rates);
  for (let count = 1; ; count++) {
    const { def, problem } = attempt(name, ugen, rate, count - 1, dice);
    if (!problem) return writeSynthDefs([def]);
    if (count === ATTEMPTS) throw new Error(`no random graph suits ${name}, which ${problem}`);
  }
}
