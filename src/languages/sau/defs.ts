// The defs of a script: one for each shape of voice, and the clipper that ends the chain.
import { GraphBuilder, type Input, rateOf, type Wire } from '../../core/synthdef/graph.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { BINARY_OPERATORS } from '../../ugens/supercollider/operators/binary.ts';
import { MIDDLE_FREQUENCY } from './mathematics.ts';
import type { ParameterShape, Shape } from './shape.ts';

export const CUE_BUFFER = 0;

interface Sound {
  readonly wave: Wire;
  readonly amp: Input;
  readonly isRunning: Wire;
}

function operate(graph: GraphBuilder, operator: string, a: Input, b: Input): Wire {
  const rate = rateOf(a) === 'ar' || rateOf(b) === 'ar' ? 'ar' : 'ir';
  return graph.add('BinaryOpUGen', rate, [a, b], { specialIndex: BINARY_OPERATORS.indexOf(operator) })[0];
}

class VoiceGraph {
  readonly graph = new GraphBuilder();

  plus(a: Input, b: Input): Input {
    return a === 0 ? b : operate(this.graph, 'add', a, b);
  }

  times(a: Input, b: Input): Input {
    return operate(this.graph, 'mul', a, b);
  }

  control(name: string): Wire {
    return this.graph.control(name, 0, 'ir');
  }

  /** A ratio multiplies `base`. */
  parameter(shape: ParameterShape | undefined, base: Input = 1): Input {
    if (!shape) return 0;
    const control = this.control(shape.control);
    if (shape.kind === 'cued') return this.graph.add('SauLine', 'ar', [CUE_BUFFER, control, base])[0];
    return shape.kind === 'ratio' ? this.times(control, base) : control;
  }

  /** `base` is the frequency of the generator that this one modulates. */
  signal(shape: Shape, base: Input = 1): Input {
    const { wave, amp } = this.sound(shape, base);
    return this.times(wave, amp);
  }

  private sound({ type, control, parameters, lists }: Shape, base: Input): Sound {
    const { freq: fm = [], freqRange, phase, phaseByFreq, amp: am, ampRange } = lists;

    let freq = this.parameter(parameters.freq, base);
    if (freqRange) freq = this.range(freq, this.parameter(parameters.freqEnd, base), freqRange, freq);
    // Each ratio in this list is of the frequency with the modulators before it.
    for (const modulator of fm) freq = this.plus(freq, this.signal(modulator, freq));

    let phaseMod = this.sum(0, phase, freq);
    if (phaseByFreq) {
      const byFreq = this.times(this.sum(0, phaseByFreq, freq), freq);
      phaseMod = this.plus(phaseMod, this.times(byFreq, 1 / MIDDLE_FREQUENCY));
    }

    let amp = this.parameter(parameters.amp);
    if (ampRange) amp = this.range(amp, this.parameter(parameters.ampEnd), ampRange, freq);
    amp = this.sum(amp, am, freq);

    const inputs = [CUE_BUFFER, this.control(control), freq, phaseMod];
    const [wave, isRunning] = this.graph.add(type === 'W' ? 'SauWave' : 'SauRandom', 'ar', inputs, { outputs: 2 });
    return { wave, amp, isRunning };
  }

  private sum(start: Input, modulators: readonly Shape[] | undefined, base: Input): Input {
    return (modulators ?? []).reduce((sum, modulator) => this.plus(sum, this.signal(modulator, base)), start);
  }

  /** The value stays at `from` while the list's first modulator is not running. Any other is just left out. */
  private range(from: Input, to: Input, modulators: readonly Shape[], base: Input): Input {
    const sounds = modulators.map((modulator) => this.sound(modulator, base));
    const firsts = sounds.filter((_, at) => modulators[at].index === 0);
    const depth = firsts.reduce((sum: Input, { isRunning }) => this.plus(sum, isRunning), 0);
    const inputs = sounds.flatMap(({ wave, amp, isRunning }) => [wave, amp, isRunning]);
    return this.graph.add('SauRange', 'ar', [from, to, depth, ...inputs])[0];
  }
}

/** Left is x (1 - pan) and right is x (1 + pan). One channel is their mean, which is x. */
export function voiceDef(name: string, shape: Shape, level: number, channels: number): SynthDef {
  const voice = new VoiceGraph();
  const { graph } = voice;
  const x = voice.times(voice.signal(shape), level);
  const shift = voice.times(x, voice.parameter(shape.parameters.pan));
  const outputs = channels === 1 ? [x] : ['sub', 'add'].map((operator) => operate(graph, operator, x, shift));
  graph.add('Out', 'ar', [0, ...outputs], { outputs: 0 });
  return graph.build(name);
}

/** SAU's output ends at full scale, whatever the file's format. */
export function clipperDef(name: string, channels: number): SynthDef {
  const graph = new GraphBuilder();
  const clipped = graph.add('In', 'ar', [0], { outputs: channels }).map((mix) => operate(graph, 'clip2', mix, 1));
  graph.add('ReplaceOut', 'ar', [0, ...clipped], { outputs: 0 });
  return graph.build(name);
}
