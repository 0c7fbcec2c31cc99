// The event-driven half of an allocated algorithm. It turns controls, MIDI and time into the values that steer the sound.
import { CLASSES } from '../classes/index.ts';
import { Clock } from './clock.ts';
import { MidiChannel } from './midi-channel.ts';
import { type Order, Port, type Template, unpack } from './template.ts';
import { Unit } from './unit.ts';
import type { UnitClass } from './unit-class.ts';
import { describe, type Event, makeEvent, type NumberArray, type Value, withPars } from './values.ts';

export interface Surroundings {
  readonly sampleRate: number;
  log(line: string): void;
  warn(line: string): void;
  sendMidi(bytes: readonly number[]): void;
  /** An EXPORTED control has moved. */
  showControl(index: number, value: number): void;
  useTable(index: number, numbers: NumberArray['numbers']): void;
}

/** Past these, events are going round in a loop. A step is one delivery or timer. */
const MAX_DEPTH = 200;
const MAX_STEPS_IN_ONE_GO = 100_000;
const MAX_TIMERS = 10_000;

class Runaway extends Error {}

export class Network {
  readonly units: Unit[] = [];
  readonly clock = new Clock();
  readonly surroundings: Surroundings;
  hasStarted = false;
  tracesAll = false;
  outChannel = 1;
  /** How much work it has done. */
  steps = 0;
  private readonly template: Template;
  private readonly objects: readonly Value[];
  private readonly listeners = new Map<number, [unit: Unit, pin: string][]>();
  private readonly midiSources: readonly Unit[];
  private readonly controlIndexes: ReadonlyMap<Unit, number>;
  private readonly midi = new MidiChannel();
  private readonly stale = new Set<Unit>();
  private readonly warnings = new Set<string>();
  private readonly ports: Float32Array;
  private tracedTypes: readonly string[] = [];
  /** Undefined for a synth that was not allocated on a channel, and hears all. */
  private inChannel: number | undefined;
  private depth = 0;
  private lastStep = Infinity;

  /** `objects` are the template's, unpacked. `ports` gets the outputs of DlaEvents. */
  constructor(template: Template, objects: readonly Value[], ports: Float32Array, surroundings: Surroundings) {
    this.template = template;
    this.objects = objects;
    this.ports = ports;
    this.surroundings = surroundings;
    ports[Port.level] = 1;
    for (const each of template.units) {
      const unit = new Unit(this, each, CLASSES.get(each.className) as UnitClass);
      this.units.push(unit);
      this.touch(unit);
      for (const [pin, net] of each.inputs) {
        if (!this.listeners.get(net)?.push([unit, pin])) this.listeners.set(net, [[unit, pin]]);
      }
    }
    this.midiSources = this.units.filter(({ template }) => template.className === 'midiInNF');
    this.controlIndexes = new Map(template.exported.map(({ unit }, index) => [this.units[unit], index]));
    for (const unit of this.units) for (const setting of unit.template.settings) unit.apply(setting, objects);
  }

  start(): void {
    this.hasStarted = true;
    for (const { behaviour } of this.units) this.guard(() => behaviour.start?.());
    this.guard(() => this.hear(this.midi.stickyEvent()));
    for (const { behaviour } of this.units) this.guard(() => behaviour.initialize?.());
  }

  /** Moves an EXPORTED control. One that moves before the start sends its value then. */
  setControl(index: number, value: number): void {
    const unit = this.units[this.template.exported[index]?.unit];
    if (!unit) return;
    if (!this.hasStarted) unit.set('initialize', 1);
    this.guard(() => unit.set('value', value));
  }

  showControl(unit: Unit, value: number): void {
    const index = this.hasStarted ? this.controlIndexes.get(unit) : undefined;
    if (index !== undefined) this.surroundings.showControl(index, value);
  }

  obey(order: Order): void {
    this.guard(() => this.carryOut(order));
  }

  /** Does all that is due before `time`, and brings the ports up to date. */
  runUntil(time: number): void {
    const { clock, stale } = this;
    if (stale.size === 0 && clock.nextTime >= time) return;
    this.guard(() => {
      for (this.refresh(); clock.nextTime < time; this.refresh()) {
        this.countStep();
        clock.runNext();
      }
    });
  }

  deliver(net: number, event: Event): void {
    if (!this.hasStarted) return;
    if (++this.depth > MAX_DEPTH) throw new Runaway();
    for (const [unit, pin] of this.listeners.get(net) ?? []) {
      this.countStep();
      unit.receive(event, pin);
    }
    this.depth--;
  }

  /** Its ports have to be worked out again. */
  touch(unit: Unit): void {
    this.stale.add(unit);
  }

  /** The units of a SubAlgorithm follow it in the order of allocation. With no `outer`, all are touched. */
  touchWithin(outer?: Unit): void {
    const { units } = this;
    const first = outer ? units.indexOf(outer) : -1;
    if (outer) this.touch(outer);
    for (let index = first + 1; units[index]?.template.parent >= first; index++) this.touch(units[index]);
  }

  log(line: string): void {
    this.surroundings.log(line);
  }

  warnOnce(cause: string, detail = ''): void {
    if (!this.warnings.has(cause)) this.surroundings.warn(cause + detail);
    this.warnings.add(cause);
  }

  private carryOut(order: Order): void {
    const { units, midi } = this;
    if (order.kind === 'midi') {
      const [status] = order.bytes;
      if (status < 0xf0 && this.inChannel !== undefined && (status & 0xf) + 1 !== this.inChannel) return;
      for (const event of midi.eventsOf(order.bytes)) this.hear(withPars(event, order.pars ?? {}));
    } else if (order.kind === 'meta') {
      const pars = Object.entries(order.pars).map(([par, value]) => [
        par,
        typeof value === 'object' ? { kind: 'array', numbers: value } : value,
      ]);
      this.hear(makeEvent('mute', Object.fromEntries(pars)));
    } else if (order.kind === 'update') {
      const objects = unpack(order.objects, new Float32Array(0), this.objects);
      for (const setting of order.settings) units[order.unit].apply(setting, objects);
    } else if (order.kind === 'mute') {
      for (const [unit, pin] of order.pins) units[unit].mutedPins[order.isMuted ? 'add' : 'delete'](pin);
      this.touchWithin();
    } else if (order.kind === 'unmuteAll') {
      for (const { mutedPins } of units) mutedPins.clear();
      this.touchWithin();
    } else if (order.kind === 'channel') {
      [midi.state, this.inChannel, this.outChannel] = [order.state, order.inChannel, order.outChannel];
      this.hear(midi.stickyEvent());
    } else if (order.kind === 'trace') {
      [this.tracedTypes, this.tracesAll] = [order.types, order.types.includes('objects')];
    } else if (order.kind === 'probe') this.ports[Port.probe] = order.source;
    else if (order.kind === 'muteChannel') this.ports[Port.level] = Number(!order.isMuted);
    else throw new Error('there is no such command');
  }

  /** An event from the channel. */
  private hear(event: Event): void {
    this.trace(event);
    for (const net of this.template.midiNets) this.deliver(net, event);
    for (const unit of this.midiSources) unit.send(event);
  }

  /** Notes are traced where they enter: from MIDI, or from an event list. */
  trace(event: Event): void {
    if (this.tracedTypes.includes(event.type)) this.log(describe(event));
  }

  private refresh(): void {
    for (const unit of this.stale) {
      const values = unit.behaviour.refresh?.();
      this.stale.delete(unit);
      if (values)
        this.ports.set(
          (unit.unitClass.ports ?? []).map((port) => values[port]),
          unit.template.firstPort,
        );
    }
  }

  private countStep(): void {
    if (++this.steps > this.lastStep || this.clock.pending > MAX_TIMERS) throw new Runaway();
  }

  /** A loop in the event nets must not hold up the server. */
  private guard(work: () => void): void {
    [this.depth, this.lastStep] = [0, this.steps + MAX_STEPS_IN_ONE_GO];
    try {
      work();
    } catch (error) {
      if (!(error instanceof Runaway)) throw error;
      if (this.depth <= MAX_DEPTH) this.clock.clear();
      this.warnOnce('events go round in a loop, and were dropped');
    }
  }
}
