// Defs that command tests share.
import { GraphBuilder } from '../../../src/core/synthdef/graph.ts';
import { writeSynthDefs } from '../../../src/core/synthdef/write.ts';
import { defFile } from '../../support/rig.ts';

function knobsGraph(graph: GraphBuilder) {
  const freq = graph.control('freq', 440);
  graph.control('amp', 0.1);
  graph.controls('list', [1, 2, 3]);
  graph.control('signal', 0);
  graph.add('Out', 'kr', [graph.control('bus', 100), freq], { outputs: 0 });
}

/** Controls freq, amp, list (three), signal and bus. It copies freq to that control bus. */
export const knobs = (name = 'knobs') => defFile(name, knobsGraph);

/** `name` with the variants `name.low` and `name.high`. */
export function withVariants(name: string) {
  const graph = new GraphBuilder();
  knobsGraph(graph);
  const def = graph.build(name);
  const variant = (suffix: string, freq: number) => ({
    name: `${name}.${suffix}`,
    parameters: def.parameters.with(0, freq),
  });
  return writeSynthDefs([{ ...def, variants: [variant('low', 110), variant('high', 1760)] }]);
}

/** Several defs in one file, each with a control `freq` of that value. */
export function several(...defs: [name: string, freq: number][]) {
  return writeSynthDefs(
    defs.map(([name, freq]) => {
      const graph = new GraphBuilder();
      graph.control('freq', freq);
      return graph.build(name);
    }),
  );
}

/** Performs the done action `action` a block after it starts. */
export const finisher = defFile('finisher', (graph) => {
  graph.add('Line', 'kr', [0, 1, 0.002, graph.control('action', 2)]);
});

/** Sends /tr and /pair when `go` is set. */
export const reporter = defFile('reporter', (graph) => {
  const go = graph.control('go', 0, 'tr');
  const value = graph.control('value', 3);
  graph.add('SendTrig', 'kr', [go, 7, value], { outputs: 0 });
  graph.add('SendReply', 'kr', [go, 5, 5, ...Buffer.from('/pair'), value, 0.25], { outputs: 0 });
});
