import { describe, expect, it } from 'vitest';
import * as plugins from '../../src/ugens/sc3-plugins/index.ts';
import { defFile, Rig } from '../support/rig.ts';

const ABSURD = [NaN, Infinity, -Infinity, 1e30, -1e30, 2e9, 1e5, -3.5, 0];

/** What a UGen's list of inputs has after the others. The sizes of rules have to be constants. */
const CONSTANT = { axiomSize: 2, numRules: 2, numStates: 2 };
const listFor = (name, x) =>
  ({ Dtag: [0, x, 2, 1, 1, x, 0], DbufTag: [0, x, 2, 1, 1, x, 0], Dfsm: [1, 2, x, 1, 0, x, 0] })[name] ??
  Array(name === 'FM7' ? 54 : 6).fill(x);

/** A def with a control for each input, which plays noise into the first if that is a signal. */
const defOf = (name, { rates: [rate], inputs, outputs }) =>
  defFile('a', (graph) => {
    const wires = inputs.flatMap(([input, { isList, isSignal, initial }], index) => {
      const control = CONSTANT[input] ?? graph.control(input, input === 'bufsize' ? 16 : initial);
      if (isList) return listFor(name, control);
      return isSignal && index === 0
        ? graph.add('MulAdd', 'ar', [graph.add('WhiteNoise', 'ar', [])[0], 1, control])
        : [control];
    });
    const results = graph.add(name, rate, wires, { outputs: outputs === 'any' ? 2 : outputs });
    const heard = rate === 'dr' ? graph.add('Duty', 'ar', [0, 0, 0, results[0]]) : results;
    graph.add('Out', rate === 'kr' ? 'kr' : 'ar', [0, ...heard], { outputs: 0 });
  });

describe('absurd inputs, at the start and later, neither stop nor hang', () => {
  it.each(Object.entries(plugins))('%s', async (name, ugen) => {
    const rig = new Rig({ passesBadSamples: true });
    await rig.ask(['/b_alloc', 0, 64]);
    await rig.ask(['/b_gen', 0, 'sine1', 1, 1, 0.5]);
    await rig.ask(['/d_recv', defOf(name, ugen)]);
    const names = ugen.inputs.map(([input]) => input);
    for (const value of ABSURD) {
      for (const inputs of [...names.map((input) => [input]), names]) {
        const settings = inputs.flatMap((input) => [input, value]);
        rig.send(['/s_new', 'a', -1, 0, 0]);
        rig.run(1);
        rig.send(['/n_set', 0, ...settings]);
        rig.send(['/s_new', 'a', -1, 0, 0, ...settings]);
        rig.run(2);
        rig.send(['/g_freeAll', 0]);
      }
    }
    rig.send(['/s_new', 'a', 1000, 0, 0]);
    rig.run(1);
    expect(rig.log.filter((line) => !/too many grains|VBAP|approximation|out of memory/.test(line))).toEqual([]);
    expect(rig.engine.tree.get(1000)).toBeTruthy();
  });
});
