// The templates that have been read: SubAlgorithms, shared data, and the programs of each palette.
import type { SynthDef } from '../../../core/synthdef/types.ts';
import type { Target } from '../algorithm/audio.ts';
import { type Algorithm, checkName, compileAlgorithm } from '../algorithm/compile.ts';
import { Evaluator } from '../algorithm/data.ts';
import { type Location, locationText, readParameters } from '../algorithm/parameters.ts';
import { settingsOf } from '../algorithm/settings.ts';
import { builtInClass, unknownClass } from '../algorithm/vocabulary.ts';
import { SCRIPT_LIMITS } from '../limits.ts';
import { listed, matching, type Problems, quoted } from '../problems.ts';
import { type Body, emptyBody, type Patch, type Section } from '../text/syntax.ts';
import { VALUE_PROCS } from '../ugens/classes/filters.ts';

/** An Algorithm, or a Preset of one. */
export interface Program {
  /** As /s_new knows it. */
  readonly name: string;
  readonly patch: Patch;
  readonly location: Location;
  readonly algorithm: Algorithm;
  /** What a preset gives to controls, by their indexes. */
  readonly values: ReadonlyMap<number, number>;
}

const PLACING = ['BankMSB', 'BankLSB', 'Program', 'Version'] as const;

/** How a text's size is reckoned, in instances. */
const [COST_OF_A_PROGRAM, CONSTANTS_PER_INSTANCE] = [256, 64];

const keyOf = (palette: string, name: string): string => `${palette}"${name}`;

export class Library {
  /** Oldest first. Of several at one location, the newest is the one that is found there. */
  programs: Program[];
  readonly subAlgorithms: Map<string, Patch>;
  private readonly shared: Map<string, Body>;

  constructor(earlier?: Library) {
    this.programs = [...(earlier?.programs ?? [])];
    this.subAlgorithms = new Map(earlier?.subAlgorithms);
    this.shared = new Map(earlier?.shared);
  }

  /** With no program just there, the first of that number in any bank stands in. `palette` has its say first. */
  find(wanted: Location, palette?: string): Program | undefined {
    const among = (programs: readonly Program[]): Program | undefined =>
      programs.findLast(({ location }) => locationText(location) === locationText(wanted));
    const own = this.programs.filter(({ patch }) => patch.palette === palette);
    const byNumber = [...own, ...this.programs].find(({ location }) => location.Program === wanted.Program);
    return among(own) ?? among(this.programs) ?? byNumber;
  }

  /** An algorithm's presets are its variants. */
  defOf(algorithm: Algorithm): SynthDef {
    const { def } = algorithm;
    const presets = this.programs.filter(
      (program) => program.algorithm === algorithm && program.patch.kind === 'Preset',
    );
    const variants = presets.map(({ name, values }) => ({
      name,
      parameters: def.parameters.map((initial, index) => Math.fround(values.get(index) ?? initial)),
    }));
    return { ...def, variants };
  }

  /** Takes in the SubAlgorithms and the shared data, and checks that every class exists. */
  declare({ patches, shared }: Section, problems: Problems): void {
    const seen = new Set<string>();
    for (const patch of patches) {
      const key = keyOf(patch.palette, patch.name.text);
      if (patch.kind === 'SubAlgorithm') this.subAlgorithms.set(key, patch);
      if (patch.kind !== 'Preset' && seen.has(patch.kind + key)) this.checkRepeat(patch, patches, problems);
      seen.add(patch.kind + key);
      this.checkRoom(patch, problems);
    }
    for (const [palette, body] of shared) {
      const before = this.shared.get(palette) ?? emptyBody();
      const data = new Map([...before.data, ...body.data].map((field) => [field.name.text, field]));
      const pars = new Map([...before.pars, ...body.pars].map((par) => [par.text, par]));
      this.shared.set(palette, { ...body, data: [...data.values()], pars: [...pars.values()] });
    }
    for (const { instances, palette } of patches) {
      for (const { className } of instances) {
        const isKnown = this.subAlgorithm(className.text, palette) ?? builtInClass(className.text);
        if (!isKnown) problems.error(className, unknownClass(className.text));
      }
    }
  }

  /** After `declare`. Gives the new programs, in the order written but with the presets last. */
  compile({ patches }: Section, target: Target, problems: Problems): Program[] {
    const added: Program[] = [];
    let size = 0;
    for (const patch of ['Algorithm', 'Preset'].flatMap((kind) => patches.filter((each) => each.kind === kind))) {
      const program =
        patch.kind === 'Preset' ? this.preset(patch, added, problems) : this.algorithm(patch, target, problems);
      // How large one with errors is, is not known, so it counts as the largest.
      if (!program) size += patch.kind === 'Preset' ? COST_OF_A_PROGRAM : SCRIPT_LIMITS.instances;
      if (!program && size > SCRIPT_LIMITS.instancesInText) break;
      if (!program) continue;
      const { algorithm, location } = program;
      size +=
        COST_OF_A_PROGRAM +
        (patch.kind === 'Preset' ? 0 : algorithm.size + algorithm.def.constants.length / CONSTANTS_PER_INSTANCE);
      if (size > SCRIPT_LIMITS.instancesInText)
        problems.abort(patch.name, 'this is more than one text may define; split it');
      const rival = added.find(
        (each) => each.patch.palette === patch.palette && locationText(each.location) === locationText(location),
      );
      if (rival) problems.warn(patch.name, `it takes program ${locationText(location)} from ${quoted(rival.name)}`);
      this.replace(program);
      this.checkRoom(patch, problems);
      added.push(program);
    }
    return added;
  }

  private checkRoom({ name }: Patch, problems: Problems): void {
    const { patches } = SCRIPT_LIMITS;
    if (this.programs.length + this.subAlgorithms.size > patches) {
      problems.abort(name, `there are more than ${patches} Algorithms, SubAlgorithms and Presets`);
    }
  }

  /** A file that is included twice defines the same patch twice, which is harmless. */
  private checkRepeat(patch: Patch, patches: readonly Patch[], problems: Problems): void {
    const { kind, palette, name } = patch;
    const first = patches.find(
      (each) => each.kind === kind && each.palette === palette && each.name.text === name.text,
    ) as Patch;
    const isSame = first.name.offset === name.offset && first.name.source.text === name.source.text;
    if (!isSame) problems.error(name, `two ${kind}s are named ${quoted(name.text)}`);
  }

  private subAlgorithm(name: string, palette: string): Patch | undefined {
    return this.subAlgorithms.get(keyOf(palette, name)) ?? this.subAlgorithms.get(keyOf('', name));
  }

  /** An algorithm that is replaced takes its presets with it. */
  private replace(program: Program): void {
    const old = this.programs.find(({ name }) => name === program.name);
    const isGone = (each: Program): boolean =>
      each === old || (old?.patch.kind === 'Algorithm' && each.algorithm === old.algorithm);
    this.programs = [...this.programs.filter((each) => !isGone(each)), program];
  }

  private locate(patch: Patch, { BankMSB = 0, BankLSB = 0, Program }: Partial<Location>, problems: Problems): Location {
    if (Program === undefined)
      problems.error(patch.name, `the ${patch.kind} needs a program number, as in [Program=1]`);
    return { BankMSB, BankLSB, Program: Program ?? 0 };
  }

  /** Its own name, unless a program of another palette has that. */
  private nameFor({ name, palette }: Patch): string {
    const isTaken = this.programs.some((each) => each.name === name.text && each.patch.palette !== palette);
    return isTaken ? `${palette}/${name.text}` : name.text;
  }

  private algorithm(patch: Patch, target: Target, problems: Problems): Program | undefined {
    const parameters = readParameters(
      patch.parameters,
      'an Algorithm',
      [...PLACING, 'SamplingRate', 'TickSize'],
      problems,
    );
    const [name, location] = [this.nameFor(patch), this.locate(patch, parameters, problems)];
    checkName(name, patch.name, problems);
    const pace = { sampleRate: parameters.SamplingRate ?? target.sampleRate, tickSize: parameters.TickSize };
    const shared = [...new Set(['', patch.palette])].flatMap((palette) => this.shared.get(palette) ?? []);
    const outside = { shared, subAlgorithm: this.subAlgorithm.bind(this) };
    const algorithm = compileAlgorithm(patch, name, pace, { outside, target, problems });
    return algorithm && { name, patch, location, algorithm, values: new Map() };
  }

  private preset(patch: Patch, added: readonly Program[], problems: Problems): Program | undefined {
    const parameters = readParameters(patch.parameters, 'a Preset', [...PLACING, 'Algorithm'], problems);
    const location = this.locate(patch, parameters, problems);
    const wanted = parameters.Algorithm;
    const algorithms = this.programs.filter((each) => each.patch.kind === 'Algorithm').toReversed();
    const nearest = [...algorithms.filter((each) => each.patch.palette === patch.palette), ...algorithms];
    const spelling =
      wanted &&
      matching(
        nearest.map((each) => each.patch.name.text),
        wanted.text,
      );
    const algorithm = nearest.find((each) => each.patch.name.text === spelling)?.algorithm;
    if (!algorithm) {
      // One that had errors is missing too, and that is no news.
      if (!wanted) problems.error(patch.name, 'a Preset names its algorithm, as in [Algorithm=Name]');
      else if (!problems.hasErrors) problems.error(wanted, `there is no Algorithm named ${quoted(wanted.text)}`);
      return undefined;
    }
    let name = this.nameFor(patch);
    const isAlgorithms = algorithms.some((each) => each.name === name);
    if (isAlgorithms || added.some((each) => each.name === name)) name += `@${locationText(location)}`;
    checkName(name, patch.name, problems);
    return { name, patch, location, algorithm, values: presetValues(patch, algorithm, problems) };
  }
}

function presetValues({ changes }: Patch, { controls, units }: Algorithm, problems: Problems): Map<number, number> {
  const values = new Map<number, number>();
  const evaluator = new Evaluator(problems);
  for (const { target, state } of changes) {
    const index = controls.findIndex(({ name }) => name === target.text.replace(/^\//, ''));
    if (index < 0) {
      const names = listed(controls.map(({ name }) => name));
      problems.error(target, `the algorithm has no EXPORTED control ${quoted(target.text)}; it has ${names}`);
      continue;
    }
    const unit = units[controls[index].unit];
    for (const assignment of state) {
      for (const { proc, value, par } of settingsOf(unit, [assignment], { scope: unit.scope, evaluator, problems })) {
        if (!VALUE_PROCS.includes(proc) || par)
          problems.error(assignment.proc, 'a Preset only gives a realValue or an intValue');
        else if (value !== undefined)
          values.set(index, proc === 'intValue' ? Math.round(Number(value)) : Number(value));
      }
    }
  }
  return values;
}
