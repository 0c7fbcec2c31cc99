// Expands an Algorithm's hierarchy, depth first, into units in the order of allocation.

import { SCRIPT_LIMITS } from '../limits.ts';
import { listed, matching, type Problems, quoted } from '../problems.ts';
import type { Token } from '../text/lexer.ts';
import type { Body, Connection, Instance, NetKind, Patch } from '../text/syntax.ts';
import { CLASSES } from '../ugens/classes/index.ts';
import { type PinKind, pinKindOf, type UnitClass } from '../ugens/events/unit-class.ts';
import { readParameters, readSamplingRate } from './parameters.ts';
import { type FlatNet, Scope } from './scope.ts';
import { builtInClass, unknownClass } from './vocabulary.ts';

export interface Pace {
  readonly sampleRate: number;
  /** Undefined for the engine's own block. */
  readonly tickSize: number | undefined;
}

export interface FlatPin {
  readonly name: string;
  readonly kind: PinKind;
  readonly net: FlatNet;
}

export interface FlatUnit extends Pace {
  readonly instance: Instance;
  readonly className: string;
  readonly unitClass: UnitClass;
  readonly path: string;
  /** The index of the SubAlgorithm that holds it, or -1. */
  readonly parent: number;
  /** Where it stands, and for a SubAlgorithm also its inside. */
  readonly scope: Scope;
  readonly inside?: Scope;
  readonly pins: readonly FlatPin[];
}

export interface Flattened {
  readonly units: readonly FlatUnit[];
  readonly root: Scope;
  /** The root, and those of all SubAlgorithms. */
  readonly scopes: readonly Scope[];
  /** How many instances, nets and declarations it has. */
  readonly size: number;
}

/** What an algorithm can use from outside itself. */
export interface Outside {
  /** `palette` is that of the patch that asks. */
  subAlgorithm(name: string, palette: string): Patch | undefined;
  /** The default palette's data and ControlPars, and then its own palette's. */
  readonly shared: readonly Body[];
}

interface Level extends Pace {
  readonly patch: Patch;
  readonly scope: Scope;
  readonly prefix: string;
  readonly index: number;
}

const netKindOf = (pin: PinKind): NetKind => (pin.startsWith('audio') ? 'AudioNet' : 'EventNet');

function sharedScope({ pars, data }: Body, parent: Scope | undefined): Scope {
  const scope = new Scope(parent);
  for (const { text } of pars) scope.pars.add(text);
  for (const { name, value } of data) scope.data.set(name.text, value);
  return scope;
}

class Flattener {
  readonly units: FlatUnit[] = [];
  readonly scopes: Scope[] = [];
  size = 0;
  private readonly outside: Outside;
  private readonly problems: Problems;
  /** The patches that are being expanded. */
  private readonly open: Patch[] = [];
  private nets = 0;

  constructor(outside: Outside, problems: Problems) {
    this.outside = outside;
    this.problems = problems;
  }

  /** `connected` has the nets that its pins lead to. */
  expand(level: Level, connected: ReadonlyMap<string, FlatNet>): void {
    const { patch, scope } = level;
    const { instances, hierarchyDepth } = SCRIPT_LIMITS;
    this.size +=
      1 + patch.pins.length + patch.pars.length + patch.nets.length + patch.data.length + patch.instances.length;
    if (this.size > instances) {
      this.problems.abort(
        this.open[0]?.name ?? patch.name,
        `flattened, it has more than ${instances} instances and declarations`,
      );
    }
    if (this.open.push(patch) > hierarchyDepth) {
      this.problems.abort(patch.name, `SubAlgorithms are nested more than ${hierarchyDepth} deep`);
    }
    this.scopes.push(scope);
    for (const { text } of patch.pars) scope.pars.add(text);
    for (const [position, { name, kind }] of [...patch.pins, ...patch.nets].entries()) {
      const isOpenPin = position < patch.pins.length;
      const net = connected.get(name.text) ?? { kind, index: this.nets++, name: name.text, isOpenPin };
      this.declare(scope.nets, name, net, 'nets or pins');
    }
    for (const { name, value } of patch.data) this.declare(scope.data, name, value, 'pieces of data');
    for (const instance of patch.instances) this.allocate(instance, level);
    this.open.pop();
  }

  private declare<Entry>(table: Map<string, Entry>, name: Token, entry: Entry, what: string): void {
    if (table.has(name.text)) this.problems.error(name, `two ${what} are named ${quoted(name.text)}`);
    else table.set(name.text, entry);
  }

  private allocate(instance: Instance, level: Level): void {
    const { problems, units } = this;
    const { scope } = level;
    const written = instance.className;
    const patch = this.outside.subAlgorithm(written.text, level.patch.palette);
    const className = patch ? 'SubAlgorithm' : builtInClass(written.text);
    const index = units.length;
    if (className === undefined || (patch && this.open.includes(patch))) {
      problems.error(
        written,
        patch ? `the SubAlgorithm ${quoted(written.text)} contains itself` : unknownClass(written.text),
      );
      return;
    }
    this.declare(scope.instances, instance.name, { kind: 'instance', index, className }, 'instances');
    const own = readParameters(
      patch?.parameters ?? [],
      'a SubAlgorithm',
      ['SamplingRate', 'TickSize', 'Version'],
      problems,
    );
    const ownRate = instance.sampleRate && readSamplingRate(instance.sampleRate, problems);
    const pace = {
      sampleRate: ownRate ?? own.SamplingRate ?? level.sampleRate,
      tickSize: own.TickSize ?? level.tickSize,
    };
    const unitClass = CLASSES.get(className) as UnitClass;
    const path = level.prefix + instance.name.text;
    const unit = { ...pace, instance, className, unitClass, path, parent: level.index, scope };
    if (!patch) {
      units.push({ ...unit, pins: this.connectUnit(unit) });
      return;
    }
    const inside = new Scope(scope);
    const { connected, pins } = this.connectSubAlgorithm(instance, patch, scope);
    scope.children.set(instance.name.text, inside);
    units.push({ ...unit, inside, pins });
    this.expand({ ...pace, patch, scope: inside, prefix: `${path}/`, index }, connected);
  }

  private connectUnit({ instance, className, unitClass, scope }: Omit<FlatUnit, 'pins'>): FlatPin[] {
    const names = [...Object.keys(unitClass.pins), 'control'];
    const pins = new Map<string, FlatPin>();
    for (const connection of instance.connections) {
      const name = matching(names, connection.pin.text) ?? connection.pin.text.toLowerCase();
      const kind = pinKindOf(unitClass, name);
      const shown = names.map((each) => each.replace(/(.*)#/, '$11, $12, ...'));
      const net = this.netOf(connection, kind && netKindOf(kind), className, shown, scope);
      if (kind && net) this.declare(pins, { ...connection.pin, text: name }, { name, kind, net }, 'connections');
    }
    return [...pins.values()];
  }

  /** The instance itself listens to its ControlPin as `control`, and for its bindings also to its other event pins. */
  private connectSubAlgorithm(
    instance: Instance,
    patch: Patch,
    scope: Scope,
  ): { connected: Map<string, FlatNet>; pins: FlatPin[] } {
    const connected = new Map<string, FlatNet>();
    const pins: FlatPin[] = [];
    const declared = new Map(patch.pins.map((pin) => [pin.name.text, pin]));
    const [, second] = patch.pins.filter(({ isControlPin }) => isControlPin);
    if (second) this.problems.error(second.name, 'a SubAlgorithm has one ControlPin at most');
    for (const connection of instance.connections) {
      const written = connection.pin.text;
      const pin = declared.get(written) ?? declared.get(matching(declared.keys(), written) ?? '');
      const kind = pin?.kind ?? (written === 'control' ? 'EventNet' : undefined);
      const net = this.netOf(connection, kind, patch.name.text, declared.keys(), scope);
      if (!net) continue;
      if (pin) this.declare(connected, { ...connection.pin, text: pin.name.text }, net, 'connections');
      if (kind === 'EventNet') pins.push({ name: !pin || pin.isControlPin ? 'control' : 'in', kind: 'eventIn', net });
    }
    return { connected, pins };
  }

  private netOf(
    { pin, net: name }: Connection,
    kind: NetKind | undefined,
    owner: string,
    pinNames: Iterable<string>,
    scope: Scope,
  ): FlatNet | undefined {
    const { problems } = this;
    const net = scope.find(name.text, ({ nets }, own) => nets.get(own));
    if (!kind) problems.error(pin, `${owner} has no pin ${quoted(pin.text)}; it has ${listed(pinNames)}`);
    else if (!net)
      problems.error(name, `the net ${quoted(name.text)} is not declared; add \`${kind} ${name.text}();\``);
    else if (net.kind !== kind)
      problems.error(name, `${quoted(name.text)} is an ${net.kind}, and the pin ${quoted(pin.text)} needs an ${kind}`);
    else return net;
    return undefined;
  }
}

export function flatten(patch: Patch, pace: Pace, outside: Outside, problems: Problems): Flattened {
  const root = new Scope(
    outside.shared.reduce<Scope | undefined>((above, body) => sharedScope(body, above), undefined),
  );
  const flattener = new Flattener(outside, problems);
  flattener.expand({ ...pace, patch, scope: root, prefix: '', index: -1 }, new Map());
  const { units, scopes, size } = flattener;
  return { units, root, scopes, size };
}
