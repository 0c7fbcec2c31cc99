// The shapes of the membranes: points of a triangular grid, on which neighbours in a row are two apart.

type Point = readonly [x: number, y: number];

export interface Mesh {
  /** For each junction, whether it lies on the rim. The first is the centre. */
  readonly isOnRim: readonly boolean[];
  /** Each pair of neighbouring junctions. */
  readonly links: readonly (readonly [number, number])[];
}

/** Clockwise, with the three to the right first. */
const DIRECTIONS: readonly Point[] = [
  [1, 1],
  [2, 0],
  [1, -1],
  [-1, -1],
  [-2, 0],
  [-1, 1],
];

/** Spreads from the centre, newest junction first. That order decides which half of a membrane is struck. */
function meshOf(contains: (x: number, y: number) => boolean): Mesh {
  const numbers = new Map([['0,0', 0]]);
  const isOnRim: boolean[] = [];
  const links: [number, number][] = [];
  const waiting: Point[] = [[0, 0]];
  for (let point = waiting.pop(); point; point = waiting.pop()) {
    const [x, y] = point;
    const own = numbers.get(point.join()) as number;
    const neighbours = DIRECTIONS.map(([right, up]): Point => [x + right, y + up]).filter((next) => contains(...next));
    isOnRim[own] = neighbours.length < DIRECTIONS.length;
    for (const next of neighbours) {
      if (!numbers.has(next.join())) {
        numbers.set(next.join(), numbers.size);
        waiting.push(next);
      }
      if (next[0] > x) links.push([own, numbers.get(next.join()) as number]);
    }
  }
  return { isOnRim, links };
}

export const circle = (): Mesh => meshOf((x, y) => Math.sqrt(x ** 2 + (y * Math.sqrt(3)) ** 2) < 6);
export const hexagon = (): Mesh => meshOf((x, y) => Math.abs(y) < 3 && Math.abs(x) + Math.abs(y) < 6);

/** Where a mesh's waves lie in one array: a pair for each link, and then three places for each junction. */
export interface Junction {
  /** The waves that come in from its neighbours. */
  readonly arrivals: readonly number[];
  /** The wave that it sends to itself, which slows the membrane. */
  readonly loop: number;
  /** On the rim: the wave that comes back from there, and the one that was last sent. */
  readonly rim?: readonly [back: number, sent: number];
}

export function junctionsOf({ isOnRim, links }: Mesh): Junction[] {
  return isOnRim.map((hasRim, own) => {
    const loop = 2 * links.length + 3 * own;
    const arrivals = links.flat().flatMap((junction, place) => (junction === own ? [place] : []));
    return { arrivals, loop, rim: hasRim ? [loop + 1, loop + 2] : undefined };
  });
}

export const waveCount = ({ isOnRim, links }: Mesh): number => 2 * links.length + 3 * isOnRim.length;
