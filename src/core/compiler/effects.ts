import { type Callee, type Node, Region, type Resource, type Variable, walk } from './ir.ts';

/** What a stretch of code reads and writes. It decides what may be reordered. */
export class Effects {
  readonly reads: Set<Resource> = new Set();
  readonly writes: Set<Resource> = new Set();
  /** Accesses to the current sample alone. */
  readonly sampleReads: Set<Resource> = new Set();
  readonly sampleWrites: Set<Resource> = new Set();

  /** The result must not be added to. */
  static of(nodes: readonly Node[]): Effects {
    return nodes.length === 0 ? NO_EFFECTS : new Effects().add(nodes);
  }

  add(nodes: readonly Node[]): this {
    walk(nodes, (node) => this.addNode(node));
    return this;
  }

  isWritten(resource: Resource): boolean {
    return this.writes.has(resource) || this.sampleWrites.has(resource);
  }

  /** Whether the order of the two matters. When both run sample by sample, accesses in lockstep keep their order. */
  conflictsWith(other: Effects, inLockstep: boolean): boolean {
    return this.disturbs(other, inLockstep) || other.disturbs(this, inLockstep);
  }

  private disturbs(other: Effects, inLockstep: boolean): boolean {
    const usesAnywhere = (resource: Resource): boolean => other.reads.has(resource) || other.writes.has(resource);
    const usesSample = (resource: Resource): boolean =>
      other.sampleReads.has(resource) || other.sampleWrites.has(resource);
    for (const resource of this.writes) if (usesAnywhere(resource) || usesSample(resource)) return true;
    for (const resource of this.sampleWrites) {
      if (usesAnywhere(resource) || (!inLockstep && usesSample(resource))) return true;
    }
    return false;
  }

  private addNode({ op, ref }: Node): void {
    switch (op) {
      case 'get':
      case 'set': {
        const variable = ref as Variable;
        (op === 'get' ? this.reads : this.writes).add(variable);
        if (variable.base) this.reads.add(variable.base);
        break;
      }
      case 'load':
      case 'loadLane':
      case 'loadPair':
        if ((ref as Region).kind !== 'constant') this.reads.add((ref as Region).storage);
        break;
      case 'store':
        this.writes.add((ref as Region).storage);
        break;
      case 'loadSample':
        this.sampleReads.add((ref as Region).storage);
        break;
      case 'storeSample':
        this.sampleWrites.add((ref as Region).storage);
        break;
      case 'call':
        for (const resource of (ref as Callee).reads) this.reads.add(storageOf(resource));
        for (const resource of (ref as Callee).writes) this.writes.add(storageOf(resource));
        break;
    }
  }
}

const NO_EFFECTS = new Effects();

const storageOf = (resource: Resource): Resource => (resource instanceof Region ? resource.storage : resource);
