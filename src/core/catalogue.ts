import type { Offer, PartKind, Parts, Plugin } from './plugin.ts';

interface Entry<Part> {
  readonly plugin: Plugin;
  readonly offer: Offer<Part>;
  loading?: Promise<void>;
  isLoaded: boolean;
}

/** What the plug-ins offer of one kind. Each offer is loaded when one of its names is first asked for. */
export class Shelf<Part> {
  private readonly kind: PartKind;
  private readonly entries: Entry<Part>[] = [];
  private readonly owners = new Map<string, Entry<Part>>();
  private readonly parts = new Map<string, Part>();
  /** Those that the offers declare. */
  readonly names: readonly string[];

  constructor(kind: PartKind, plugins: readonly Plugin[]) {
    this.kind = kind;
    for (const plugin of plugins) {
      const offer = plugin[kind] as Offer<Part> | undefined;
      if (!offer) continue;
      const entry = { plugin, offer, isLoaded: false };
      this.entries.push(entry);
      for (const name of offer.names ?? []) this.claim(name, entry);
    }
    this.names = [...this.owners.keys()];
  }

  /** Undefined until it is loaded. */
  get(name: string): Part | undefined {
    return this.parts.get(name);
  }

  /** Loads the offers that may have these names. It gives no promise if there is nothing to wait for. */
  load(names: Iterable<string>): Promise<unknown> | undefined {
    const owners = new Set([...names].map((name) => this.owners.get(name)));
    return this.loadWhere((entry) => owners.has(entry) || (owners.has(undefined) && !entry.offer.names));
  }

  loadFrom(plugins: readonly Plugin[]): Promise<unknown> | undefined {
    return this.loadWhere(({ plugin }) => plugins.includes(plugin));
  }

  async find(name: string): Promise<Part | undefined> {
    await this.load([name]);
    return this.get(name);
  }

  /** In the order of the plug-ins, whichever was loaded first. */
  async all(): Promise<Map<string, Part>> {
    await this.loadWhere(() => true);
    const rank = ([name]: [string, Part]): number => this.entries.indexOf(this.owners.get(name) as Entry<Part>);
    return new Map([...this.parts].sort((a, b) => rank(a) - rank(b)));
  }

  /** Those that offer these names, which have been loaded. */
  pluginsOf(names: Iterable<string>): Plugin[] {
    const owners = new Set([...names].map((name) => this.owners.get(name)));
    return this.entries.filter((entry) => owners.has(entry)).map(({ plugin }) => plugin);
  }

  private loadWhere(isWanted: (entry: Entry<Part>) => boolean): Promise<unknown> | undefined {
    const wanted = this.entries.filter((entry) => !entry.isLoaded && isWanted(entry));
    return wanted.length > 0 ? Promise.all(wanted.map((entry) => this.loadEntry(entry))) : undefined;
  }

  private loadEntry(entry: Entry<Part>): Promise<void> {
    entry.loading ??= entry.offer
      .load()
      .then((parts) => this.stock(entry, parts))
      .catch((cause: Error) => {
        entry.loading = undefined;
        throw new Error(`the plug-in ${entry.plugin.id} could not be loaded: ${cause.message}`, { cause });
      });
    return entry.loading;
  }

  private stock(entry: Entry<Part>, parts: Readonly<Record<string, Part>>): void {
    const names = Object.keys(parts);
    const declared = entry.offer.names;
    const odd = declared && [...names, ...declared].find((name) => !(names.includes(name) && declared.includes(name)));
    if (odd !== undefined) throw new Error(`its ${this.kind} and their list of names disagree about '${odd}'`);
    for (const name of names) this.claim(name, entry);
    for (const name of names) if (this.owners.get(name) === entry) this.parts.set(name, parts[name]);
    entry.isLoaded = true;
  }

  private claim(name: string, entry: Entry<Part>): void {
    const owner = this.owners.get(name) ?? entry;
    if (owner.plugin.isUsers && !entry.plugin.isUsers) return;
    if (owner !== entry)
      throw new Error(`${owner.plugin.id} and ${entry.plugin.id} both have '${name}' in their ${this.kind}`);
    this.owners.set(name, entry);
  }
}

/** One thread's view of a list of plug-ins. */
export type Catalogue = { readonly [Kind in PartKind]: Shelf<Parts[Kind]> };

export function catalogueOf(plugins: readonly Plugin[]): Catalogue {
  const sorted = plugins.toSorted((a, b) => Number(!a.isUsers) - Number(!b.isUsers) || (a.id < b.id ? -1 : 1));
  const shelf = <Kind extends PartKind>(kind: Kind): Shelf<Parts[Kind]> => new Shelf(kind, sorted);
  return {
    ugens: shelf('ugens'),
    rehearsals: shelf('rehearsals'),
    jobs: shelf('jobs'),
    frontEnds: shelf('frontEnds'),
    defFiles: shelf('defFiles'),
    commands: shelf('commands'),
    attachments: shelf('attachments'),
    hostFunctions: shelf('hostFunctions'),
  };
}

/** The name under which a file's front end or loader is offered. */
export function extensionOf(path: string): string {
  return /[^\\/](\.\w+)\/*$/.exec(path)?.[1].toLowerCase() ?? '';
}
