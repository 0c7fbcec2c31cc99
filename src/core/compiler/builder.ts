// Builds lists of nodes. On the way it folds constants, reuses equal values, forwards what was assigned to a
// variable, and turns branches without effects into selects, which can be vectorised.
import { fold, isSame } from './fold.ts';
import {
  type Callee,
  costOf,
  getNode,
  isFloating,
  isPure,
  LAZY_LANES_COST,
  LAZY_SELECT_COST,
  Node,
  nested,
  type PureOp,
  type Ref,
  setNode,
  type Type,
  Variable,
} from './ir.ts';

/** Branches that assign several values become selects only when computing both costs no more than this. */
const CHEAP_BRANCHES = 8;

// Most scopes are small arms that touch no variable, and share these.
const NOTHING_KNOWN = new Map<Variable, undefined>();
const NO_VARIABLES: Variable[] = [];

/** The most nodes that one module may take, which bounds the time and memory that compiling it needs. */
export const MAX_MODULE_NODES = 500_000;
export const tooLarge = (): RangeError =>
  new RangeError(`the def is too large to compile (the limit is ${MAX_MODULE_NODES} operations)`);
/** Looking through this many values, or effects of a call, takes as long as compiling a node. */
const LOOKS_PER_NODE = 32;

/** A list of nodes under construction. */
export class Scope {
  readonly nodes: Node[] = [];
  readonly parent: Scope | undefined;
  readonly root: Scope;
  /** The innermost loop's body, or the root. */
  readonly repeated: Scope;
  /** What variables hold at this point; undefined where that is no longer known. */
  known: Map<Variable, Node | undefined> = NOTHING_KNOWN;
  assigned: Variable[] = NO_VARIABLES;
  isOpen = false;
  mergedInto: Scope | undefined;

  constructor(parent?: Scope, isLoop: boolean = false) {
    this.parent = parent;
    this.root = parent?.root ?? this;
    this.repeated = isLoop || !parent ? this : parent.repeated;
  }

  learn(variable: Variable, value: Node | undefined): void {
    if (this.known === NOTHING_KNOWN) this.known = new Map();
    this.known.set(variable, value);
  }

  assign(variable: Variable, value: Node | undefined): void {
    // Nothing encloses a root, so nothing asks what it assigned.
    if (this.parent && !this.hasAssigned(variable)) {
      if (this.assigned === NO_VARIABLES) this.assigned = [variable];
      else this.assigned.push(variable);
    }
    this.learn(variable, value);
  }

  /** The map spares a long search for each variable that is new here. */
  hasAssigned(variable: Variable): boolean {
    return this.known.has(variable) && this.assigned.includes(variable);
  }
}

function isVisible(node: Node): boolean {
  let scope = node.scope as Scope;
  while (scope.mergedInto) scope = scope.mergedInto;
  return scope.isOpen;
}

export class Builder {
  /** In nodes. */
  work = 0;
  private current: Scope | undefined;
  private readonly declaredIn = new Map<Variable, Scope>();
  private readonly saved = new Map<Node, Variable>();

  get scope(): Scope {
    if (!this.current) throw new Error('this can only be done inside a UGen or a kernel');
    return this.current;
  }

  /** Undefined outside a UGen. */
  get openScope(): Scope | undefined {
    return this.current;
  }

  /** Runs `build` with its nodes going to `scope`. */
  within<T>(scope: Scope, build: () => T): T {
    const outer = this.current;
    const { isOpen } = scope;
    this.current = scope;
    scope.isOpen = true;
    try {
      return build();
    } finally {
      scope.isOpen = isOpen;
      this.current = outer;
    }
  }

  emit(node: Node): Node {
    const { scope } = this;
    this.spend(1);
    for (let index = 0; index < node.args.length; index++) node.args[index] = this.reach(node.args[index]);
    node.scope = scope;
    scope.nodes.push(node);
    return node;
  }

  pure(op: PureOp | 'load', type: Type, args: Node[], value: number = 0, ref: Ref = undefined): Node {
    const folded = op !== 'load' && fold(op, type, args, ref);
    if (folded) return folded;
    let key: Node | undefined;
    for (let index = args.length - 1; index >= 0; index--) {
      args[index] = this.reach(args[index]);
      if (!isFloating(args[index])) key = args[index];
    }
    this.spend((key?.derived?.length ?? 0) / LOOKS_PER_NODE);
    for (const other of key?.derived ?? []) {
      const alike = other.op === op && other.type === type && other.value === value && other.ref === ref;
      if (alike && other.args.every((arg, index) => isSame(arg, args[index])) && isVisible(other)) return other;
    }
    const node = this.emit(new Node(op, type, args, value, ref));
    if (key?.derived) key.derived.push(node);
    else if (key) key.derived = [node];
    return node;
  }

  select(condition: Node, ifTrue: Node, ifFalse: Node, cost: number = 0, rare?: 'ifFalse' | 'either'): Node {
    if (ifTrue.type === 'bool' && cost <= CHEAP_BRANCHES && condition.op !== 'const') {
      if (ifFalse.op === 'const' && !ifFalse.value && ifTrue.op !== 'const') {
        return this.pure('and', 'bool', [condition, ifTrue]);
      }
      if (ifTrue.op === 'const' && ifTrue.value && ifFalse.op !== 'const') {
        return this.pure('or', 'bool', [condition, ifFalse]);
      }
    }
    return this.pure('select', ifTrue.type, [ifTrue, ifFalse, condition], cost, rare);
  }

  declare(initial: Node): Variable {
    const variable = new Variable(initial.type);
    this.declaredIn.set(variable, this.scope);
    this.set(variable, initial);
    return variable;
  }

  /** The variable's value, if the nodes so far settle it. */
  peek(variable: Variable): Node | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      if (scope.known.has(variable) || scope.repeated === scope) return scope.known.get(variable);
    }
    return undefined;
  }

  get(variable: Variable): Node {
    const value = this.peek(variable) ?? this.emit(getNode(variable));
    this.scope.learn(variable, value);
    return value;
  }

  set(variable: Variable, value: Node): void {
    const { args } = this.emit(setNode(variable, value));
    this.scope.assign(variable, args[0]);
  }

  call(callee: Callee, args: Node[]): Node {
    this.spend((callee.reads.size + callee.writes.size) / LOOKS_PER_NODE);
    const node = this.emit(new Node('call', callee.result, args, 0, callee));
    for (const resource of callee.writes) if (resource instanceof Variable) this.forget(resource);
    return node;
  }

  /** Adds a loop or block whose list `build` makes. `leave` breaks out of it. */
  enclose(op: 'loop' | 'block' | 'samples', build: (leave: () => void) => void): void {
    const scope = new Scope(this.scope, op !== 'block');
    const node = nested(op, [], scope.nodes);
    let isLeft = false;
    const leave = (): void => {
      isLeft = true;
      this.emit(new Node('break', 'void', [], 0, node));
    };
    this.within(scope, () => build(leave));
    for (const variable of scope.assigned) this.forget(variable);
    if (op === 'block' && !isLeft) {
      this.adopt(scope, scope.nodes, true);
      for (const [variable, value] of scope.known) this.scope.learn(variable, value);
    } else {
      this.emit(node);
    }
  }

  /** Adds a branch between two finished scopes. Returns a value for each pair that they offer. */
  join(condition: Node, yes: Scope, no: Scope, pairs: readonly (readonly [Node, Node])[]): Node[] {
    const arms = [yes, no];
    const outlives = (variable: Variable): boolean => this.declaredIn.get(variable)?.parent !== this.scope;
    const assigned = yes.assigned.concat(no.assigned.filter((variable) => !yes.hasAssigned(variable)));
    const changed = assigned.filter(outlives);
    const costOfYes = this.speculationCost(yes);
    const cost = costOfYes + this.speculationCost(no);
    if (cost <= CHEAP_BRANCHES || (cost < Infinity && changed.length + pairs.length <= 1)) {
      const before = changed.map((variable) => this.get(variable));
      // Reusing a costly arm's values elsewhere would make every sample pay for them.
      for (const arm of arms) this.adopt(arm, arm.nodes.filter(isValue), cost <= LAZY_SELECT_COST);
      const rare =
        costOfYes <= LAZY_SELECT_COST ? 'ifFalse' : cost - costOfYes > LAZY_LANES_COST ? 'either' : undefined;
      const select = (a: Node, b: Node): Node => this.select(condition, a, b, cost, rare);
      changed.forEach((variable, index) => {
        this.set(variable, select(yes.known.get(variable) ?? before[index], no.known.get(variable) ?? before[index]));
      });
      return pairs.map(([a, b]) => select(a, b));
    }
    const results = pairs.map((pair) => {
      const variable = new Variable(pair[0].type);
      for (const side of [0, 1]) this.within(arms[side], () => this.set(variable, pair[side]));
      return variable;
    });
    this.emit(nested('if', [condition], yes.nodes, no.nodes));
    for (const variable of changed) this.forget(variable);
    return results.map((variable) => this.get(variable));
  }

  /** The value, in a form that the current procedure can use. One from a constructor passes through the state. */
  reach(node: Node): Node {
    if (isFloating(node)) return node;
    const { root } = node.scope as Scope;
    if (root === this.scope.root) return node;
    let variable = this.saved.get(node);
    if (!variable) {
      variable = new Variable(node.type);
      this.saved.set(node, variable);
      root.nodes.push(setNode(variable, node));
    }
    return this.get(variable);
  }

  private spend(nodes: number): void {
    this.work += nodes;
    if (this.work > MAX_MODULE_NODES) throw tooLarge();
  }

  /** The cost of running the scope whether or not it is wanted; Infinity if that would show. */
  private speculationCost(scope: Scope): number {
    let cost = 0;
    for (const node of scope.nodes) {
      if (node.op === 'set') {
        // State that a loop carries stays behind its branch: a select would lengthen the chain between samples.
        if (this.declaredIn.get(node.ref as Variable)?.repeated !== scope.repeated) return Infinity;
      } else if (isPure(node) || node.op === 'get' || isSampleValue(node)) {
        cost += costOf(node);
      } else {
        return Infinity;
      }
    }
    return cost;
  }

  private adopt(scope: Scope, nodes: readonly Node[], isReusable: boolean): void {
    for (const node of nodes) this.scope.nodes.push(node);
    if (isReusable) scope.mergedInto = this.scope;
  }

  private forget(variable: Variable): void {
    this.scope.assign(variable, undefined);
  }
}

const isValue = (node: Node): boolean => node.op !== 'set';
const isSampleValue = ({ op }: Node): boolean => op === 'loadSample' || op === 'counter' || op === 'stride';
