// Tells early that a def will be too large, as tracing it up to the limit takes seconds.
import { MAX_MODULE_NODES, tooLarge } from '../../compiler/builder.ts';
import { CONSTANT, Rate, type SynthDef, type UGenSpec } from '../../synthdef/types.ts';

const FEWEST_UGENS = 1000;
/** So many units of a kind are traced before the others are taken to cost at least as much as the cheapest. */
const SAMPLES = 16;
/** A def that seems this close to the limit is traced on, since constants can fold in ways that a kind does not show. */
const MARGIN = 1.1;

interface Kind {
  left: number;
  traced: number;
  least: number;
}

function keyOf({ name, rate, specialIndex, inputs, outputs }: UGenSpec, { ugens, constants }: SynthDef): string {
  let key = `${name} ${rate} ${specialIndex} ${outputs.length}`;
  for (const { ugen, index } of inputs) {
    if (ugen !== CONSTANT) key += ` r${ugens[ugen].rate}`;
    else key += constants[index] === 0 || Math.abs(constants[index]) === 1 ? ` ${constants[index]}` : ' c';
  }
  return key;
}

const costLeft = ({ left, traced, least }: Kind): number => (traced < SAMPLES ? 0 : left * least);

export class Forecast {
  private readonly kinds: readonly (Kind | undefined)[];
  private work = 0;
  private toCome = 0;

  constructor(def: SynthDef) {
    const byKey = new Map<string, Kind>();
    this.kinds = (def.ugens.length < FEWEST_UGENS ? [] : def.ugens).map((spec) => {
      // One of these may fold away whole.
      if (spec.rate === Rate.scalar) return undefined;
      const key = keyOf(spec, def);
      const kind = byKey.get(key) ?? { left: 0, traced: 0, least: Infinity };
      byKey.set(key, kind);
      kind.left++;
      return kind;
    });
  }

  /** `work` is the builder's, once that unit is traced. Throws if the rest cannot fit. */
  afterUnit(index: number, work: number): void {
    const kind = this.kinds[index];
    if (kind) {
      this.toCome -= costLeft(kind);
      [kind.left, kind.traced, kind.least] = [kind.left - 1, kind.traced + 1, Math.min(kind.least, work - this.work)];
      this.toCome += costLeft(kind);
    }
    this.work = work;
    if (work + this.toCome > MARGIN * MAX_MODULE_NODES) throw tooLarge();
  }
}
