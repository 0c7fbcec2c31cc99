import type { Network } from './network.ts';
import { fromStore, type Setting, type UnitTemplate } from './template.ts';
import { type Behaviour, procOf, type UnitClass } from './unit-class.ts';
import { describe, type Event, is, type NumberArray, type Value } from './values.ts';

/** An allocated instance: its StateProcs, their bindings, and its place on the event nets. */
export class Unit {
  readonly template: UnitTemplate;
  readonly network: Network;
  readonly unitClass: UnitClass;
  readonly parent: Unit | undefined;
  readonly mutedPins = new Set<string>();
  readonly behaviour: Behaviour;
  private isEnabled = true;
  private table: NumberArray | undefined;
  private readonly values = new Map<string, Value>();
  /** The ControlPar of each bound StateProc. */
  private readonly bindings = new Map<string, string>();

  constructor(network: Network, template: UnitTemplate, unitClass: UnitClass) {
    this.network = network;
    this.template = template;
    this.unitClass = unitClass;
    this.parent = network.units[template.parent];
    this.behaviour = unitClass.behave(this);
  }

  /** Whether it and all SubAlgorithms around it are enabled. */
  get isRunning(): boolean {
    return this.isEnabled && (this.parent?.isRunning ?? true);
  }

  /** 1 while its audio output is heard, and otherwise 0. */
  get gate(): number {
    return Number(this.isRunning && !this.mutedPins.has('out') && this.number('clearOutputs') === 0);
  }

  /** Whether any event can reach it. */
  get isControlled(): boolean {
    return this.template.inputs.length > 0;
  }

  enable(isEnabled: boolean): void {
    if (isEnabled === this.isEnabled) return;
    this.isEnabled = isEnabled;
    this.network.touchWithin(this);
  }

  value(proc: string): Value | undefined {
    return this.values.get(proc) ?? procOf(this.unitClass, proc).initial;
  }

  number(proc: string): number {
    return this.value(proc) as number;
  }

  text(proc: string): string | undefined {
    return this.value(proc) as string | undefined;
  }

  /** The same as `value`, but an instance gives what it holds now. */
  contents(proc: string): Value | undefined {
    const value = this.value(proc);
    return is(value, 'instance') ? this.network.units[value.index].behaviour.contents?.() : value;
  }

  /** A value of the wrong kind is refused, with a line in the log. */
  set(proc: string, value: Value): void {
    const { accepts, needs } = procOf(this.unitClass, proc);
    if (!accepts(value)) {
      this.network.warnOnce(`${this.template.path}: ${proc} needs ${needs}`, `, and got ${describe(value)}`);
      return;
    }
    this.values.set(proc, value);
    if (this.number('monitor') !== 0) this.network.log(`${this.template.path}: ${proc} = ${describe(value)}`);
    this.network.touch(this);
    this.behaviour.changed?.(proc);
  }

  apply({ proc, value, par }: Setting, objects: readonly Value[]): void {
    if (par !== undefined) this.bindings.set(proc, par);
    if (value !== undefined) this.set(proc, fromStore(value, objects));
  }

  receive(event: Event, pin: string): void {
    const { network } = this;
    if (network.tracesAll || this.number('trace') !== 0)
      network.log(`${this.template.path}.${pin}: ${describe(event)}`);
    for (const [proc, par] of this.bindings) {
      const value = event.pars.get(par);
      if (value !== undefined) this.set(proc, value);
    }
    this.behaviour.receive?.(event, pin);
  }

  send(event: Event, pin = 'out'): void {
    const output = this.template.outputs.find(([name]) => name === pin);
    if (output && !this.mutedPins.has(pin)) this.network.deliver(output[1], event);
  }

  /** Gives its audio the numbers to read. */
  useTable(table: NumberArray): void {
    if (table === this.table) return;
    this.table = table;
    this.network.surroundings.useTable(this.template.table as number, table.numbers);
    this.network.touch(this);
  }
}
