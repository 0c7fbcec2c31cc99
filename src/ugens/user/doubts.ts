// What a def may do with a user's UGen, but likely does not mean.
import { compileGraph } from '../../core/dsp/graph/compile-graph.ts';
import { currentUnit, type UnitTrace } from '../../core/dsp/graph/unit-trace.ts';
import { UGen } from '../../core/dsp/ugen.ts';
import { DEFAULT_OPTIONS } from '../../core/engine/host.ts';
import { onServerClock } from '../../core/memory/layout.ts';
import { GraphBuilder } from '../../core/synthdef/graph.ts';
import { RATE_NAMES, Rate, type SynthDef, type UGenSpec } from '../../core/synthdef/types.ts';
import { randomUnit } from '../parts/random.ts';

const MOVING = new UGen({ inputs: {}, setup: () => randomUnit });

/** `sources` are the inputs: a constant, or undefined for one that moves. Gives those of the latter that no block reads. */
function findUnheard(ugen: UGen, spec: UGenSpec, sources: readonly (number | undefined)[]): number[] {
  const graph = new GraphBuilder();
  const inputs = sources.map((constant) => constant ?? graph.add('', 'kr')[0]);
  graph.add(spec.name, RATE_NAMES[spec.rate], inputs, { outputs: spec.outputs.length });
  let unit: UnitTrace | undefined;
  const watched = new UGen({
    ...ugen.declaration,
    setup(given) {
      unit = currentUnit();
      return ugen.declaration.setup(given);
    },
  });
  try {
    compileGraph(
      graph.build('trial'),
      ({ name }) => (name ? watched : MOVING),
      onServerClock(DEFAULT_OPTIONS),
      'fused',
    );
  } catch {
    // Compiling the def itself tells that.
    return [];
  }
  const { inputs: wires, blockEffects } = unit as UnitTrace;
  return wires.flatMap(({ source }, index) =>
    source && !blockEffects.reads.has(source.latest.variable) ? [index] : [],
  );
}

/** Makes a UGen's `doubt`. */
export function doubting(ugenOf: () => UGen): (spec: UGenSpec, def: SynthDef) => string | undefined {
  /** By which inputs move. */
  const unheard = new Map<string, number[]>();
  return (spec, def) => {
    const ugen = ugenOf();
    if ((spec.rate !== Rate.audio && spec.rate !== Rate.control) || ugen.inputs.length === 0) return undefined;
    const rates = spec.inputs.map((input) => def.ugens[input.ugen]?.outputs[input.index] ?? Rate.scalar);
    const declared = (index: number): UGen['inputs'][number] => ugen.inputs[Math.min(index, ugen.inputs.length - 1)];
    const moves = rates.map((rate) => rate === Rate.audio || rate === Rate.control);
    const key = `${spec.rate} ${moves}`;
    if (!unheard.has(key) && moves.includes(true)) {
      const constantAt = (index: number): number =>
        spec.inputs[index].ugen in def.ugens ? declared(index)[1].initial : def.constants[spec.inputs[index].index];
      unheard.set(
        key,
        findUnheard(
          ugen,
          spec,
          moves.map((isMoving, index) => (isMoving ? undefined : constantAt(index))),
        ),
      );
    }
    const [frozen] = unheard.get(key) ?? [];
    if (frozen !== undefined) {
      return `does not follow '${declared(frozen)[0]}' after its synth has started; to follow it, use it in the sample or in perBlock()`;
    }
    const stepped = rates.findIndex((rate, index) => rate === Rate.audio && !declared(index)[1].isSignal);
    if (spec.rate !== Rate.audio || stepped < 0) return undefined;
    return `reads '${declared(stepped)[0]}' once a block, and is given audio there; to follow that, declare it with signal()`;
  };
}
