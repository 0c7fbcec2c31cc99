import type { Expression, NetKind } from '../text/syntax.ts';
import type { Instance } from '../ugens/events/values.ts';

/** One net of the flattened algorithm. A SubAlgorithm's pin is another name for it. */
export interface FlatNet {
  readonly kind: NetKind;
  readonly index: number;
  /** As it is declared. */
  readonly name: string;
  /** It is a pin that leads nowhere, which its SubAlgorithm may well allow. */
  readonly isOpenPin: boolean;
}

/** One level of the hierarchy. Above the Algorithm's there are its palette's, and the default palette's. */
export class Scope {
  readonly parent: Scope | undefined;
  readonly pars = new Set<string>();
  readonly nets = new Map<string, FlatNet>();
  readonly data = new Map<string, Expression>();
  readonly instances = new Map<string, Instance>();
  /** Those of its instances that are SubAlgorithms. */
  readonly children = new Map<string, Scope>();

  constructor(parent?: Scope) {
    this.parent = parent;
  }

  /** Looks here, and then up the hierarchy. A path leads down from each level, and one with a first slash from the top. */
  find<Found>(path: string, look: (scope: Scope, name: string) => Found | undefined): Found | undefined {
    if (path.startsWith('/')) return this.parent?.find(path, look) ?? this.below(path.slice(1), look);
    return this.below(path, look) ?? this.parent?.find(path, look);
  }

  private below<Found>(path: string, look: (scope: Scope, name: string) => Found | undefined): Found | undefined {
    const here = look(this, path);
    const slash = path.indexOf('/');
    if (here !== undefined || slash < 0) return here;
    return this.children.get(path.slice(0, slash))?.below(path.slice(slash + 1), look);
  }
}
