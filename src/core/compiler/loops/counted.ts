// Addresses that follow from counters alone, such as an oscillator's. In an arm that a vector loop may skip, they are
// computed as scalars: the processor's integer units have little else to do.
import { type Node, type Op, setNode, Variable } from '../ir.ts';
import { append, type BlockLoop } from './block-loop.ts';

const CHEAP: ReadonlySet<Op> = new Set<Op>(['add', 'sub', 'mul', 'and', 'shl', 'shr', 'shrUnsigned']);

export class CountedValues {
  private readonly loop: BlockLoop;
  private readonly varying: ReadonlySet<Node>;
  private readonly known = new Map<Node, Node[]>();

  constructor(loop: BlockLoop, varying: ReadonlySet<Node>) {
    this.loop = loop;
    this.varying = varying;
  }

  /** Whether it takes at most `steps` operations in a row from counters. */
  covers(node: Node, steps: number = 3): boolean {
    if (!this.varying.has(node) || this.isLine(node)) return true;
    return steps > 0 && CHEAP.has(node.op) && node.args.every((arg) => this.covers(arg, steps - 1));
  }

  /** Its value in each of a turn's four samples. */
  lanesOf(node: Node): Node[] {
    if (!this.varying.has(node)) return [node, node, node, node];
    let lanes = this.known.get(node);
    if (!lanes) {
      lanes = this.isLine(node) ? this.follow(node) : this.compute(node);
      this.known.set(node, lanes);
    }
    return lanes;
  }

  private isLine({ op, args }: Node): boolean {
    return op === 'counter' || (op === 'mul' && args[0].op === 'counter' && !this.varying.has(args[1]));
  }

  private compute({ op, args }: Node): Node[] {
    const [a, b] = args.map((arg) => this.lanesOf(arg));
    return a.map((value, lane) => append(this.loop.turn, op, 'i32', [value, b[lane]]));
  }

  private follow({ op, args }: Node): Node[] {
    const { before, head, tail } = this.loop;
    const [start, step] =
      op === 'counter' ? args : args[0].args.map((arg) => append(before, 'mul', 'i32', [arg, args[1]]));
    const variable = new Variable('i32');
    before.push(setNode(variable, start));
    const values = [append(head, 'get', 'i32', [], 0, variable)];
    for (let lane = 0; lane < 4; lane++) values.push(append(head, 'add', 'i32', [values[lane], step]));
    tail.push(setNode(variable, values.pop() as Node));
    return values;
  }
}
