// Builds one procedure in the intermediate form. Folding apart, optimising is left to the WebAssembly engine.
import {
  CONSTANTS,
  costOf,
  getNode,
  int,
  isLoad,
  isPure,
  Node,
  nested,
  type Procedure,
  Region,
  setNode,
  Variable,
} from '../../../../core/compiler/ir.ts';
import type { Place } from '../../../../core/text/diagnostics.ts';
import { StateField } from '../../layout.ts';
import { Arithmetic } from '../arithmetic.ts';
import { isSmall, type LeafType, leavesOf, type Part, type Type } from '../types.ts';
import type { Assembly } from './assembly.ts';
import { shortcut } from './shortcuts.ts';

const INSTRUCTIONS_PER_FUEL = 8;
const BYTES_PER_INSTRUCTION = 8;
/** Less work than this is paid for by whatever encloses it, whether it is done or not. */
const MAX_PREPAID_WORK = 1000;
/** Computing both arms of a choice up to this cost is cheaper than a branch that may be mispredicted. */
const MAX_SPECULATED_COST = 8;

const ALL_MEMORY = new Region('patch', 'shared');
const NOTHING = new Set<never>();

export const parameter = (index: number, type: LeafType = 'i32'): Node => new Node('param', type, [], index);
/** The first two parameters of every procedure: the patch's state, and that of the instance whose code it is. */
export const [ROOT, SELF] = [parameter(0), parameter(1)];

export class Address {
  readonly base: Node;
  readonly offset: number;

  constructor(base: Node, offset: number = 0) {
    this.base = base;
    this.offset = offset;
  }

  plus(bytes: number): Address {
    return new Address(this.base, this.offset + bytes);
  }
}

export const loadFrom = ({ base, offset }: Address, type: LeafType): Node =>
  new Node('load', type, [base], offset, ALL_MEMORY);

export const storeAt = ({ base, offset }: Address, value: Node): Node =>
  new Node('store', 'void', [base, value], offset, ALL_MEMORY);

export const callTo = (target: Procedure, args: Node[], result: LeafType | 'void'): Node =>
  new Node('call', result, args, 0, { target, params: target.params, result, reads: NOTHING, writes: NOTHING });

/** Where a value is: in one stretch of memory, or leaf by leaf. A leaf that is a node cannot be written. */
export type Storage = Address | readonly (Node | Variable | Address)[];

export function partIn(storage: Storage, { type, offset, firstLeaf }: Part): Storage {
  return storage instanceof Address ? storage.plus(offset) : storage.slice(firstLeaf, firstLeaf + type.leafCount);
}

export class Emitter extends Arithmetic {
  readonly assembly: Assembly;
  readonly at: Place;
  /** Roughly, the instructions so far for which no fuel has been taken. */
  work = 0;
  private nodes: Node[];

  constructor(assembly: Assembly, at: Place, procedure: Procedure) {
    super();
    this.assembly = assembly;
    this.at = at;
    this.nodes = procedure.body;
  }

  override emit(node: Node): Node {
    this.assembly.budget.spend(this.at, 1);
    this.work += costOf(node);
    this.nodes.push(node);
    return node;
  }

  override math(name: string, args: Node[]): Node {
    return shortcut(this, name, args) ?? super.math(name, args);
  }

  /** Builds nodes apart, for `append` or a nested list. */
  capture(build: () => void): Node[] {
    const outer = this.nodes;
    const captured: Node[] = [];
    this.nodes = captured;
    build();
    this.nodes = outer;
    return captured;
  }

  append(nodes: readonly Node[]): void {
    for (const node of nodes) this.nodes.push(node);
  }

  variable(type: LeafType): Variable {
    return new Variable(type);
  }

  get(cell: Node | Variable | Address, type: LeafType = 'i32'): Node {
    if (cell instanceof Node) return cell;
    return this.emit(cell instanceof Variable ? getNode(cell) : loadFrom(cell, type));
  }

  set(cell: Variable | Address, value: Node): void {
    this.emit(cell instanceof Variable ? setNode(cell, value) : storeAt(cell, value));
  }

  add(a: Node, b: Node | number): Node {
    return this.op('add', 'i32', [a, typeof b === 'number' ? int(b) : b]);
  }

  pointer({ base, offset }: Address): Node {
    return this.add(base, offset);
  }

  indexed({ base, offset }: Address, index: Node, stride: number): Address {
    return new Address(this.add(base, this.op('mul', 'i32', [index, int(stride)])), offset);
  }

  constant(bytes: Uint8Array): Address {
    return new Address(CONSTANTS, this.assembly.pool.place(this.at, bytes));
  }

  cells(storage: Storage, type: Type): readonly (Node | Variable | Address)[] {
    this.assembly.budget.spend(this.at, type.leafCount / 8);
    return storage instanceof Address ? leavesOf(type).map(({ offset }) => storage.plus(offset)) : storage;
  }

  read(storage: Storage, type: Type): Node[] {
    const cells = this.cells(storage, type);
    return leavesOf(type).map((leaf, index) => this.get(cells[index], leaf.type));
  }

  /** The two may overlap. */
  copy(target: Storage, source: Storage, type: Type): void {
    if (!isSmall(type) && target instanceof Address && source instanceof Address) {
      this.bulk('moveBytes', target, this.pointer(source), type.bytes);
      return;
    }
    const leaves = this.read(source, type);
    for (const [index, cell] of this.cells(target, type).entries()) this.set(cell as Variable | Address, leaves[index]);
  }

  bulk(op: 'moveBytes' | 'fillBytes', target: Address, source: Node, bytes: number): void {
    this.account(this.at, bytes / BYTES_PER_INSTRUCTION);
    this.emit(new Node(op, 'void', [this.pointer(target), source, int(bytes)]));
  }

  call(target: Procedure, args: Node[], result: LeafType | 'void' = 'void'): Node {
    return this.emit(callTo(target, [ROOT, ...args], result));
  }

  branch(condition: Node, yes: () => void, no: () => void = () => {}): void {
    const { work } = this;
    const first = this.capture(yes);
    const workOfFirst = this.work;
    this.work = work;
    const second = this.capture(no);
    this.work = Math.max(this.work, workOfFirst);
    this.emit(nested('if', [condition], first, second));
  }

  choose(condition: Node, yes: () => Node[], no: () => Node[]): Node[] {
    const results: Node[][] = [];
    const arms = [yes, no].map((arm) => this.capture(() => results.push(arm())));
    const costOfOne = (node: Node): number =>
      isPure(node) || isLoad(node) || node.op === 'get' ? costOf(node) : Infinity;
    const cost = arms.reduce((sum, arm) => arm.reduce((sum, node) => sum + costOfOne(node), sum), 0);
    if (cost <= MAX_SPECULATED_COST) {
      this.append(arms.flat());
      return results[0].map((leaf, index) => this.select(condition, leaf, results[1][index]));
    }
    const variables = results[0].map(({ type }) => this.variable(type as LeafType));
    for (const [side, arm] of arms.entries())
      arm.push(...variables.map((variable, index) => setNode(variable, results[side][index])));
    this.emit(nested('if', [condition], ...arms));
    return variables.map((variable) => this.get(variable));
  }

  /** A block, or a loop that repeats until `leave` is called. */
  enclose(op: 'block' | 'loop', build: (leave: () => void) => void): void {
    const node = nested(op, []);
    node.blocks = [this.capture(() => build(() => this.emit(new Node('break', 'void', [], 0, node))))];
    this.emit(node);
  }

  /** Builds nodes apart, and leaves it to the caller to account for their work. */
  private measure(build: () => void): { nodes: Node[]; work: number } {
    const before = this.work;
    const nodes = this.capture(build);
    const work = this.work - before;
    this.work = before;
    return { nodes, work };
  }

  /** Takes fuel for the work, and traps if there is not enough. */
  charge(at: Place, work: number): void {
    const fuel = new Address(ROOT, StateField.fuel);
    const { nodes } = this.measure(() => {
      const left = this.add(this.get(fuel), -Math.min(Math.ceil(work / INSTRUCTIONS_PER_FUEL) || 1, 2 ** 31 - 1));
      this.set(fuel, left);
      this.branch(this.test('lt', left, 0), () => {
        this.set(new Address(ROOT, StateField.stoppedAt), int(this.assembly.placeIndex(at)));
        this.emit(new Node('trap', 'void', []));
      });
    });
    this.append(nodes);
  }

  account(at: Place, work: number): void {
    if (work > MAX_PREPAID_WORK) this.charge(at, work);
    else this.work += work;
  }

  /** Code that first takes the fuel for itself. */
  charged(at: Place, build: () => void): void {
    const { nodes, work } = this.measure(build);
    this.charge(at, work);
    this.append(nodes);
  }

  /** Code that is run `turns` times by a loop in it, and is paid for in advance. */
  repeated(at: Place, turns: number, build: () => void): void {
    const { nodes, work } = this.measure(build);
    this.account(at, work * turns);
    this.append(nodes);
  }

  /** A loop over the indices up to `count`, which is at least 1. */
  times(count: number, turn: (index: Node) => void): void {
    const counter = this.variable('i32');
    this.set(counter, int(0));
    this.repeated(this.at, count, () =>
      this.enclose('loop', (leave) => {
        const index = this.get(counter);
        turn(index);
        const next = this.add(index, 1);
        this.set(counter, next);
        this.branch(this.test('ge', next, count), leave);
      }),
    );
  }
}
