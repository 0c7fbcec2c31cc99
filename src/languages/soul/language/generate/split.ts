// V8 takes more than linear time to optimise a function, so stretches of a large procedure become procedures of their own.
import {
  countNodes,
  getNode,
  int,
  isFloating,
  Node,
  nested,
  type Procedure,
  setNode,
  Variable,
  walk,
} from '../../../../core/compiler/ir.ts';
import type { LeafType } from '../types.ts';
import { type Address, callTo, loadFrom, parameter, storeAt } from './emitter.ts';

/** A list of nodes that is larger than this is cut. */
const MOST_NODES = 4000;

class Splitter {
  readonly pieces: Procedure[] = [];
  private readonly params: Procedure['params'];
  private readonly mostNodes: number;

  constructor({ params }: Procedure, mostNodes: number) {
    this.params = params;
    this.mostNodes = mostNodes;
  }

  /** Inner lists are cut first. Gives the list that takes this one's place, and its size. */
  shrink(nodes: Node[]): { nodes: Node[]; size: number } {
    const sizes = nodes.map((node) => {
      if (node.blocks.length === 0) return 1;
      const blocks = node.blocks.map((block) => this.shrink(block));
      node.blocks = blocks.map(({ nodes }) => nodes);
      return blocks.reduce((sum, { size }) => sum + size, 1);
    });
    const size = sizes.reduce((sum, each) => sum + each, 0);
    if (size <= this.mostNodes) return { nodes, size };
    const calls: Node[] = [];
    for (let start = 0, end = 0; start < nodes.length; start = end) {
      for (let taken = 0; end < nodes.length && taken < this.mostNodes / 2; end++) taken += sizes[end];
      calls.push(...this.moveOut(nodes.slice(start, end)));
    }
    return { nodes: calls, size: countNodes(calls) };
  }

  /** The piece returns which loop or block around it is to be left, counting from 1, and its caller leaves that. */
  private moveOut(stretch: Node[]): Node[] {
    const [exit, whole] = [new Variable('i32'), nested('block', [])];
    const [inside, targets]: [Set<unknown>, Node[]] = [new Set(), []];
    const breakFrom = (target: Node): Node => new Node('break', 'void', [], 0, target);
    const redirect = (nodes: Node[]): Node[] =>
      nodes.flatMap((node) => {
        if (node.blocks.length > 0) {
          inside.add(node);
          node.blocks = node.blocks.map(redirect);
        }
        if (node.op !== 'break' || inside.has(node.ref)) return node;
        const number = targets.indexOf(node.ref as Node) + 1 || targets.push(node.ref as Node);
        return [setNode(exit, int(number)), breakFrom(whole)];
      });
    whole.blocks = [redirect(stretch)];
    const result = getNode(exit);
    const piece = { params: this.params, body: [setNode(exit, int(0)), whole, result], result };
    this.pieces.push(piece);
    const args = this.params.map((type, index) => parameter(index, type as LeafType));
    const call = callTo(piece, args, 'i32');
    const exits = targets.flatMap((target, index) => {
      const isTaken = new Node('eq', 'bool', [call, int(index + 1)]);
      return [isTaken, nested('if', [isTaken], [breakFrom(target)], [])];
    });
    return [call, ...exits];
  }
}

/** Moves the variables and values that several of the procedures use into memory. */
function share(procedures: readonly Procedure[], allocate: () => Address): void {
  /** Where a value is computed, and one of the procedures that use a variable. */
  const homes = new Map<Node | Variable, Procedure>();
  const slots = new Map<unknown, Address>();
  for (const procedure of procedures) {
    walk(procedure.body, (node) => {
      homes.set(node, procedure);
      if (node.ref instanceof Variable) homes.set(node.ref, procedure);
    });
  }
  for (const procedure of procedures) {
    const use = (used: Node | Variable): void => {
      if (homes.get(used) !== procedure && !slots.has(used)) slots.set(used, allocate());
    };
    walk(procedure.body, ({ ref, args }) => {
      if (ref instanceof Variable) use(ref);
      for (const arg of args) if (!isFloating(arg)) use(arg);
    });
    if (procedure.result && !isFloating(procedure.result)) use(procedure.result);
  }

  for (const procedure of procedures) {
    const fetch = (value: Node, list: Node[]): Node => {
      if (isFloating(value) || homes.get(value) === procedure) return value;
      return list[list.push(loadFrom(slots.get(value) as Address, value.type as LeafType)) - 1];
    };
    const rewrite = (nodes: Node[]): Node[] => {
      const list: Node[] = [];
      for (const node of nodes) {
        node.args = node.args.map((arg) => fetch(arg, list));
        if (node.blocks.length > 0) node.blocks = node.blocks.map(rewrite);
        const cell = node.ref instanceof Variable && slots.get(node.ref);
        if (cell) {
          const { op, args, value, ref } =
            node.op === 'set' ? storeAt(cell, node.args[0]) : loadFrom(cell, node.type as LeafType);
          Object.assign(node, { op, args, value, ref });
        }
        list.push(node);
        if (slots.has(node)) list.push(storeAt(slots.get(node) as Address, node));
      }
      return list;
    };
    procedure.body = rewrite(procedure.body);
    procedure.result &&= fetch(procedure.result, procedure.body);
  }
}

/** `allocate` gives eight bytes in the state of the instance that the procedure runs for. */
export function splitIfLarge(procedure: Procedure, allocate: () => Address, mostNodes: number = MOST_NODES): void {
  const splitter = new Splitter(procedure, mostNodes);
  procedure.body = splitter.shrink(procedure.body).nodes;
  if (splitter.pieces.length > 0) share([procedure, ...splitter.pieces], allocate);
}
