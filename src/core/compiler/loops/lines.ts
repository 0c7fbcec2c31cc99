// What a delay line allows. What comes out of it was written `delay` samples earlier, so for that many samples its
// feedback is no recurrence: such a run of the block can be computed pass by pass, and four samples at a time.
import { getNode, int, Node, nested, Region, setNode, Variable, walk } from '../ir.ts';
import { append, type Length } from './block-loop.ts';

/** For fewer samples, setting up the passes costs more than they save. */
const SHORTEST_RUN = 8;

/** A line's memory. A sample loop writes it in lockstep, and reads it in lockstep from addresses further back. */
export class LineRegion extends Region {
  /** Of those reads whose delay is known while the def is compiled. */
  readonly delays: Map<Node, number> = new Map();
  /** Its feedback is so short, or moves so, that it is a recurrence after all. */
  isTight = false;

  constructor() {
    super('a delay line', 'private');
  }
}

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
  const addresses = new Map<Node, Node>();
  for (const node of nodes) {
    const [base] = node.args;
    if (node.blocks.length > 0) node.blocks = node.blocks.map((block) => withMovingReads(block, varying));
    if (node.op === 'loadSample' && node.ref instanceof LineRegion && varying.has(base)) {
      const address =
        addresses.get(base) ?? append(list, 'add', 'i32', [base, append(list, 'counter', 'i32', [int(0), int(4)])]);
      addresses.set(base, address);
      [node.op, node.args] = ['load', [address]];
    }
    list.push(node);
  }
  return list;
}

/** The least delay in any line's feedback: a number, and values in `list` that may be less. */
function shortestLoop(body: readonly Node[], list: Node[]): { known: number; unknown: Node[] } {
  let known = Number.POSITIVE_INFINITY;
  const unknown: Node[] = [];
  for (const [line, accesses] of accessesIn(body)) {
    const last = accesses.findLastIndex(({ op }) => op === 'storeSample');
    const [write, reads] = [
      accesses[last],
      accesses.slice(0, Math.max(last, 0)).filter(({ op }) => op !== 'storeSample'),
    ];
    line.isTight = reads.some((read) => read.op === 'load' || (line.delays.get(read) ?? SHORTEST_RUN) < SHORTEST_RUN);
    for (const read of line.isTight ? [] : reads) {
      known = Math.min(known, line.delays.get(read) ?? known);
      if (line.delays.has(read)) continue;
      // A read that has wrapped round lies ahead of the write, and so counts as very far behind.
      const gap = append(list, 'sub', 'i32', [write.args[0], read.args[0]]);
      const bytes = append(list, 'add', 'i32', [gap, int(write.value - read.value)]);
      unknown.push(append(list, 'shrUnsigned', 'i32', [bytes, int(2)]));
    }
  }
  return { known, unknown };
}

const lesser = (list: Node[], a: Node, b: Node): Node =>
  append(list, 'select', 'i32', [a, b, append(list, 'lt', 'bool', [a, b])]);

function copyOf(nodes: readonly Node[], copies: Map<unknown, Node> = new Map()): Node[] {
  return nodes.map((node) => {
    const args = node.args.map((arg) => copies.get(arg) ?? arg);
    const copy = new Node(node.op, node.type, args, node.value, copies.get(node.ref) ?? node.ref);
    copies.set(node, copy);
    if (node.blocks.length > 0) copy.blocks = node.blocks.map((block) => copyOf(block, copies));
    return copy;
  });
}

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
  const { known, unknown } = shortestLoop(body, list);
  if (known >= blockSize && unknown.length === 0) return writers.inPasses(body, blockSize);

  const least = unknown.reduce((a, b) => lesser(list, a, b), int(Math.min(known, blockSize)));
  const run = append(list, 'and', 'i32', [least, int(~3)]);
  // A SIMD ramp cannot start in the middle of its block.
  const needsWhole = [...varying].some(({ op }) => op === 'stride');
  if (!needsWhole && unknown.length === 0) return [...list, ...inRuns(body, run, blockSize, writers)];
  const isLong = append(list, 'ge', 'bool', [run, int(needsWhole ? blockSize : Math.min(SHORTEST_RUN, blockSize))]);
  const slowly = writers.sampleBySample(copyOf(body));
  const quickly = needsWhole ? writers.inPasses(body, blockSize) : inRuns(body, run, blockSize, writers);
  return [...list, nested('if', [isLong], quickly, slowly)];
}
