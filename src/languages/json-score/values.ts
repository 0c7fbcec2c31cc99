// JSON values that know their place in the text, so that each fault can be shown there.
import type { Node } from 'jsonc-parser';
import type { Diagnostics, Place } from '../../core/text/diagnostics.ts';
import type { SourceText } from '../../core/text/source.ts';

/** The stretch of a text that a tree was parsed from. */
interface Origin {
  readonly source: SourceText;
  readonly diagnostics: Diagnostics;
  /** From the offset of a node to that in the source. */
  offsetOf(offset: number): number;
}

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly isWhole?: boolean;
}

/** Each reader reports a value of the wrong kind, and then gives undefined or nothing, so that reading goes on. */
export class Value {
  private readonly node: Node;
  private readonly origin: Origin;

  constructor(node: Node, origin: Origin) {
    this.node = node;
    this.origin = origin;
  }

  get type(): Node['type'] {
    return this.node.type;
  }

  fail(message: string): undefined {
    this.origin.diagnostics.error(this.place, message);
    return undefined;
  }

  warn(message: string): void {
    this.origin.diagnostics.warn(this.place, message);
  }

  /** `what` names the value in a message. */
  number(what: string, range?: Range): number | undefined {
    const { value } = this.node;
    const { min = -Number.MAX_VALUE, max = Number.MAX_VALUE, isWhole = false } = range ?? {};
    if (this.type === 'number' && value >= min && value <= max && (!isWhole || Number.isInteger(value))) return value;
    if (this.type === 'string' && /^[-+]?\.?\d/.test(value))
      return this.fail(`${what} must be a number, without quotes or a unit`);
    return this.fail(`${what} must be a ${isWhole ? 'whole ' : ''}number${range ? ` from ${min} to ${max}` : ''}`);
  }

  /** A number for the server, where a larger one would turn into infinity. */
  float(what: string): number | undefined {
    const value = this.number(what);
    return Number.isFinite(Math.fround(value ?? 0)) ? value : this.fail(`${what} is too large for a 32-bit float`);
  }

  string(what: string): string | undefined {
    const { value } = this.node;
    if (this.type !== 'string') return this.fail(`${what} must be a string`);
    if (value.includes('\0')) return this.fail('a string cannot hold a zero character');
    if (value.includes('\uFFFD')) return this.fail('this string is in an unknown encoding; save the file as UTF-8');
    return value;
  }

  list(what: string): Value[] {
    if (this.type !== 'array') return this.fail(`${what} must be a list, in [ ]`) ?? [];
    return this.children();
  }

  /** An object's members, in the order of the text. */
  entries(what: string): { name: string; key: Value; value: Value }[] {
    if (this.type !== 'object') return this.fail(`${what} must be an object, in { }`) ?? [];
    const names = new Set<string>();
    const entries = [];
    for (const member of this.children()) {
      const [key, value] = member.children();
      const name = key.string('a name');
      if (name === undefined) continue;
      if (names.has(name)) key.fail(`"${name}" is given twice`);
      else entries.push({ name, key, value });
      names.add(name);
    }
    return entries;
  }

  /** An object's members by name. Any other name is a fault, since it is most likely misspelt. */
  fields<Name extends string>(what: string, names: readonly Name[]): Partial<Record<Name, Value>> {
    const fields: Partial<Record<Name, Value>> = {};
    for (const { name, key, value } of this.entries(what)) {
      if (names.includes(name as Name)) fields[name as Name] = value;
      else key.fail(`${what} has no field "${name}"; it takes ${names.join(', ')}`);
    }
    return fields;
  }

  /** An object's member, if it has it. */
  member(name: string): Value | undefined {
    const member = this.type === 'object' && this.node.children?.find(({ children }) => children?.[0].value === name);
    return member ? new Value(member, this.origin).children()[1] : undefined;
  }

  private get place(): Place {
    return { source: this.origin.source, offset: this.origin.offsetOf(this.node.offset) };
  }

  private children(): Value[] {
    return (this.node.children ?? []).map((child) => new Value(child, this.origin));
  }
}
