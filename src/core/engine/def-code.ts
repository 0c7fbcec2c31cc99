import type { CompiledDef, Form } from '../compiler/program.ts';
import type { LoadedDef, Machine } from '../runtime/machine.ts';
import type { Clock } from '../synthdef/clock.ts';
import type { SynthDef } from '../synthdef/types.ts';
import { type CheckedDef, type DefOutline, graphOf } from './jobs.ts';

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
  readonly outline: DefOutline;
  /** Undefined for the clock that the def has with its default controls. */
  readonly clock: Clock | undefined;
  private readonly machine: Machine;
  private readonly onOtherClocks = new Map<string, DefCode>();
  /** A synth keeps the form that it started with, so two may be in use. */
  private readonly loaded: Partial<Record<Form, LoadedDef>> = {};

  constructor({ source, outline, compiled }: CheckedDef, machine: Machine, clock?: Clock) {
    this.outline = outline;
    this.clock = clock;
    this.source = source;
    this.machine = machine;
    this.best = compiled;
  }

  get graph(): SynthDef {
    return graphOf(this.source, this.clock);
  }

  /** Undefined until a synth has needed it. */
  get fused(): LoadedDef | undefined {
    return this.loaded.fused;
  }

  /** The same def's code for another block size or rate. */
  on(clock: Clock): DefCode {
    const { source, outline, machine, onOtherClocks } = this;
    const key = `${clock.blockSize} ${clock.oversample}`;
    const code = onOtherClocks.get(key) ?? new DefCode({ source, outline }, machine, clock);
    onOtherClocks.set(key, code);
    return code;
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
    for (const other of this.onOtherClocks.values()) other.release();
  }
}
