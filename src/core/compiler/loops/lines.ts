// What a delay line allows. What comes out of it was written `delay` samples earlier, so for that many samples its
// feedback is no recurrence: such a run of the block can be computed pass by pass, and four samples at a time.
import { copyOf, getNode, int, Node, nested, Region, setNode, Variable, walk } from '../ir.ts';
import { append, type Length } from './block-loop.ts';

/** For fewer samples, setting up the passes costs more than they save. */
export const SHORTEST_RUN = 8;

/** A line's memory. A sample loop writes it in lockstep, and reads it in lockstep from addresses further back. */
export class LineRegion extends Region {
  /** What is known of each read's delay while the def is compiled: the least that it can be, and whether it is that. */
  readonly delays: Map<Node, { readonly least: number; readonly isExact: boolean }> = new Map();
  /** Its feedback is so short, or moves so, that it is a recurrence after all. */
  isTight = false;

  readonly blockSize: number;

  constructor(blockSize: number) {
    super('a delay line', 'private');
    this.blockSize = blockSize;
  }

  leastDelayOf(read: Node): number {
    return this.delays.get(read)?.least ?? 0;
  }
}

/** The reads among a line's accesses that come before its write, and so may feed it. */
function readsBeforeWrite(accesses: readonly Node[]): { write: Node; reads: Node[] } {
  const last = accesses.findLastIndex(({ op }) => op === 'storeSample');
  const reads = accesses.slice(0, Math.max(last, 0)).filter(({ op }) => op !== 'storeSample');
  return { write: accesses[last], reads };
}

/** Whether a line may feed back within a block. Any loop that was fused with this one would be cut into runs too. */
export const hasShortFeedback = (body: readonly Node[]): boolean =>
  [...accessesIn(body)].some(([line, accesses]) =>
    readsBeforeWrite(accesses).reads.some((read) => line.leastDelayOf(read) < line.blockSize),
  );

/** A vector that is loaded from parts of two that were stored so few samples ago has to wait until they reach the cache. */
export const FRESH = 16;

/** Whether a read that follows a line's write is better left until the whole run has been written. */
export const readsFresh = (read: Node, write: Node): boolean =>
  read.ref instanceof LineRegion &&
  read.ref === write.ref &&
  write.op === 'storeSample' &&
  [...read.ref.delays.values()].some(({ least }) => least < FRESH);

export const hasLines = (body: readonly Node[]): boolean => accessesIn(body).size > 0;

function accessesIn(body: readonly Node[]): Map<LineRegion, Node[]> {
  const lines = new Map<LineRegion, Node[]>();
  walk(body, (node) => {
    if (node.ref instanceof LineRegion && !lines.get(node.ref)?.push(node)) lines.set(node.ref, [node]);
  });
  return lines;
}

/** A read whose delay moves within the block is not in lockstep. */
function withMovingReads(nodes: readonly Node[], varying: ReadonlySet<Node>): Node[] {
  const list: Node[] = [];
  let bytes: Node | undefined;
  const addresses = new Map<Node, Node>();
  for (const node of nodes) {
    const [base] = node.args;
    if (node.blocks.length > 0) node.blocks = node.blocks.map((block) => withMovingReads(block, varying));
    if (node.op === 'loadSample' && node.ref instanceof LineRegion && varying.has(base)) {
      bytes ??= append(list, 'counter', 'i32', [int(0), int(4)]);
      const address = addresses.get(base) ?? append(list, 'add', 'i32', [base, bytes]);
      addresses.set(base, address);
      [node.op, node.args] = ['load', [address]];
    }
    list.push(node);
  }
  return list;
}

/** The least delay in any line's feedback: a number, and values in `list` that may be less, but no less than `floor`. */
function shortestLoop(
  body: readonly Node[],
  list: Node[],
  blockSize: number,
): { known: number; unknown: Node[]; floor: number } {
  let [known, floor] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  const unknown: Node[] = [];
  for (const [line, accesses] of accessesIn(body)) {
    const { write, reads: early } = readsBeforeWrite(accesses);
    const reads = early.map((read) => {
      const least = line.leastDelayOf(read);
      return {
        read,
        least,
        isMeasured: read.op === 'loadSample' && !line.delays.get(read)?.isExact && least < blockSize,
      };
    });
    // Short runs of reads that move cost more than they save.
    const enough = ({ op }: Node): number => (op === 'load' ? blockSize : Math.min(SHORTEST_RUN, blockSize));
    line.isTight = reads.some(({ read, least, isMeasured }) => !isMeasured && least < enough(read));
    for (const { read, least, isMeasured } of line.isTight ? [] : reads) {
      floor = Math.min(floor, least);
      if (!isMeasured) {
        known = Math.min(known, least);
        continue;
      }
      // A read that has wrapped round lies ahead of the write, and so counts as very far behind.
      const gap = append(list, 'sub', 'i32', [write.args[0], read.args[0]]);
      const bytes = append(list, 'add', 'i32', [gap, int(write.value - read.value)]);
      unknown.push(append(list, 'shrUnsigned', 'i32', [bytes, int(2)]));
    }
  }
  return { known, unknown, floor };
}

const lesser = (list: Node[], a: Node, b: Node): Node =>
  append(list, 'select', 'i32', [a, b, append(list, 'lt', 'bool', [a, b])]);

export interface LoopWriters {
  /** Whether `inPasses` would split the body at all. */
  readonly canSplit: boolean;
  inPasses(body: readonly Node[], length: Length): Node[];
  sampleBySample(body: readonly Node[]): Node[];
}

/** Goes through the block `run` samples at a time. */
function inRuns(body: readonly Node[], run: Node, blockSize: number, { inPasses }: LoopWriters): Node[] {
  const done = new Variable('i32');
  const from = getNode(done);
  const turn = [from];
  const bytes = append(turn, 'shl', 'i32', [from, int(2)]);
  const length = lesser(turn, run, append(turn, 'sub', 'i32', [int(blockSize), from]));
  const moved = new Map<Node, Node>();
  walk(body, ({ op, args }) => {
    if (op === 'counter') args[0] = append(turn, 'add', 'i32', [args[0], append(turn, 'mul', 'i32', [args[1], from])]);
    if (op !== 'loadSample' && op !== 'storeSample') return;
    if (!moved.has(args[0])) moved.set(args[0], append(turn, 'add', 'i32', [args[0], bytes]));
    args[0] = moved.get(args[0]) as Node;
  });
  turn.push(...inPasses(body, length));
  const next = append(turn, 'add', 'i32', [from, length]);
  const loop = nested('loop', [], turn);
  const isLast = append(turn, 'eq', 'bool', [next, int(blockSize)]);
  turn.push(setNode(done, next), nested('if', [isLast], [new Node('break', 'void', [], 0, loop)], []));
  return [setNode(done, int(0)), loop];
}

/** Writes the loops for a body that uses delay lines, once all that is the same for the block has left it. */
export function writeLineLoops(nodes: readonly Node[], blockSize: number, writers: LoopWriters): Node[] {
  const varying = new Set<Node>();
  walk(nodes, (node) => varying.add(node));
  const body = withMovingReads(nodes, varying);
  if (!writers.canSplit) return writers.sampleBySample(body);
  const list: Node[] = [];
  const { known, unknown, floor } = shortestLoop(body, list, blockSize);
  if (known >= blockSize && unknown.length === 0) return writers.inPasses(body, blockSize);

  const least = unknown.reduce((a, b) => lesser(list, a, b), int(Math.min(known, blockSize)));
  const run = append(list, 'and', 'i32', [least, int(~3)]);
  // A SIMD ramp cannot start in the middle of its block.
  const needsWhole = [...varying].some(({ op }) => op === 'stride');
  if (!needsWhole && floor >= SHORTEST_RUN) return [...list, ...inRuns(body, run, blockSize, writers)];
  const isLong = append(list, 'ge', 'bool', [run, int(needsWhole ? blockSize : Math.min(SHORTEST_RUN, blockSize))]);
  const slowly = writers.sampleBySample(copyOf(body));
  const quickly = needsWhole ? writers.inPasses(body, blockSize) : inRuns(body, run, blockSize, writers);
  return [...list, nested('if', [isLong], quickly, slowly)];
}
