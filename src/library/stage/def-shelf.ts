// The defs that a stage knows, and the names that they have on the server.
import { isSameBytes } from '../../core/memory/bytes.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import { refuseUndeclared } from '../builder/undeclared.ts';
import { decodeSynthDefs, encodeSynthDefs, soleDefOf } from '../def-files.ts';
import { shown } from '../shown.ts';
import type { StageFiles } from './host.ts';
import { type Port, portsOf } from './ports.ts';
import { isUrl } from './sounds.ts';
import type { Playable, Url } from './types.ts';

export interface Shelved {
  /** As the user knows it. */
  readonly def: SynthDef;
  readonly bytes: Uint8Array;
  /** As the server knows it. */
  readonly sent: SynthDef;
  readonly ports: ReadonlyMap<string, Port>;
}

export interface Found {
  readonly shelved: Shelved;
  /** For `/s_new`: the def's or a variant's. */
  readonly name: string;
}

/** sclang's patterns play a def of this name, which the bundled one must not replace. */
const SCLANGS_OWN = 'default';

function renamed(def: SynthDef, name: string): SynthDef {
  if (name === def.name) return def;
  const variants = def.variants.map((variant) => ({ ...variant, name: name + variant.name.slice(def.name.length) }));
  return { ...def, name, variants };
}

export class DefShelf {
  private readonly files: StageFiles;
  private readonly suffix: string;
  /** The latest of each name, and of each variant's. */
  private readonly byName = new Map<string, SynthDef>();
  private readonly bySentName = new Map<string, Shelved>();
  private readonly byDef = new WeakMap<SynthDef, Shelved>();
  private readonly bundled = new Map<string, SynthDef>();
  private bundledNames: readonly string[] | undefined;

  constructor(files: StageFiles, suffix = '') {
    this.files = files;
    this.suffix = suffix;
  }

  /** For a def that is loaded under its own name, whatever had that before. */
  put(def: SynthDef): Shelved {
    this.remember(def);
    return this.shelve(def, encodeSynthDefs(def), def.name);
  }

  named(name: string): SynthDef | undefined {
    const known = this.byName.get(name) ?? this.bundled.get(name);
    this.bundledNames ??= this.files.bundledNames();
    if (known || !this.bundledNames.includes(name)) return known;
    const [def] = decodeSynthDefs(this.files.readBundled(name));
    this.bundled.set(name, def);
    return def;
  }

  find(playable: Playable): Found {
    const def = this.defOf(playable);
    const known = this.byDef.get(def);
    const shelved = known && this.bySentName.get(known.sent.name) === known ? known : this.admit(def);
    refuseUndeclared(def);
    const isVariant = def.variants.some(({ name }) => name === playable);
    return { shelved, name: shelved.sent.name + (isVariant ? String(playable).slice(def.name.length) : '') };
  }

  private defOf(playable: Playable): SynthDef {
    if (isUrl(playable)) return this.fromFile(playable.href, playable);
    if (typeof playable !== 'string') return playable;
    const def = this.named(playable);
    if (def) return def;
    if (/\.scsyndef($|[?#])/i.test(playable)) return this.fromFile(playable, playable);
    throw new Error(
      `no def is named ${shown(playable)}, among those loaded here or the bundled ones (${this.bundledNames?.join(', ')})`,
    );
  }

  private fromFile(key: string, place: string | Url): SynthDef {
    const def = this.byName.get(key) ?? soleDefOf(key, this.files.readDefFile(place));
    this.byName.set(key, def);
    return def;
  }

  /** Another def of a name that is taken gets a number, so that the notes of the earlier one stay as they are. */
  private admit(def: SynthDef): Shelved {
    const bytes = encodeSynthDefs(def);
    const isBundled = this.bundled.get(def.name) === def;
    if (!isBundled) this.remember(def);
    for (let number = isBundled && def.name === SCLANGS_OWN ? 2 : 1; ; number++) {
      const name = (number === 1 ? def.name : `${def.name}~${number}`) + this.suffix;
      const holder = this.bySentName.get(name);
      if (!holder) return this.shelve(def, bytes, name);
      if (!isSameBytes(holder.bytes, bytes)) continue;
      this.byDef.set(def, holder);
      return holder;
    }
  }

  private remember(def: SynthDef): void {
    for (const { name } of [def, ...def.variants]) this.byName.set(name, def);
  }

  private shelve(def: SynthDef, bytes: Uint8Array, name: string): Shelved {
    const shelved = { def, bytes, sent: renamed(def, name), ports: portsOf(def) };
    this.bySentName.set(name, shelved);
    this.byDef.set(def, shelved);
    return shelved;
  }
}
