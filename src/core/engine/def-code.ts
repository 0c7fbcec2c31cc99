import type { CompiledDef, Form } from '../compiler/program.ts';
import type { LoadedDef, Machine } from '../runtime/machine.ts';
import type { SynthDef } from '../synthdef/types.ts';
import { type CheckedDef, graphOf } from './jobs.ts';

/** The forms that a def has so far. `Forms` decides which to ask for, and when. */
export class DefCode {
  /** The form that new synths get. */
  best: CompiledDef | undefined;
  /** Why it has none. Finding that out again for each note would take as long as compiling it. */
  failure: unknown;
  /** Each is only asked for once. */
  readonly asked = new Set<Form>();
  /** How many synths it has had in the quick form. */
  quickSynths = 0;
  isReleased = false;
  readonly source: CheckedDef['source'];
  private readonly machine: Machine;
  /** A synth keeps the form that it started with, so two may be in use. */
  private readonly loaded: Partial<Record<Form, LoadedDef>> = {};

  constructor({ source, compiled }: CheckedDef, machine: Machine) {
    this.source = source;
    this.machine = machine;
    this.best = compiled;
  }

  get graph(): SynthDef {
    return graphOf(this.source);
  }

  /** Undefined until a synth has needed it. */
  get fused(): LoadedDef | undefined {
    return this.loaded.fused;
  }

  /** A fused form is never given up for a quick one. */
  offer(compiled: CompiledDef): void {
    if (this.best?.form !== 'fused') this.best = compiled;
  }

  load(compiled: CompiledDef): LoadedDef {
    const code = this.loaded[compiled.form] ?? this.machine.load(compiled);
    this.loaded[compiled.form] = code;
    return code;
  }

  /** Call it once the def has no name and no synth left. */
  release(): void {
    this.isReleased = true;
    for (const code of Object.values(this.loaded)) this.machine.unload(code);
  }
}
