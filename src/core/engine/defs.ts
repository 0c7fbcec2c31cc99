import type { Machine } from '../runtime/machine.ts';
import type { Attachment } from './attachment.ts';
import type { Clients } from './clients.ts';
import { DefCode } from './def-code.ts';
import { CommandError } from './errors.ts';
import type { CheckedDef, DefOutline } from './jobs.ts';

/** The controls that one name covers. */
export interface ControlRange {
  readonly index: number;
  readonly count: number;
}

/** What a def and its variants share. */
export interface DefBody {
  readonly outline: DefOutline;
  readonly controlsByName: ReadonlyMap<string, ControlRange>;
  readonly code: DefCode;
  readonly attachment: Attachment | undefined;
  /** The def and those of its variants that are listed or playing. */
  users: number;
}

/** A def or a variant, under its name. */
export interface Def {
  readonly name: string;
  readonly initialControls: Float32Array;
  readonly body: DefBody;
  /** Its synths, and one for being in the table. */
  references: number;
  /** Whether clients get /d_removed when the last reference goes. */
  announced: boolean;
}

function controlRanges({ parameterNames, parameters }: DefOutline): Map<string, ControlRange> {
  const sorted = parameterNames.toSorted((a, b) => a.index - b.index);
  const ranges = new Map<string, ControlRange>();
  sorted.forEach(({ name, index }, rank) => {
    if (!ranges.has(name)) ranges.set(name, { index, count: (sorted[rank + 1]?.index ?? parameters.length) - index });
  });
  return ranges;
}

/** The defs by name. One that is freed or replaced lives on until its last synth ends. */
export class DefTable {
  private readonly machine: Machine;
  private readonly clients: Clients;
  private readonly maxDefs: number;
  private readonly byName = new Map<string, Def>();

  constructor(machine: Machine, clients: Clients, maxDefs: number) {
    this.machine = machine;
    this.clients = clients;
    this.maxDefs = maxDefs;
  }

  get size(): number {
    return this.byName.size;
  }

  get all(): ReadonlyMap<string, Def> {
    return this.byName;
  }

  get(name: string): Def | undefined {
    return this.byName.get(name);
  }

  /** The host functions of its code have to be loaded. It takes over the attachment, even if it throws. */
  define(checked: CheckedDef, attachment?: Attachment): DefBody {
    const { outline } = checked;
    const entries = [outline, ...outline.variants];
    if (this.size + entries.filter(({ name }) => !this.byName.has(name)).length > this.maxDefs) {
      attachment?.release();
      throw new CommandError(`${outline.name}: too many synthdefs (the limit is ${this.maxDefs}; raise it with -d)`);
    }
    const controlsByName = controlRanges(outline);
    const body: DefBody = { outline, controlsByName, code: new DefCode(checked, this.machine), attachment, users: 0 };
    this.remove(outline.name);
    for (const { name, parameters } of entries) {
      body.users++;
      this.unlist(name, false);
      this.byName.set(name, {
        name,
        initialControls: Float32Array.from(parameters),
        body,
        references: 1,
        announced: false,
      });
    }
    attachment?.listed(this.byName.get(outline.name) as Def);
    return body;
  }

  /** Removes a def with its variants, or one variant. An unknown name is ignored. */
  remove(name: string): void {
    const body = this.byName.get(name)?.body;
    if (body?.outline.name === name) {
      for (const variant of body.outline.variants) {
        if (this.byName.get(variant.name)?.body === body) this.unlist(variant.name, false);
      }
    }
    this.unlist(name, true);
  }

  removeAll(): void {
    for (const name of this.byName.keys()) this.unlist(name, false);
  }

  release(def: Def): void {
    if (--def.references > 0) return;
    if (def.announced && this.clients.listening)
      this.clients.notify(this.clients.message('/d_removed').string(def.name));
    if (--def.body.users > 0) return;
    def.body.code.release();
    def.body.attachment?.release();
  }

  private unlist(name: string, announced: boolean): void {
    const def = this.byName.get(name);
    if (!def) return;
    this.byName.delete(name);
    def.announced = announced;
    this.release(def);
  }
}
