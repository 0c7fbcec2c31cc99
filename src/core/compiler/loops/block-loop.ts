import { ScratchField } from '../../memory/layout.ts';
import {
  int,
  isFloating,
  Node,
  nested,
  type Op,
  type Ref,
  Region,
  SCALAR_LOOP,
  SCRATCH,
  setNode,
  type Type,
  Variable,
  walk,
} from '../ir.ts';

const PINS = new Region('pins', 'shared');

/** Appends a node to a list. */
export function append(list: Node[], op: Op, type: Type, args: Node[], value: number = 0, ref: Ref = undefined): Node {
  const node = new Node(op, type, args, value, ref);
  list.push(node);
  return node;
}

/** A count of samples. One that is only known at run time is a multiple of four, and not zero. */
export type Length = number | Node;

/** A loop over a block, under construction. */
export class BlockLoop {
  /** The code before the loop; at the start of a turn; for the turn's samples; at its end; after the loop. */
  readonly before: Node[] = [];
  readonly head: Node[] = [];
  readonly turn: Node[] = [];
  readonly tail: Node[] = [];
  readonly after: Node[] = [];
  /** Four times the index of the turn's first sample. */
  private readonly position: Node;
  private readonly last: Node;
  private readonly isScalar: boolean;
  private readonly addresses = new Map<Node, Node>();

  constructor(samplesPerTurn: number, length: Length) {
    this.isScalar = samplesPerTurn === 1;
    this.position = this.advancing(int(0), 'add', int(4 * samplesPerTurn));
    this.last =
      typeof length === 'number'
        ? int(4 * (length - samplesPerTurn))
        : append(this.before, 'shl', 'i32', [append(this.before, 'sub', 'i32', [length, int(samplesPerTurn)]), int(2)]);
  }

  /** A value that starts as `initial`, and is combined with `step` after each turn. */
  advancing(initial: Node, op: Op, step: Node): Node {
    const variable = new Variable(initial.type);
    this.before.push(setNode(variable, initial));
    const value = append(this.head, 'get', initial.type, [], 0, variable);
    this.tail.push(setNode(variable, append(this.tail, op, initial.type, [value, step])));
    return value;
  }

  /** Where the turn's first sample is, in a block of `type` at `base`. */
  addressIn(base: Node, type: Type): Node {
    const address = this.addresses.get(base) ?? append(this.head, 'add', 'i32', [base, this.position]);
    this.addresses.set(base, address);
    return type === 'f64' ? append(this.head, 'add', 'i32', [address, this.position]) : address;
  }

  finish(): Node[] {
    const loop = nested('loop', []);
    if (this.isScalar) loop.value = SCALAR_LOOP;
    const isLast = new Node('eq', 'bool', [this.position, this.last]);
    const leave = nested('if', [isLast], [new Node('break', 'void', [], 0, loop)], []);
    loop.blocks = [[...this.head, ...this.turn, ...this.tail, isLast, leave]];
    return [...this.before, ...this.pins(), loop, ...this.after];
  }

  /** V8 moves a value into the loop if only some of its paths use it. A store keeps it outside. */
  private pins(): Node[] {
    const inside = new Set<Node>();
    walk([...this.head, ...this.turn, ...this.tail], (node) => inside.add(node));
    const isBranched = this.turn.some(({ op }) => op === 'if' || op === 'select');
    const pinned = new Set<Node>();
    walk(isBranched ? [...this.turn, ...this.tail] : this.tail, ({ args }) => {
      for (const arg of args)
        if (!inside.has(arg) && !isFloating(arg) && arg.op !== 'get' && arg.op !== 'load') pinned.add(arg);
    });
    // A comparison is cheaper to repeat at its branch than to keep.
    return [...pinned]
      .filter(({ type }) => type !== 'bool')
      .map((value) => new Node('store', 'void', [SCRATCH, value], ScratchField.discarded, PINS));
  }
}
