// Finds the parts of a loop in which a sample depends on the one before. The rest can run four samples at a time.
import { Effects } from '../effects.ts';
import { type Node, type Resource, walk } from '../ir.ts';
import { LineRegion } from './lines.ts';

/** Nodes that have to be finished for one sample before the next can start, or a single node that need not. */
export interface Group {
  readonly nodes: Node[];
  readonly isRecurrent: boolean;
  /** It is several recurrences, which run side by side in a vector loop. */
  readonly isAbreast?: boolean;
  /** The groups that it has to follow, for their values or their effects. */
  readonly needs: Group[];
}

/** For each of the body's nodes, the others whose values it uses. */
export function valueDependencies(body: readonly Node[]): Map<Node, Node[]> {
  const dependencies = new Map<Node, Node[]>();
  for (const node of body) {
    const used: Node[] = [];
    walk([node], ({ args }) => {
      for (const arg of args) if (dependencies.has(arg) && !used.includes(arg)) used.push(arg);
    });
    dependencies.set(node, used);
  }
  return dependencies;
}

const ACCESSES = new Set(['get', 'set', 'load', 'store', 'loadSample', 'storeSample', 'if']);

/** The body's nodes in groups, each after those that it depends on. */
export function groupRecurrences(body: readonly Node[], values: ReadonlyMap<Node, Node[]>): Group[] {
  const edges = new Map(body.map((node) => [node, [...(values.get(node) ?? [])]]));
  const whole = Effects.of(body);
  const users = new Map<Resource, Node[]>();
  for (const node of body) {
    if (!ACCESSES.has(node.op)) continue;
    const { reads, writes, sampleReads, sampleWrites } = Effects.of([node]);
    for (const resource of new Set([...reads, ...writes, ...sampleReads, ...sampleWrites])) {
      if (whole.isWritten(resource) && !users.get(resource)?.push(node)) users.set(resource, [node]);
    }
  }
  const recurrent = new Set<Node>();
  for (const [resource, nodes] of users) {
    for (let index = 1; index < nodes.length; index++) edges.get(nodes[index])?.push(nodes[index - 1]);
    const isInLockstep = !whole.reads.has(resource) && !whole.writes.has(resource);
    if (resource instanceof LineRegion ? !resource.isTight : isInLockstep) continue;
    // Unless all access is in lockstep, the next sample's first access waits for this one's last.
    edges.get(nodes[0])?.push(nodes[nodes.length - 1]);
    recurrent.add(nodes[0]);
  }
  const order = new Map(body.map((node, index) => [node, index]));
  const groupOf = new Map<Node, Group>();
  return stronglyConnected(body, edges).map((nodes) => {
    nodes.sort((a, b) => (order.get(a) as number) - (order.get(b) as number));
    const needs = nodes.flatMap((node) => edges.get(node) ?? []).flatMap((node) => groupOf.get(node) ?? []);
    const group = { nodes, isRecurrent: nodes.length > 1 || recurrent.has(nodes[0]), needs };
    for (const node of nodes) groupOf.set(node, group);
    return group;
  });
}

/** Tarjan's algorithm. A component comes after every one that it has an edge to. */
function stronglyConnected(nodes: readonly Node[], edges: ReadonlyMap<Node, Node[]>): Node[][] {
  const components: Node[][] = [];
  const stack: Node[] = [];
  const lowest = new Map<Node, number>();
  const visit = (node: Node): number => {
    const known = lowest.get(node);
    if (known !== undefined) return known;
    const position = stack.push(node) - 1;
    let low = position;
    lowest.set(node, low);
    for (const next of edges.get(node) ?? []) low = Math.min(low, visit(next));
    lowest.set(node, low);
    if (low < position) return low;
    const component = stack.splice(position);
    for (const member of component) lowest.set(member, Infinity);
    components.push(component);
    return Infinity;
  };
  for (const node of nodes) visit(node);
  return components;
}
