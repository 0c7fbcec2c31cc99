// Turns a score's events into timed commands.

import type { Paths } from '../../core/pieces/piece.ts';
import { type Message, noteEnding, orderOf, PackedEvents } from '../../core/pieces/score.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { readCommand } from './commands.ts';
import { ControlReader } from './controls.ts';
import type { EventList } from './parse.ts';
import type { Sample } from './resources.ts';
import type { Range, Value } from './values.ts';

/** In beats. At the slowest tempo it still fits a time tag. */
export const TIMES: Range = { min: 0, max: 10_000_000 };
/** Nodes that the score gives no number get theirs from here on. */
const FIRST_OWN_ID = 1_000_000_000;
const IDS: Range = { min: 0, max: FIRST_OWN_ID - 1, isWhole: true };
/** In the order of their numbers. */
const ADD_ACTIONS = ['head', 'tail', 'before', 'after'];
const KINDS = ['synth', 'group', 'set', 'free', 'command'] as const;
const MOST_NAMES_SHOWN = 20;

export interface Setting {
  readonly path: string;
  readonly paths: Paths;
  readonly pluginCommands?: readonly string[];
  readonly secondsPerBeat: number;
  readonly samples: ReadonlyMap<string, Sample>;
  readonly defs: ReadonlyMap<string, SynthDef>;
}

interface Node {
  readonly id: number;
  /** Undefined for a group, and for a node that a command made. */
  readonly def?: SynthDef;
  /** When its duration is over, unless it is freed before. */
  end?: number;
}

/** Events are read in the order of their times, so that a name means the newest node that has it. */
export class EventReader {
  readonly playedDefs = new Set<SynthDef>();
  private readonly setting: Setting;
  private readonly controls: ControlReader;
  private readonly events = new PackedEvents();
  private readonly nodes = new Map<string | number, Node>();
  private readonly notes: Node[] = [];
  private nextId = FIRST_OWN_ID;
  private now = 0;

  constructor(setting: Setting) {
    this.setting = setting;
    this.controls = new ControlReader(setting.samples);
  }

  /** `end` is the piece's length, if the score gives one. */
  read(list: EventList, end: number | undefined): PackedEvents {
    const order = orderOf(list.beats);
    for (const index of order) {
      const event = list.at(index);
      this.now = this.timeOf(event);
      if (event.type === 'array') for (const command of event.list('an event').slice(1)) this.command(command);
      else if (event.type === 'object') this.readObject(event);
    }
    const late = order.find((index) => end !== undefined && list.beats[index] * this.setting.secondsPerBeat > end);
    if (late !== undefined) list.at(late).warn('this event, and any after it, is past the "duration" of the score');
    this.controls.warnOfNoteNames();
    for (const { id, def, end } of this.notes) if (end !== undefined) this.events.add(noteEnding(end, id, def));
    return this.events;
  }

  private timeOf(event: Value): number {
    const time = event.type === 'array' ? event.list('an event')[0] : event.member('time');
    const beats = time
      ? time.number('a time', TIMES)
      : event.fail('an event is an object with a "time", or a list that starts with one');
    return (beats ?? 0) * this.setting.secondsPerBeat;
  }

  private readObject(event: Value): void {
    const kinds = KINDS.filter((kind) => event.member(kind));
    if (kinds.length === 1) this[kinds[0]](kinds[0] === 'command' ? this.commandOf(event) : event);
    else event.fail(`an event must have just one of ${KINDS.map((kind) => `"${kind}"`).join(', ')}`);
  }

  private commandOf(event: Value): Value {
    return event.fields('a command event', ['time', 'command']).command as Value;
  }

  private synth(event: Value): void {
    const fields = event.fields('a synth event', ['time', 'synth', 'controls', 'duration', 'id', 'add', 'target']);
    const name = fields.synth?.string('"synth"');
    const def = name === undefined ? undefined : this.setting.defs.get(name);
    if (def) this.playedDefs.add(def);
    else if (name !== undefined) fields.synth?.fail(`no def is named "${name}"; ${this.describeDefs()}`);
    const place = this.placeOf(fields);
    const node = this.create(fields.id, def);
    this.add(['/s_new', name ?? '', node.id, ...place, ...this.controls.read(fields.controls, def)]);
    const beats = fields.duration?.number('"duration"', TIMES);
    if (beats === undefined) return;
    node.end = this.now + beats * this.setting.secondsPerBeat;
    this.notes.push(node);
  }

  private describeDefs(): string {
    const names = [...this.setting.defs.keys()].sort();
    const rest = names.length > MOST_NAMES_SHOWN ? ` and ${names.length - MOST_NAMES_SHOWN} more` : '';
    return `"defs" and the installed ones have ${names.slice(0, MOST_NAMES_SHOWN).join(', ') || 'none'}${rest}`;
  }

  private group(event: Value): void {
    const fields = event.fields('a group event', ['time', 'group', 'add', 'target']);
    const place = this.placeOf(fields);
    this.add(['/g_new', this.create(fields.group, undefined).id, ...place]);
  }

  private set(event: Value): void {
    const { set, controls } = event.fields('a set event', ['time', 'set', 'controls']);
    if (!controls) event.fail('a set event needs "controls"');
    const { id, def } = this.find(set as Value);
    this.add(['/n_set', id, ...this.controls.read(controls, def)]);
  }

  private free(event: Value): void {
    const node = this.find(event.fields('a free event', ['time', 'free']).free as Value);
    if (node.end !== undefined && node.end >= this.now) node.end = undefined;
    this.add(['/n_free', node.id]);
  }

  private command(list: Value): void {
    const message = readCommand(list, this.setting);
    if (message) this.add(message);
  }

  private add(message: Message): void {
    this.controls.notice(message);
    this.events.add([this.now, message]);
  }

  private placeOf({ add, target }: { add?: Value; target?: Value }): [action: number, target: number] {
    const action = ADD_ACTIONS.indexOf(add?.string('"add"') ?? 'head');
    if (action < 0) add?.fail(`"add" must be one of ${ADD_ACTIONS.join(', ')}`);
    if (action > 1 && !target) add?.fail(`"${ADD_ACTIONS[action]}" needs a "target"`);
    const node = target && this.find(target);
    if (node?.def && (action === 0 || action === 1)) {
      target?.fail(`a synth has no ${ADD_ACTIONS[action]}; name a group, or set "add" to "before" or "after"`);
    }
    return [action, node?.id ?? 0];
  }

  private create(label: Value | undefined, def: SynthDef | undefined): Node {
    const key = label && keyOf(label);
    const node = { id: typeof key === 'number' ? key : this.nextId++, def };
    if (key !== undefined) this.nodes.set(key, node);
    return node;
  }

  private find(label: Value): Node {
    const key = keyOf(label) ?? 0;
    const node = this.nodes.get(key);
    if (!node && typeof key === 'string') label.fail(`no synth or group is named "${key}" by this time`);
    return node ?? { id: typeof key === 'number' ? key : 0 };
  }
}

function keyOf(label: Value): string | number | undefined {
  return label.type === 'string' ? label.string('an id') : label.number('an id that is no name', IDS);
}
