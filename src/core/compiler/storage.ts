// Decides where variables live: in the synth's memory if they outlive a function, and in locals inside loops.
import { alignUp } from '../memory/layout.ts';
import {
  type Callee,
  EVENT_LOOP,
  getNode,
  type Node,
  type Procedure,
  type Resource,
  SYNTH,
  setNode,
  UNLISTED,
  Variable,
  walk,
} from './ir.ts';

/** Hands out the bytes of a synth. */
export class Frame {
  size: number;
  /** The address that its offsets count from. */
  readonly base: Node;

  constructor(start: number, base: Node = SYNTH) {
    this.size = start;
    this.base = base;
  }

  place(bytes: number, alignment: number): number {
    const offset = alignUp(this.size, alignment);
    this.size = offset + bytes;
    return offset;
  }
}

const isAccess = ({ op }: Node): boolean => op === 'get' || op === 'set';

export function placeVariables(procedures: readonly Procedure[], frame: Frame): void {
  const users = new Map<Variable, Procedure>();
  for (const procedure of procedures) {
    walk(procedure.body, (node) => {
      const variable = node.ref as Variable;
      if (!isAccess(node) || variable.offset !== undefined) return;
      if (variable.persistent || (users.get(variable) ?? procedure) !== procedure) {
        const size = variable.type === 'f64' ? 8 : variable.type.includes('x') ? 16 : 4;
        variable.offset = frame.place(size, size);
        variable.home = frame.base;
      }
      users.set(variable, procedure);
    });
  }
}

/** Loads the state that each outermost loop uses into locals before it, and stores it afterwards. */
export function holdStateInLoops(nodes: readonly Node[]): Node[] {
  const result: Node[] = [];
  for (const node of nodes) {
    if (node.op === 'loop' && node.value !== EVENT_LOOP && !escapes(node)) {
      const { loads, stores } = moveToLocals(node);
      result.push(...loads, node, ...stores);
    } else {
      if (node.blocks.length > 0) node.blocks = node.blocks.map(holdStateInLoops);
      result.push(node);
    }
  }
  return result;
}

/** Whether a break can jump past the code that follows the loop, or a call can use state that it does not list. */
function escapes(loop: Node): boolean {
  const inside = new Set<unknown>();
  let found = false;
  walk([loop], (node) => {
    if (node.op === 'break') found ||= !inside.has(node.ref);
    else if (node.op === 'call') found ||= (node.ref as Callee).writes === UNLISTED;
    else if (node.blocks.length > 0) inside.add(node);
  });
  return found;
}

function moveToLocals(loop: Node): { loads: Node[]; stores: Node[] } {
  const usedByCallees = new Set<Resource>();
  const accesses: Node[] = [];
  const assigned = new Set<Variable | undefined>();
  walk([loop], (node) => {
    if (node.op === 'call') {
      const { reads, writes } = node.ref as Callee;
      for (const resource of [...reads, ...writes]) usedByCallees.add(resource);
    } else if (isAccess(node) && (node.ref as Variable).offset !== undefined) {
      accesses.push(node);
      if (node.op === 'set') assigned.add(node.ref as Variable);
    }
  });
  const locals = new Map<Variable, Variable>();
  const loads: Node[] = [];
  const stores: Node[] = [];
  const bases = new Set(accesses.map(({ ref }) => (ref as Variable).base));
  for (const access of accesses) {
    const variable = access.ref as Variable;
    if (usedByCallees.has(variable) || bases.has(variable) || assigned.has(variable.base)) continue;
    let local = locals.get(variable);
    if (!local) {
      local = new Variable(variable.type);
      locals.set(variable, local);
      const [before, after] = [getNode(variable), getNode(local)];
      loads.push(before, setNode(local, before));
      if (assigned.has(variable)) stores.push(after, setNode(variable, after));
    }
    access.ref = local;
  }
  return { loads, stores };
}
