// Checks what the passes and the encoder rely on.
import { type Callee, freshMark, isFloating, type Node, type Op, type Procedure, type Variable } from '../ir.ts';
import { VALUE_TYPES } from '../wasm/opcodes.ts';
import type { Pass } from '../watch.ts';
import { linesOf } from './print.ts';
import { problemWithTypes } from './signatures.ts';

const SAMPLE_OPS = new Set<Op>(['loadSample', 'storeSample', 'counter', 'stride']);
/** The passes that reorder a sample loop would not see their effects. */
const UNLISTED_OPS = new Set<Op>(['moveBytes', 'fillBytes', 'trap']);
const BLOCK_COUNTS: Partial<Record<Op, number>> = { if: 2, loop: 1, block: 1, samples: 1 };
const LINES_AROUND = 8;

/** What may stand in the form after a pass. */
function rulesAfter(pass: Pass): Record<'copies' | 'samples' | 'sharedLocals' | 'arms', boolean> {
  const isEarly = pass === 'tracing' || pass === 'fusing' || pass === 'dead code';
  return {
    copies: pass === 'fusing',
    samples: isEarly,
    sharedLocals: isEarly || pass === 'lowering loops',
    arms: pass === 'sinking',
  };
}

/** Throws if the procedures, or those that they call, are not in the form that `pass` should leave. */
export function verify(pass: Pass, roots: readonly Procedure[], module?: string): void {
  const fail = (subject: Node | Procedure, problem: string): never => {
    const lines = linesOf(roots);
    const at = lines.findLastIndex((line) => line.subject === subject);
    const marked = lines.map(({ text }, index) => `${index === at ? '>' : ' '} ${text}`);
    const excerpt = marked.slice(Math.max(0, at - LINES_AROUND), at + LINES_AROUND + 1).join('\n');
    const where = module === undefined ? '' : ` of ${JSON.stringify(module)}`;
    throw new Error(`the intermediate form${where} is broken after ${pass}: ${problem}\n${excerpt}`);
  };
  new Verifier(pass, fail).check(roots);
}

type Fail = (subject: Node | Procedure, problem: string) => never;

class Verifier {
  private readonly allows: ReturnType<typeof rulesAfter>;
  private readonly fail: Fail;
  /** A node that has been passed has a later mark: that of its list. */
  private readonly start = freshMark();
  /** By each list's mark, from `start`: whether its values are still in scope. */
  private readonly isOpen = [false];
  private readonly reached = new Set<Procedure>();
  private readonly owners = new Map<Variable, Procedure>();
  private readonly enclosing: Node[] = [];
  /** Where the `samples` node is among those, or -1. */
  private samplesAt = -1;
  private procedure!: Procedure;

  constructor(pass: Pass, fail: Fail) {
    this.allows = rulesAfter(pass);
    this.fail = fail;
  }

  check(roots: readonly Procedure[]): void {
    for (const root of roots) this.reached.add(root);
    for (const procedure of this.reached) {
      this.procedure = procedure;
      this.list(procedure.body, procedure, procedure.result);
    }
  }

  /** `owner` uses `result` at the list's end. */
  private list(nodes: readonly Node[], owner: Node | Procedure, result?: Node): void {
    const mark = freshMark();
    this.isOpen[mark - this.start] = true;
    for (const node of nodes) {
      if (node.mark > this.start) this.fail(node, 'a node stands in two places');
      const problem = this.problemWithPlace(node) ?? problemWithTypes(node);
      if (problem) this.fail(node, `${node.op}: ${problem}`);
      if (node.blocks.length > 0) this.nested(node);
      else for (const arg of node.args) this.use(arg, node);
      if (node.op === 'get' || node.op === 'set') this.access(node.ref as Variable, node);
      const target = node.op === 'call' && (node.ref as Callee).target;
      if (target && 'body' in target) this.reached.add(target);
      node.mark = mark;
    }
    if (result) this.use(result, owner);
    this.isOpen[mark - this.start] = false;
  }

  private nested(node: Node): void {
    const { op, args, blocks } = node;
    if (this.enclosing.includes(node)) this.fail(node, 'a node stands inside itself');
    if (args.length > 0) this.use(args[args.length - 1], node);
    if (op === 'samples') this.samplesAt = this.enclosing.length;
    this.enclosing.push(node);
    for (const [arm, block] of blocks.entries()) this.list(block, node, op === 'select' ? args[arm] : undefined);
    this.enclosing.pop();
    if (op === 'samples') this.samplesAt = -1;
  }

  private problemWithPlace(node: Node): string | undefined {
    const { op, blocks } = node;
    const { allows } = this;
    const count = op === 'select' && allows.arms && blocks.length > 0 ? 2 : (BLOCK_COUNTS[op] ?? 0);
    if (blocks.length !== count) return `it has ${blocks.length} lists, and should have ${count}`;
    if (isFloating(node)) return 'it should stand in no list';
    if (op === 'copy') return allows.copies ? undefined : 'none should be left';
    if (op === 'samples' || SAMPLE_OPS.has(op)) {
      if (!allows.samples) return 'none should be left';
      if (op === 'samples') return this.samplesAt < 0 ? undefined : 'it is inside another';
      return this.samplesAt < 0 ? 'it is outside a sample loop' : undefined;
    }
    if (op === 'break') {
      const target = this.enclosing.lastIndexOf(node.ref as Node);
      const kind = this.enclosing[target]?.op;
      if (kind !== 'loop' && kind !== 'block') return 'it is not inside the loop or block that it leaves';
      return target < this.samplesAt ? 'it leaves a sample loop' : undefined;
    }
    return this.samplesAt >= 0 && UNLISTED_OPS.has(op) ? 'it is inside a sample loop' : undefined;
  }

  private use(value: Node, user: Node | Procedure): void {
    if (value.type === 'void') this.fail(user, `a ${value.op} has no value to use`);
    if (!isFloating(value)) {
      if (value.mark < this.start) this.fail(user, `a value (${value.op}) is used before it is computed`);
      if (!this.isOpen[value.mark - this.start])
        this.fail(user, `a value (${value.op}) is used outside the list that computes it`);
    } else if (value.op === 'param' && VALUE_TYPES[this.procedure.params[value.value]] !== VALUE_TYPES[value.type]) {
      this.fail(user, `the procedure has no parameter ${value.value} of type ${value.type}`);
    }
  }

  private access(variable: Variable, user: Node): void {
    if (variable.offset !== undefined) {
      if (variable.base) this.access(variable.base, user);
      else if (variable.home) this.use(variable.home, user);
    } else if (!this.allows.sharedLocals) {
      if (variable.persistent) this.fail(user, 'a variable that outlives a call has no place');
      const owner = this.owners.get(variable);
      if (!owner) this.owners.set(variable, this.procedure);
      else if (owner !== this.procedure) this.fail(user, 'a local variable is used by two procedures');
    }
  }
}
