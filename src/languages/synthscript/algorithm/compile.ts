// Turns an Algorithm into a def, which carries the template of its event nets.
import { GraphBuilder } from '../../../core/synthdef/graph.ts';
import type { Annotations, SynthDef } from '../../../core/synthdef/types.ts';
import { SYNTHDEF_LIMITS } from '../../../core/synthdef/validate.ts';
import { utf8Length } from '../../../core/text/utf8.ts';
import { SCRIPT_LIMITS } from '../limits.ts';
import { type Problems, quoted } from '../problems.ts';
import type { Token } from '../text/lexer.ts';
import type { Patch } from '../text/syntax.ts';
import { VALUE_PROCS } from '../ugens/classes/filters.ts';
import { Port, type Setting, type Template, textToFloats, type UnitTemplate } from '../ugens/events/template.ts';
import { AudioGraph, isInLoop, lateNets, type Target, tickOf } from './audio.ts';
import { checkAudioWiring } from './audio-wiring.ts';
import { Evaluator } from './data.ts';
import { checkEventWiring } from './event-wiring.ts';
import { type Flattened, type FlatUnit, flatten, type Outside, type Pace } from './flatten.ts';
import { annotationsOf } from './parameters.ts';
import { settingsOf } from './settings.ts';
import { Store } from './store.ts';

const MAX_NAME_BYTES = 255;
/** Room in a def for the constants of its UGens. */
const GRAPH_CONSTANTS = 1 << 13;

export interface Control {
  /** Its unit's path. */
  readonly name: string;
  readonly unit: number;
  readonly initial: number;
  readonly annotations: Annotations;
}

export interface Algorithm extends Flattened {
  readonly patch: Patch;
  readonly def: SynthDef;
  readonly template: Template;
  readonly store: Store;
  /** The EXPORTED ones, which are the def's first. */
  readonly controls: readonly Control[];
  /** The index of DlaEvents among the def's UGens. */
  readonly eventUnit: number;
  readonly hearsMidi: boolean;
}

export function checkName(name: string, at: Token, problems: Problems): void {
  const isFit = name !== '' && !name.includes('\0') && utf8Length(name) <= MAX_NAME_BYTES;
  if (!isFit) problems.error(at, `the name ${quoted(name)} needs 1 to ${MAX_NAME_BYTES} bytes, none of them zero`);
}

function lastNumber(settings: readonly Setting[], procs: readonly string[]): number | undefined {
  return settings.findLast(({ proc, value }) => procs.includes(proc) && value !== undefined)?.value as
    | number
    | undefined;
}

function controlsOf(units: readonly FlatUnit[], templates: readonly UnitTemplate[], problems: Problems): Control[] {
  const names = new Set<string>();
  return units.flatMap(({ instance, className, path }, unit) => {
    if (!instance.isExported) return [];
    if (className !== 'numberVarNF') problems.error(instance.className, 'only a numberVarNF can be EXPORTED');
    else if (names.has(path)) problems.error(instance.name, `two controls are named ${quoted(path)}`);
    checkName(path, instance.name, problems);
    names.add(path);
    const { settings } = templates[unit];
    const range = ['min', 'max']
      .map((end) => [end, lastNumber(settings, [end])])
      .filter(([, value]) => value !== undefined);
    const isWhole = settings.findLast(({ proc }) => proc === 'intValue' || proc === 'realValue')?.proc === 'intValue';
    const annotations = { ...annotationsOf(instance.tags), ...Object.fromEntries(range), ...(isWhole && { step: 1 }) };
    return [{ name: path, unit, initial: lastNumber(settings, VALUE_PROCS) ?? 0, annotations }];
  });
}

/** The Algorithm's own event pins get the channel. With no midiInNF, so do the event nets that nothing sends to. */
function midiNetsOf({ pins }: Patch, { units, root }: Flattened): number[] {
  const own = pins.flatMap(({ name, kind }) =>
    kind === 'EventNet' ? [root.nets.get(name.text)?.index as number] : [],
  );
  if (own.length > 0 || units.some(({ className }) => className === 'midiInNF')) return own;
  const nets = (wanted: string): number[] =>
    units.flatMap(({ pins }) => pins.flatMap(({ kind, net }) => (kind === wanted ? [net.index] : [])));
  const fed = new Set(nets('eventOut'));
  return [...new Set(nets('eventIn'))].filter((net) => !fed.has(net));
}

function templatesOf({ units, scopes }: Flattened, store: Store, problems: Problems): UnitTemplate[] {
  const evaluator = new Evaluator(problems);
  for (const scope of scopes) for (const name of scope.data.keys()) evaluator.declaration(scope, name);
  let [nextPort, tables]: number[] = [Port.firstOfUnits, 0];
  return units.map((unit) => {
    const { className, path, parent, sampleRate, unitClass, instance, scope } = unit;
    const pinsOf = (wanted: string): [string, number][] =>
      unit.pins.filter(({ kind }) => kind === wanted).map(({ name, net }) => [name, net.index]);
    const settings = store.settings(settingsOf(unit, instance.state, { scope, evaluator, problems }));
    const [firstPort, table] = [nextPort, unitClass.hasTable ? tables++ : undefined];
    nextPort += unitClass.ports?.length ?? 0;
    return {
      className,
      path,
      parent,
      sampleRate,
      inputs: pinsOf('eventIn'),
      outputs: pinsOf('eventOut'),
      settings,
      firstPort,
      table,
    };
  });
}

function checkAudio({ name }: Patch, units: readonly FlatUnit[], target: Target, problems: Problems): void {
  const { generators } = SCRIPT_LIMITS;
  const sounding = units.filter(({ unitClass }) => unitClass.ports);
  if (sounding.length > generators) {
    problems.abort(name, `flattened, it has more than ${generators} unit generators`);
  }
  const hurried = [...lateNets(sounding)].find(
    ([net, reader]) => tickOf(reader, target) < target.blockSize && isInLoop(net, sounding),
  );
  if (!hurried) return;
  const [, reader] = hurried;
  const ticks = `a block of ${target.blockSize} samples, and not a tick of ${tickOf(reader, target)}`;
  problems.warn(reader.instance.name, `this feedback loop takes ${ticks}; a smaller block (-z) mends that`);
}

/** Undefined if it has errors. */
export function compileAlgorithm(
  patch: Patch,
  name: string,
  pace: Pace,
  surroundings: { readonly outside: Outside; readonly target: Target; readonly problems: Problems },
): Algorithm | undefined {
  const { outside, target, problems } = surroundings;
  const errorsBefore = problems.errorCount;
  const flattened = flatten(patch, pace, outside, problems);
  const store = new Store();
  const units = templatesOf(flattened, store, problems);
  const controls = controlsOf(flattened.units, units, problems);
  checkAudio(patch, flattened.units, target, problems);
  if (problems.errorCount > errorsBefore) return undefined;

  const template: Template = {
    objects: store.objects,
    units,
    exported: controls.map(({ unit, initial }) => ({ unit, initial })),
    midiNets: midiNetsOf(patch, flattened),
    tableCount: units.filter(({ table }) => table !== undefined).length,
  };
  checkAudioWiring(patch, flattened.units, problems);
  checkEventWiring(flattened.units, template, problems);
  const text = textToFloats(JSON.stringify(template));
  const room = SYNTHDEF_LIMITS.constants - GRAPH_CONSTANTS;
  if (store.sampleCount > SCRIPT_LIMITS.samples || text.length + store.sampleCount > room) {
    problems.error(patch.name, `its data takes more room than ${SCRIPT_LIMITS.samples} samples do`);
    return undefined;
  }

  const graph = new GraphBuilder();
  const exported = controls.map(({ name, initial }) => graph.control(name, initial));
  const outputs = flattened.units.reduce(
    (sum: number, { unitClass }) => sum + (unitClass.ports?.length ?? 0),
    Port.firstOfUnits,
  );
  const ports = graph.add('DlaEvents', 'kr', [text.length, store.sampleCount, ...exported], { outputs });
  const channels = new AudioGraph(graph, ports, target).build(flattened.units, units);
  const bus = graph.control(controls.some(({ name }) => name === 'out') ? 'out bus' : 'out', 0);
  graph.add('Out', 'ar', [bus, ...channels], { outputs: 0 });
  const built = graph.build(name);
  const constants = built.constants.concat(text);
  for (const samples of store.samples) for (const sample of samples) constants.push(sample);
  const parameterNames = built.parameterNames.map((each) => ({
    ...each,
    annotations: controls[each.index]?.annotations,
  }));
  const hearsMidi = template.midiNets.length > 0 || units.some(({ className }) => className === 'midiInNF');
  const def = { ...built, constants, parameterNames };
  return { ...flattened, patch, def, template, store, controls, eventUnit: ports[0].ugen, hearsMidi };
}
