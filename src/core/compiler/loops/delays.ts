// A variable that only keeps a value for the next sample, as x1 does in y = x - x1, is no recurrence.
import { type Node, type Variable, walk } from '../ir.ts';

/** Turns the read and the assignment of each such variable into one `delayed` node, which has a vector form. */
export function joinDelays(body: readonly Node[]): readonly Node[] {
  const accesses = new Map<Variable, Node[]>();
  // A trigger's detector is better left in the scalar loop that acts on it.
  const compared = new Set<Node>();
  walk(body, (node) => {
    if (node.type === 'bool') for (const arg of node.args) compared.add(arg);
    const variable = node.ref as Variable;
    if ((node.op === 'get' || node.op === 'set') && !accesses.get(variable)?.push(node)) accesses.set(variable, [node]);
  });
  const bases = new Set([...accesses.keys()].map(({ base }) => base));
  const dropped = new Set<Node>();
  /** The values that do not wait for any state but such variables. */
  const free = new Set<Node>();
  const inBody = new Set(body);
  const isFree = (node: Node): boolean => free.has(node) || !inBody.has(node);
  for (const node of body) {
    if (node.op !== 'get') {
      if (node.args.every(isFree)) free.add(node);
      continue;
    }
    const variable = node.ref as Variable;
    const [get, set, ...others] = accesses.get(variable) as Node[];
    if (get !== node || set?.op !== 'set' || others.length > 0 || !inBody.has(set) || !isFree(set.args[0])) continue;
    if (variable.type === 'bool' || compared.has(get) || variable.base || bases.has(variable)) continue;
    Object.assign(get, { op: 'delayed', args: set.args });
    free.add(get);
    dropped.add(set);
  }
  return dropped.size === 0 ? body : body.filter((node) => !dropped.has(node));
}
