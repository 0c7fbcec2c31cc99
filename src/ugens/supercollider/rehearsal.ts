// Defs of the UGens that most patches are made of, with their inputs wired in the usual ways.
import type { UGen } from '../../core/dsp/ugen.ts';
import { GraphBuilder, type Input, type Wire } from '../../core/synthdef/graph.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { BINARY_OPERATORS } from './operators/binary.ts';
import { UNARY_OPERATORS } from './operators/unary.ts';
import { UGENS } from './registry.ts';

/** A letter for each of the first inputs: audio, control or a constant. The others keep their defaults. */
type Wiring = string;

const SOURCE = ['i', 'k', 'a'];
const FILTER = ['aii', 'aki', 'akk'];

const EVERYDAY: readonly [rate: 'ar' | 'kr', wirings: Wiring[], names: string][] = [
  ['ar', ['ai', 'ak', 'ia', 'ka', 'aa'], 'mul add sub'],
  ['ar', ['aii', 'aki', 'aai', 'aak', 'aaa', 'aka', 'aia'], 'MulAdd'],
  ['ar', ['aaaa'], 'Sum3 Sum4 tanh distort softclip'],
  ['kr', ['i', 'k'], 'SinOsc LFSaw LFTri LFPulse LFNoise0 LFNoise1 LFNoise2 Impulse Dust Line XLine'],
  ['kr', ['ki'], 'Lag LinExp midicps MulAdd'],
  ['kr', ['ki', 'ik', 'kk'], 'mul add sub div'],
  ['ar', SOURCE, 'SinOsc Saw Pulse LFSaw LFTri LFPulse LFPar LFCub VarSaw Blip Impulse Dust LFNoise1'],
  ['ar', [''], 'WhiteNoise PinkNoise BrownNoise DC Line XLine'],
  ['ar', FILTER, 'LPF HPF BPF RLPF RHPF Resonz Ringz MoogFF Pan2'],
  ['ar', ['a'], 'LeakDC Decay2 Limiter FreeVerb DelayN CombL CombC AllpassN AllpassC'],
];

/** Env.perc, Env.asr and Env.adsr: the first level, the count of stages, two nodes, and the stages. */
const ENVELOPES = [
  [0, 2, -99, -99, ...[1, 0.01, 5, -4], ...[0, 1, 5, -4]],
  [0, 2, 1, -99, ...[1, 0.01, 5, -4], ...[0, 1, 5, -4]],
  [0, 3, 2, -99, ...[1, 0.01, 5, -4], ...[0.5, 0.3, 5, -4], ...[0, 1, 5, -4]],
];

/** Enough for the quick form. */
const UNITS_IN_A_DEF = 48;

/** `add` is called until the def is large enough, and gives the sounds that it has added. */
function defOf(add: (graph: GraphBuilder, sources: Record<string, Wire>) => Wire[]): SynthDef {
  const graph = new GraphBuilder();
  const [a] = graph.add('In', 'ar', [0]);
  const [k] = graph.add('MulAdd', 'kr', [graph.control('value', 1), 2, 1]);
  let sounds = add(graph, { a, k });
  while (sounds[0].ugen < UNITS_IN_A_DEF) sounds = add(graph, { a, k });
  graph.add('Out', sounds[0].rate, [0, ...sounds], { outputs: 0 });
  return graph.build('rehearsal');
}

function addUnit(graph: GraphBuilder, word: string, rate: 'ar' | 'kr', wired: readonly (Input | undefined)[]): Wire {
  const [binary, unary] = [BINARY_OPERATORS.indexOf(word), UNARY_OPERATORS.indexOf(word)];
  const name = binary >= 0 ? 'BinaryOpUGen' : unary >= 0 ? 'UnaryOpUGen' : word;
  const { inputs, outputs } = UGENS.get(name) as UGen;
  const values = inputs.map(([, { initial }], index) => wired[index] ?? initial);
  return graph.add(name, rate, values, {
    outputs: outputs === 'any' ? 1 : outputs,
    specialIndex: Math.max(binary, unary, 0),
  })[0];
}

export function* everydayDefs(): Generator<SynthDef> {
  for (const envelope of ENVELOPES) {
    const isGated = envelope[2] >= 0;
    for (const doneAction of [2, 0]) {
      yield defOf((graph, { k }) => graph.add('EnvGen', 'kr', [isGated ? k : 1, 1, 0, 1, doneAction, ...envelope]));
    }
  }
  for (const [rate, wirings, names] of EVERYDAY) {
    for (const name of names.split(' ')) {
      yield defOf((graph, sources) =>
        wirings.map((wiring) =>
          addUnit(
            graph,
            name,
            rate,
            [...wiring].map((letter) => sources[letter]),
          ),
        ),
      );
    }
  }
}
