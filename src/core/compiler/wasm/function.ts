// Encodes one procedure. A value that is used once stays on WebAssembly's stack; the others take turns in locals.
import { LOWEST_INT } from '../fold.ts';
import {
  freshMark,
  isFloating,
  isLoad,
  isPure,
  type Node,
  type Procedure,
  SYNTH,
  type Type,
  type Variable,
} from '../ir.ts';
import { Bytes } from './bytes.ts';
import { Code, OPCODES, UNALIGNED, VALUE_TYPES } from './opcodes.ts';

/** The indices that the module gives to what a function refers to. */
export interface Indices {
  functionOf(call: Node): number;
  /** The global that holds a table's address. */
  globalOf(tableId: string): number;
  signatureOf(params: readonly Type[], result: Type): number;
}

/** The `slot` of a value that is computed where it is used. */
const ON_STACK = -2;
const UNPLACED = -1;
/** Keeps the encoder's recursion shallow on a long chain of sums. */
const MAX_EXPRESSION_DEPTH = 64;

export function encodeFunction(procedure: Procedure, indices: Indices): Uint8Array {
  return new FunctionEncoder(procedure, indices).encode();
}

class FunctionEncoder {
  private readonly procedure: Procedure;
  private readonly indices: Indices;
  private readonly code = new Bytes();
  private readonly localTypes: number[] = [];
  private readonly freeLocals = new Map<number, number[]>();
  private readonly variables = new Map<Variable, number>();
  /** The node that a branch to each enclosing label leaves. */
  private readonly labels: (Node | undefined)[] = [];
  private loopDepth = 0;

  constructor(procedure: Procedure, indices: Indices) {
    this.procedure = procedure;
    this.indices = indices;
  }

  encode(): Uint8Array {
    const { body, result } = this.procedure;
    countUses(body);
    if (result) result.uses++;
    this.list(body);
    if (result) this.push(result);
    const whole = new Bytes();
    whole.list(this.localTypes, (type) => whole.byte(1).byte(type));
    return whole.append(this.code.op(Code.end).contents).contents;
  }

  private list(nodes: readonly Node[]): void {
    chooseStackValues(nodes);
    for (const node of nodes) {
      if (node.slot === ON_STACK) continue;
      this.compute(node);
      if (node.type === 'void') continue;
      if (node.uses === 0) {
        this.code.op(Code.drop);
      } else {
        node.slot = this.takeLocal(node.type);
        node.mark = -1 - this.loopDepth;
        this.code.op(Code.localSet).unsigned(node.slot);
      }
    }
  }

  private newLocal(type: Type): number {
    return this.procedure.params.length + this.localTypes.push(VALUE_TYPES[type]) - 1;
  }

  private takeLocal(type: Type): number {
    return this.freeLocals.get(VALUE_TYPES[type])?.pop() ?? this.newLocal(type);
  }

  private releaseLocal(type: Type, local: number): void {
    if (!this.freeLocals.get(VALUE_TYPES[type])?.push(local)) this.freeLocals.set(VALUE_TYPES[type], [local]);
  }

  private push(node: Node): void {
    if (isFloating(node) || node.slot === ON_STACK) {
      this.compute(node);
      return;
    }
    if (node.slot === UNPLACED) throw new Error(`a value (${node.op}) is used outside the branch that computes it`);
    this.code.op(Code.localGet).unsigned(node.slot);
    // A loop may come back for a value from outside it.
    if (--node.uses === 0 && node.mark === -1 - this.loopDepth) this.releaseLocal(node.type, node.slot);
  }

  private compute(node: Node): void {
    const { code } = this;
    const { op, type, args, value } = node;
    if (node.blocks.length > 0) {
      this.control(node);
      return;
    }
    if (op === 'get' || op === 'set') {
      this.access(node.ref as Variable, args[0]);
      return;
    }
    const operands = op === 'loadLane' || op === 'loadPair' ? args.slice(0, 2) : args;
    for (const arg of operands) this.push(arg);
    switch (op) {
      case 'const':
        if (type === 'i64') code.op(Code.i64Const).signed64(BigInt(node.ref as string));
        else this.constant(type, value);
        break;
      case 'moveBytes':
        code.op(Code.moveBytes).byte(0).byte(0);
        break;
      case 'fillBytes':
        code.op(Code.fillBytes).byte(0);
        break;
      case 'trap':
        code.op(Code.trap);
        break;
      case 'param':
        code.op(Code.localGet).unsigned(value);
        break;
      case 'constantsAddress':
        code.op(Code.globalGet).unsigned(node.ref ? this.indices.globalOf(node.ref as string) : 0);
        break;
      case 'load':
      case 'store':
        this.memory(opcode(op === 'load' ? type : args[1].type, op), value);
        break;
      case 'loadLane':
        this.memory(args.length > 1 ? Code.load32Lane : Code.load32Zero, value);
        if (args.length > 1) code.byte(args[2].value);
        break;
      case 'loadPair':
        this.memory(args.length > 1 ? Code.load64Lane : Code.load64Zero, value);
        if (args.length > 1) code.byte(args[2].value);
        break;
      case 'math':
      case 'call':
        code.op(Code.call).unsigned(this.indices.functionOf(node));
        break;
      case 'callIndirect':
        code.op(Code.callIndirect).unsigned(this.indices.signatureOf(['i32', 'i32'], 'void'));
        code.byte(0);
        break;
      case 'break':
        code.op(Code.br).unsigned(this.depthOf(node));
        break;
      case 'select':
        code.op(Code.select);
        break;
      case 'shuffle':
        code.op(Code.shuffle);
        for (const lane of node.ref as number[]) for (let byte = 0; byte < 4; byte++) code.byte(4 * lane + byte);
        break;
      case 'lane':
      case 'withLane':
        code.op(opcode(args[0].type, op)).byte(value);
        break;
      default:
        if (op === 'toI32' && type === 'i32') this.truncate(args[0].type);
        else if (op !== 'cast' || !type.includes('x')) code.op(opcode(args[0].type, op));
    }
  }

  private constant(type: Type, value: number): void {
    const { code } = this;
    if (type === 'f32') code.op(Code.f32Const).f32(value);
    else if (type === 'f64') code.op(Code.f64Const).f64(value);
    else if (type.includes('x')) code.op(Code.v128Const).f32(value).f32(value).f32(value).f32(value);
    else code.op(Code.i32Const).signed(value);
  }

  /** Saturation already gives the lowest integer below the range; above it, and for NaN, the select does. */
  private truncate(from: Type): void {
    const local = this.takeLocal(from);
    this.code.op(Code.localTee).unsigned(local).op(opcode(from, 'toI32'));
    this.constant('i32', LOWEST_INT);
    this.code.op(Code.localGet).unsigned(local);
    this.constant(from, 2 ** 31);
    this.code.op(opcode(from, 'lt')).op(Code.select);
    this.releaseLocal(from, local);
  }

  private memory(code: number, offset: number): void {
    this.code.op(code).byte(UNALIGNED).unsigned(offset);
  }

  /** Reads the variable, or assigns `value` to it. */
  private access(variable: Variable, value: Node | undefined): void {
    if (variable.offset !== undefined) {
      if (variable.base) this.access(variable.base, undefined);
      else this.push(variable.home ?? SYNTH);
      if (value) this.push(value);
      this.memory(opcode(variable.type, value ? 'store' : 'load'), variable.offset);
      return;
    }
    const local = this.variables.get(variable) ?? this.newLocal(variable.type);
    this.variables.set(variable, local);
    if (value) this.push(value);
    this.code.op(value ? Code.localSet : Code.localGet).unsigned(local);
  }

  private depthOf({ ref }: Node): number {
    return this.labels.length - 1 - this.labels.lastIndexOf(ref as Node);
  }

  private labelled(code: number, type: Type, leaves: Node | undefined, write: () => void): void {
    this.code.op(code).byte(VALUE_TYPES[type]);
    this.labels.push(leaves);
    write();
    this.labels.pop();
    this.code.op(Code.end);
  }

  private control(node: Node): void {
    const { code } = this;
    const [first, second] = node.blocks;
    if (node.op === 'block') {
      this.labelled(Code.block, 'void', node, () => this.list(first));
    } else if (node.op === 'loop') {
      this.loopDepth++;
      this.labelled(Code.block, 'void', node, () => this.labelled(Code.loop, 'void', undefined, () => this.turn(node)));
      this.loopDepth--;
    } else if (node.op === 'select') {
      this.push(node.args[2]);
      this.labelled(Code.if, node.type, undefined, () => {
        this.list(first);
        this.push(node.args[0]);
        code.op(Code.else);
        this.list(second);
        this.push(node.args[1]);
      });
    } else if (isConditionalBreak(node)) {
      this.push(node.args[0]);
      code.op(Code.brIf).unsigned(this.depthOf(first[0]));
    } else if (isConjunction(node.args[0])) {
      this.labelled(Code.block, 'void', undefined, () => {
        this.labelled(Code.block, 'void', undefined, () => {
          this.leaveUnless(node.args[0]);
          this.list(first);
          code.op(Code.br).byte(1);
        });
        this.list(second);
      });
    } else {
      this.push(node.args[0]);
      this.labelled(Code.if, 'void', undefined, () => {
        this.list(first);
        if (second.length > 0) code.op(Code.else);
        this.list(second);
      });
    }
  }

  /** A jump for each term is quicker than joining the terms, and mostly spares the later ones. */
  private leaveUnless(condition: Node): void {
    if (isConjunction(condition)) {
      for (const term of condition.args) this.leaveUnless(term);
    } else {
      this.push(condition);
      this.code.op(Code.isZero).op(Code.brIf).byte(0);
    }
  }

  /** A loop that ends with its own test needs one jump a turn instead of two. */
  private turn(loop: Node): void {
    const [body] = loop.blocks;
    const last = body.at(-1);
    if (last && isConditionalBreak(last) && last.blocks[0][0].ref === loop) {
      this.list(body.slice(0, -1));
      this.push(last.args[0]);
      this.code.op(Code.isZero).op(Code.brIf).byte(0);
    } else {
      this.list(body);
      this.code.op(Code.br).byte(0);
    }
  }
}

function countUses(nodes: readonly Node[]): void {
  for (const node of nodes) {
    node.uses = 0;
    node.slot = UNPLACED;
    // A select's arms come before its own arguments.
    for (const block of node.blocks) countUses(block);
    for (const arg of node.args) arg.uses++;
  }
}

/** Marks the values that can wait for their only user. A read cannot wait past a write. */
function chooseStackValues(nodes: readonly Node[]): void {
  // Marks grow with each write that is passed, so one tells both that the user is in this list, and where.
  const first = freshMark();
  let now = first;
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index];
    const isFree = isPure(node);
    const isRead = node.op === 'get' || isLoad(node);
    if (!isRead && !isFree) now = freshMark();
    const isWanted = node.mark >= first && node.depth < MAX_EXPRESSION_DEPTH;
    const canWait = isWanted && (isFree || (isRead && node.mark === now));
    if (canWait) node.slot = ON_STACK;
    for (const arg of node.args) {
      if (arg.uses !== 1) continue;
      arg.mark = canWait ? node.mark : now;
      arg.depth = canWait ? node.depth + 1 : 0;
    }
  }
}

const isConjunction = ({ op, type, slot }: Node): boolean => op === 'and' && type === 'bool' && slot === ON_STACK;

function isConditionalBreak({ op, blocks }: Node): boolean {
  return op === 'if' && blocks[0].length === 1 && blocks[0][0].op === 'break' && blocks[1].length === 0;
}

function opcode(type: Type, op: Node['op']): number {
  const code = OPCODES[type][op];
  if (code === undefined) throw new TypeError(`there is no ${op} for ${type}`);
  return code;
}
