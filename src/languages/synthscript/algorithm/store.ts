import type { Setting, StoredObject, StoredValue } from '../ugens/events/template.ts';
import type { Value } from '../ugens/events/values.ts';

/** Gathers the objects that settings use, each once, in the form that a def or an update command carries. */
export class Store {
  readonly objects: StoredObject[] = [];
  /** A def holds long arrays apart from its text. */
  readonly samples: Float32Array[] = [];
  sampleCount = 0;
  private readonly def: Store | undefined;
  private readonly indexes = new Map<Value, number>();

  /** An update's store goes on from its def's. */
  constructor(def?: Store) {
    this.def = def;
  }

  settings(settings: readonly Setting<Value>[]): Setting[] {
    return settings.map(({ proc, value, par }) => ({
      proc,
      par,
      value: value === undefined ? value : this.add(value),
    }));
  }

  private add(value: Value): StoredValue {
    if (typeof value !== 'object') return value;
    let index = this.def?.indexes.get(value) ?? this.indexes.get(value);
    if (index === undefined) {
      const stored = this.convert(value);
      index = (this.def?.objects.length ?? 0) + this.objects.push(stored) - 1;
      this.indexes.set(value, index);
    }
    return [index];
  }

  private convert(value: Extract<Value, object>): StoredObject {
    if (value.kind === 'instance') return value;
    if (value.kind === 'list') return { kind: 'list', items: value.items.map((item) => this.add(item)) };
    if (value.kind === 'event') {
      return { kind: 'event', type: value.type, pars: [...value.pars].map(([par, each]) => [par, this.add(each)]) };
    }
    const { numbers, sampleRate } = value;
    if (this.def || !(numbers instanceof Float32Array)) return { kind: 'array', numbers: [...numbers], sampleRate };
    const start = this.sampleCount;
    this.samples.push(numbers);
    this.sampleCount += numbers.length;
    return { kind: 'samples', start, length: numbers.length, sampleRate };
  }
}
