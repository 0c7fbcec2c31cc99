// Hands out the numbers of buses and buffers. It starts from the top, since people and sclang start from the bottom.

export type Kind = 'audio' | 'control' | 'buffer';

/** A server's counts. Its outputs and inputs are the first `hardware` audio buses. */
export type Layout = Readonly<Record<Kind | 'hardware', number>>;

/** scsynth's defaults. */
export const USUAL_LAYOUT: Layout = { audio: 1024, control: 16_384, buffer: 1024, hardware: 16 };

/** Which of how many clients this is. */
export interface Login {
  readonly id: number;
  readonly count: number;
}

export const ALONE: Login = { id: 0, count: 1 };

const NAMES = { audio: 'audio buses', control: 'control buses', buffer: 'buffers' };
const FLAGS = { audio: '-a', control: '-c', buffer: '-b' };

export class Allotment {
  readonly pools: Pools;
  readonly kind: Kind;
  readonly size: number;
  /** How many numbers of the share lie above it. */
  readonly depth: number;
  isFreed = false;
  /** The latest time for which it has been given to a synth. */
  lastUse = 0;

  constructor(pools: Pools, kind: Kind, size: number, depth: number) {
    this.pools = pools;
    this.kind = kind;
    this.size = size;
    this.depth = depth;
  }

  /** Only once the share is known. Throws if that has no room for it. */
  get index(): number {
    return this.pools.indexOf(this);
  }
}

export class Pools {
  /** From the top down. */
  private readonly taken: Record<Kind, Allotment[]> = { audio: [], control: [], buffer: [] };
  private share: { readonly layout: Layout; readonly login: Login } | undefined;

  setShare(layout: Layout, login: Login): void {
    this.share = { layout, login };
  }

  take(kind: Kind, size: number): Allotment {
    const taken = this.taken[kind];
    let [place, depth] = [0, 0];
    for (; place < taken.length && taken[place].depth < depth + size; place++) {
      depth = taken[place].depth + taken[place].size;
    }
    const allotment = new Allotment(this, kind, size, depth);
    if (this.share) this.indexOf(allotment);
    taken.splice(place, 0, allotment);
    return allotment;
  }

  giveBack(allotment: Allotment): void {
    const { kind } = allotment;
    this.taken[kind] = this.taken[kind].filter((each) => each !== allotment);
  }

  /** The numbers are divided evenly among the clients, as sclang divides them. */
  indexOf({ kind, size, depth }: Allotment): number {
    if (!this.share) throw new Error("the client's share is not known yet");
    const { layout, login } = this.share;
    const reserved = kind === 'audio' ? layout.hardware : 0;
    const count = Math.max(0, Math.floor((layout[kind] - reserved) / login.count));
    if (depth + size <= count) return reserved + count * (login.id + 1) - depth - size;
    const remedy = `; free some, or start the server with a larger ${FLAGS[kind]} or a smaller -l`;
    throw new RangeError(
      login.count === 1
        ? `there is no room for ${size} more among the ${count} ${NAMES[kind]}`
        : `there is no room for ${size} more in this client's share of ${count} ${NAMES[kind]}${remedy}`,
    );
  }
}
