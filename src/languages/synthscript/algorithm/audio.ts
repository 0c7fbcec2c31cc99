// The sound of an algorithm: the UGens of each unit generator, steered by the outputs of DlaEvents.
import type { GraphBuilder, Input, Wire } from '../../../core/synthdef/graph.ts';
import { BINARY_OPERATORS } from '../../../ugens/supercollider/operators/binary.ts';
import { Port, type UnitTemplate } from '../ugens/events/template.ts';
import type { FlatUnit } from './flatten.ts';
import type { FlatNet } from './scope.ts';

export interface Target {
  readonly sampleRate: number;
  readonly blockSize: number;
  readonly isMono: boolean;
  /** A probe needs every unit's signal to be kept, which costs time. */
  readonly takesProbes: boolean;
}

/** What a unit generator's sound is made from. */
interface Parts {
  readonly port: Readonly<Record<string, Wire>>;
  table(): Wire;
  /** Undefined if the pin is not connected. */
  input(pin: string): Input | undefined;
  ugen(name: string, ...inputs: Input[]): Wire;
  times(a: Input, b: Input): Wire;
  sum(...inputs: (Input | undefined)[]): Input;
}

const envelope =
  (isLinear: number) =>
  ({ port, table, ugen }: Parts): Wire =>
    ugen('MulAdd', ugen('DlaEnvelope', table(), port.cue, port.speed, isLinear), port.level, port.offset);

const adder = ({ port, input, sum, times }: Parts): Wire => times(sum(...['in1', 'in2', 'in3'].map(input)), port.level);

/** The signal on `out`, by class. */
const SOUNDS: Readonly<Record<string, ((parts: Parts) => Wire) | undefined>> = {
  oscgUG: ({ port, ugen, times }) => times(ugen('SinOsc', port.freq, port.radians), port.level),
  oscgafiUG({ port, table, input, ugen, times }) {
    const wave = ugen('DlaOscillator', table(), port.cyclesPerSample, input('incIn') ?? 1, port.cycles);
    const amplitude = input('ampIn');
    return times(amplitude === undefined ? wave : times(wave, amplitude), port.level);
  },
  readonceUG: ({ port, table, ugen, times }) =>
    times(ugen('DlaReadOnce', table(), port.cue, port.framesPerSample), port.level),
  asympUG: envelope(0),
  envUG: envelope(1),
  twopoleUG: ({ port, input, ugen, times }) =>
    times(ugen('SOS', input('in') ?? 0, port.gain, 0, 0, port.feedback1, port.feedback2), port.level),
  add2UG: adder,
  add3UG: adder,
};

export const hasAudioOutput = ({ className }: FlatUnit): boolean => SOUNDS[className] !== undefined;

export const netsOf = ({ pins }: FlatUnit, wanted: 'audioIn' | 'audioOut'): FlatNet[] =>
  pins.flatMap(({ kind, net }) => (kind === wanted ? [net] : []));

/** Nets that are read before they are written, each with its first reader. It hears them a tick late. */
export function lateNets(units: readonly FlatUnit[]): Map<FlatNet, FlatUnit> {
  const [late, written] = [new Map<FlatNet, FlatUnit>(), new Set<FlatNet>()];
  for (const unit of units) {
    for (const net of netsOf(unit, 'audioIn')) if (!written.has(net) && !late.has(net)) late.set(net, unit);
    for (const net of netsOf(unit, 'audioOut')) written.add(net);
  }
  return new Map([...late].filter(([net]) => written.has(net)));
}

/** Whether the signal on a net comes round to that net again. */
export function isInLoop(start: FlatNet, units: readonly FlatUnit[]): boolean {
  const onward = new Map<FlatNet, FlatNet[]>();
  for (const unit of units) {
    for (const net of netsOf(unit, 'audioIn'))
      onward.set(net, [...(onward.get(net) ?? []), ...netsOf(unit, 'audioOut')]);
  }
  const reached = new Set(onward.get(start));
  for (const net of reached) for (const next of onward.get(net) ?? []) reached.add(next);
  return reached.has(start);
}

/** In the engine's samples. */
export const tickOf = ({ tickSize, sampleRate }: FlatUnit, target: Target): number =>
  tickSize === undefined ? target.blockSize : Math.round((tickSize * target.sampleRate) / sampleRate);

export class AudioGraph {
  private readonly graph: GraphBuilder;
  private readonly ports: readonly Wire[];
  private readonly target: Target;
  private readonly signals = new Map<FlatNet, Input>();
  /** The output of each unit generator that has one. */
  private readonly outputs: Wire[] = [];
  private sides: readonly Input[] = [0, 0];

  /** `ports` are the outputs of DlaEvents. */
  constructor(graph: GraphBuilder, ports: readonly Wire[], target: Target) {
    this.graph = graph;
    this.ports = ports;
    this.target = target;
  }

  /** Gives the channels. */
  build(units: readonly FlatUnit[], templates: readonly UnitTemplate[]): Input[] {
    const { graph, ports, target } = this;
    const late = [...lateNets(units)];
    const earlier = late.length > 0 ? graph.add('LocalIn', 'ar', [], { outputs: late.length }) : [];
    for (const [index, [net, reader]] of late.entries()) this.signals.set(net, this.delay(earlier[index], reader));
    for (const [index, unit] of units.entries()) this.add(unit, templates[index]);
    if (late.length > 0)
      graph.add(
        'LocalOut',
        'ar',
        late.map(([net]) => this.signals.get(net) as Input),
        { outputs: 0 },
      );

    let sides = this.sides.map((side) => (side === 0 ? this.ugen('DC', 0) : side));
    if (target.takesProbes && this.outputs.length > 0) {
      const probed = this.operate('mul', this.ugen('Select', ports[Port.probe], 0, ...this.outputs), Math.SQRT1_2);
      sides = sides.map((side) => this.ugen('Select', ports[Port.probe], side, probed));
    }
    // One channel keeps the level of what is in the centre.
    if (target.isMono) sides = [this.operate('mul', this.sum(...sides), Math.SQRT1_2)];
    return sides.map((side) => this.operate('mul', side, ports[Port.level]));
  }

  /** LocalIn is one block late, and the rest of a tick is added to that. */
  private delay(signal: Wire, reader: FlatUnit): Wire {
    const rest = tickOf(reader, this.target) - this.target.blockSize;
    const seconds = (rest + 0.5) / this.target.sampleRate;
    return rest < 1 ? signal : this.ugen('DelayN', signal, seconds, seconds);
  }

  private add(unit: FlatUnit, { firstPort, table = 0 }: UnitTemplate): void {
    const { graph, ports, signals } = this;
    const port = Object.fromEntries(
      (unit.unitClass.ports ?? []).map((name, index) => [name, ports[firstPort + index]]),
    );
    const input = (pin: string): Input | undefined => {
      const net = unit.pins.find(({ name }) => name === pin)?.net;
      return net && (signals.get(net) ?? 0);
    };
    const output = SOUNDS[unit.className]?.({
      port,
      input,
      table: () =>
        graph.add('BinaryOpUGen', 'kr', [ports[Port.firstBuffer], table], {
          specialIndex: BINARY_OPERATORS.indexOf('add'),
        })[0],
      ugen: (name, ...inputs) => this.ugen(name, ...inputs),
      times: (a, b) => this.operate('mul', a, b),
      sum: (...inputs) => this.sum(...inputs),
    });
    if (output) {
      this.outputs.push(output);
      for (const net of netsOf(unit, 'audioOut')) signals.set(net, output);
    } else if (unit.className === 'out2sumUG' && input('in')) {
      const gains = [port.left, port.right];
      this.sides = this.sides.map((side, at) => this.sum(side, this.operate('mul', input('in') as Input, gains[at])));
    }
  }

  private ugen(name: string, ...inputs: Input[]): Wire {
    return this.graph.add(name, 'ar', inputs)[0];
  }

  private operate(operator: 'add' | 'mul', a: Input, b: Input): Wire {
    return this.graph.add('BinaryOpUGen', 'ar', [a, b], { specialIndex: BINARY_OPERATORS.indexOf(operator) })[0];
  }

  private sum(...inputs: (Input | undefined)[]): Input {
    const [first = 0, ...rest] = inputs.filter((input) => input !== undefined && input !== 0) as Input[];
    return rest.reduce((sum, input) => this.operate('add', sum, input), first);
  }
}
