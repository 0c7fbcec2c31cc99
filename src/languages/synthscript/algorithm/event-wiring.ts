// Warns of events and ControlPars that nothing acts on.
import { type Problems, quoted } from '../problems.ts';
import type { StoredObject, StoredValue, Template, UnitTemplate } from '../ugens/events/template.ts';
import type { FlatUnit } from './flatten.ts';
import { PREDEFINED_PARS } from './vocabulary.ts';

/** Following a ControlPar can take a walk over all the units, so only so many steps are taken for an algorithm. */
const MOST_STEPS = 1 << 20;

const ALLOCATOR_PARS = /^(keyNum|freq|pitch|pitchBend|pitchBendSensitivity|tuning|masterTuning|damperPedal)$/;

function actsOn({ className, settings }: UnitTemplate, par: string): boolean {
  if (settings.some((setting) => setting.par === par || setting.value === par || setting.proc === 'trace')) return true;
  if (className === 'voiceAllocNF') return ALLOCATOR_PARS.test(par);
  if (className === 'midiOutNF') return PREDEFINED_PARS.has(par) && par !== 'tempo';
  return className === 'notelistRecorderNF' || par === 'preemptionTime';
}

const lastValue = ({ settings }: UnitTemplate, wanted: string): StoredValue | undefined =>
  settings.findLast(({ proc, value }) => proc === wanted && value !== undefined)?.value;

class EventWiring {
  private readonly template: Template;
  private readonly problems: Problems;
  /** By the index of a net. */
  private readonly readers = new Map<number, UnitTemplate[]>();
  private readonly fed: Set<number>;
  private steps = 0;

  constructor(template: Template, problems: Problems) {
    this.template = template;
    this.problems = problems;
    this.fed = new Set(template.midiNets);
    for (const unit of template.units) {
      for (const [, net] of unit.outputs) this.fed.add(net);
      for (const [pin, net] of unit.inputs) {
        const onlyPasses =
          unit.className === 'SubAlgorithm' && pin !== 'control' && !unit.settings.some(({ par }) => par);
        if (!onlyPasses && !this.readers.get(net)?.push(unit)) this.readers.set(net, [unit]);
      }
    }
  }

  check({ instance, className, pins }: FlatUnit, unit: UnitTemplate): void {
    const warn = (message: string): void => this.problems.warn(instance.name, message);
    for (const { kind, net } of className === 'SubAlgorithm' ? [] : pins) {
      const isUnfed = kind === 'eventIn' && !this.fed.has(net.index);
      const isUnread = kind === 'eventOut' && !this.readers.has(net.index);
      if (isUnfed && !net.isOpenPin) warn(`nothing sends to the net ${quoted(net.name)}`);
      if (isUnread && (instance.isExported || !net.isOpenPin))
        warn(`nothing reads the net ${quoted(net.name)}, so this does nothing; connect it, as in control=${net.name}`);
    }
    if (unit.outputs.length === 0 && (instance.isExported || lastValue(unit, 'notelist') !== undefined))
      warn("its pin 'out' has no net, so this does nothing");
    if (!unit.outputs.some(([, net]) => this.readers.has(net))) return;

    const par = lastValue(unit, 'par') ?? lastValue(unit, 'parOut') ?? lastValue(unit, 'outPar');
    if (className === 'numberVarNF' && !unit.settings.some(({ proc }) => proc === 'par'))
      warn('this sends nothing until it has a ControlPar, as in par=freq');
    for (const each of typeof par === 'string' ? [par] : this.parsOfList(unit)) {
      if (this.isHeard(unit, each)) continue;
      if (each === 'tempo' && !par) {
        const advice = `give this control=${pins.find(({ name }) => name === 'out')?.net.name} and [tempo:tempo]`;
        warn(`the tempo in the list is ignored; to follow it, ${advice}`);
      } else warn(`nothing that this reaches is bound to the ControlPar ${quoted(each)}, as in [freq:${each}]`);
    }
  }

  /** A list that was made from a MIDI file has many predefined ones that nothing needs. */
  private parsOfList(player: UnitTemplate): string[] {
    const objectOf = (value: StoredValue | undefined): StoredObject | undefined =>
      typeof value === 'object' ? this.template.objects[value[0]] : undefined;
    const list = objectOf(lastValue(player, 'notelist'));
    const pars = new Set<string>();
    for (const event of list?.kind === 'list' && this.steps < MOST_STEPS ? list.items.map(objectOf) : []) {
      this.steps++;
      for (const [par] of event?.kind === 'event' ? event.pars : []) pars.add(par);
    }
    return [...pars].filter((par) => par === 'tempo' || par === 'freq' || !PREDEFINED_PARS.has(par));
  }

  private isHeard(sender: UnitTemplate, par: string): boolean {
    const nets = new Set(sender.outputs.map(([, net]) => net));
    for (const net of nets) {
      for (const unit of this.readers.get(net) ?? []) {
        if (++this.steps > MOST_STEPS || actsOn(unit, par)) return true;
        for (const [, next] of unit.outputs) nets.add(next);
      }
    }
    return false;
  }
}

export function checkEventWiring(units: readonly FlatUnit[], template: Template, problems: Problems): void {
  const wiring = new EventWiring(template, problems);
  for (const [index, unit] of units.entries()) wiring.check(unit, template.units[index]);
}
