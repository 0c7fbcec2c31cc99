// Defs of one shape have the same UGens and wires. They differ in their names, their controls' defaults and their constants,
// as those do that a client makes in a loop. After a few, they share a module that leaves the differing constants open.
import { contentId } from '../compiler/content.ts';
import type { CompiledDef } from '../compiler/program.ts';
import { CONSTANT, type SynthDef } from '../synthdef/types.ts';

/** A constant is folded into its uses, so so many versions of a shape get code of their own. */
const MOST_VERSIONS = 3;
/** A long list is only searched quickly as a table of known values. */
const MOST_OPEN_IN_A_UNIT = 16;
const MOST_SHAPES = 512;

/** Equal for defs whose code only differs by their constant inputs. */
export function outlineOfGraph({ ugens, parameters, constants }: SynthDef): string {
  const wired = new Set<number>();
  let text = `${parameters.length}`;
  for (const { name, rate, specialIndex, inputs, outputs } of ugens) {
    text += `;${name.length} ${name} ${rate} ${specialIndex} ${outputs.join('')}`;
    for (const { ugen, index } of inputs) {
      if (ugen === CONSTANT) wired.add(index);
      text += ugen === CONSTANT ? ',' : `,${ugen}.${index}`;
    }
  }
  // A language may keep data among the constants.
  return wired.size === constants.length ? text : `${text};${contentId(Float64Array.from(constants))}`;
}

export class Shape {
  /** The code that its defs share, by its key. */
  readonly shared = new Map<string, CompiledDef>();
  /** Set when a unit turns out to need a value that differs. */
  isRigid = false;
  private readonly firstBits: Int32Array;
  private readonly differing = new Set<number>();
  private readonly versions = new Set<string>();
  private defs = 0;

  constructor(values: Float32Array) {
    this.firstBits = new Int32Array(values.buffer);
  }

  /** Whether its code is worth holding on to. A rigid shape has code for each version, and there may be no end of those. */
  get isCommon(): boolean {
    return this.defs > MOST_VERSIONS && !this.isRigid;
  }

  /** Notes a def's constant inputs, and gives the places to leave open for it. */
  admit(def: SynthDef, values: Float32Array): number[] {
    const { size } = this.differing;
    this.defs++;
    for (const [place, bits] of new Int32Array(values.buffer).entries()) {
      if (bits !== this.firstBits[place]) this.differing.add(place);
    }
    if (this.differing.size > size) {
      this.shared.clear();
      this.isRigid ||= this.opensLongList(def);
    }
    if (this.versions.size <= MOST_VERSIONS) this.versions.add(contentId(values));
    return this.isRigid || this.versions.size <= MOST_VERSIONS ? [] : [...this.differing].sort((a, b) => a - b);
  }

  private opensLongList({ ugens }: SynthDef): boolean {
    let place = 0;
    const isOpen = ({ ugen }: { readonly ugen: number }): boolean => ugen === CONSTANT && this.differing.has(place++);
    return ugens.some(({ inputs }) => inputs.filter(isOpen).length > MOST_OPEN_IN_A_UNIT);
  }
}

/** The shapes that have been seen last. */
export class Shapes {
  private readonly byKey = new Map<string, Shape>();

  find(key: string, values: Float32Array): Shape {
    const { byKey } = this;
    const shape = byKey.get(key) ?? new Shape(values);
    byKey.delete(key);
    if (byKey.set(key, shape).size > MOST_SHAPES) byKey.delete(byKey.keys().next().value as string);
    return shape;
  }
}

/** Shared code, with the name and the open values of one def. */
export function fittedTo(compiled: CompiledDef, name: string, values: Float32Array): CompiledDef {
  const { program, open } = compiled;
  if (open.length === 0) return { ...compiled, program: { ...program, name } };
  const constants = program.constants.slice();
  for (const [index, place] of open.entries()) constants[index] = values[place];
  return { ...compiled, program: { ...program, name, constants, id: `${program.id} ${contentId(constants)}` } };
}
