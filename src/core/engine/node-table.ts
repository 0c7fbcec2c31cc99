import type { Node } from './node.ts';

/** The nodes by id, chained through their `sameHash`. A Map would make a new table every few notes. */
export class NodeTable {
  size = 0;
  private chains = new Array<Node | null>(1024).fill(null);

  get(id: number): Node | undefined {
    let node = this.chains[this.hash(id)];
    while (node && node.id !== id) node = node.sameHash;
    return node ?? undefined;
  }

  has(id: number): boolean {
    return this.get(id) !== undefined;
  }

  /** No other may have its id, which must not change while it is here. */
  add(node: Node): void {
    if (++this.size > this.chains.length) this.grow();
    this.chain(node);
  }

  remove(node: Node): void {
    const hash = this.hash(node.id);
    let before: Node | null = null;
    for (let at = this.chains[hash] as Node; at !== node; at = at.sameHash as Node) before = at;
    if (before) before.sameHash = node.sameHash;
    else this.chains[hash] = node.sameHash;
    node.sameHash = null;
    this.size--;
  }

  /** The top bits of a product, which spreads ids that go in steps. */
  private hash(id: number): number {
    return Math.imul(id, 0x9e3779b1) >>> (Math.clz32(this.chains.length) + 1);
  }

  private chain(node: Node): void {
    const hash = this.hash(node.id);
    node.sameHash = this.chains[hash];
    this.chains[hash] = node;
  }

  private grow(): void {
    const old = this.chains;
    this.chains = new Array<Node | null>(2 * old.length).fill(null);
    for (const first of old) {
      for (let node = first, next: Node | null; node; node = next) {
        next = node.sameHash;
        this.chain(node);
      }
    }
  }
}
