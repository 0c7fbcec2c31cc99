import { type Callee, freshMark, Node, type Procedure, Region, type Resource, type Variable } from './ir.ts';

/** Whether anything outside the module can see a write to the resource. */
const isObservable = (resource: Resource): boolean =>
  resource instanceof Region ? resource.kind === 'shared' : resource.offset !== undefined;

/**
 * Removes what cannot affect the sound: unused values, and writes to variables and signals that nothing reads.
 * Returns the procedures that the roots reach. With `valuesOnly` it looks at the roots alone, and keeps all writes.
 */
export function removeDeadCode(roots: readonly Procedure[], valuesOnly: boolean = false): Procedure[] {
  const live = freshMark();
  const pending: Node[] = [];
  const reached = new Set<Procedure>();
  const read = new Set<Resource>();
  const waitingWrites = new Map<Resource, Node[]>();
  const leavers = new Map<Node, Node[]>();

  const keep = (node: Node): void => {
    if (node.mark === live) return;
    node.mark = live;
    pending.push(node);
  };
  const noteRead = (resource: Resource): void => {
    if (read.has(resource)) return;
    read.add(resource);
    waitingWrites.get(resource)?.forEach(keep);
  };
  const defer = <Key>(map: Map<Key, Node[]>, key: Key, node: Node): void => {
    if (!map.get(key)?.push(node)) map.set(key, [node]);
  };
  const survey = (nodes: readonly Node[], parent: Node | undefined): void => {
    for (const node of nodes) {
      node.scope = parent;
      const { op } = node;
      if (op === 'set' || op === 'store' || op === 'storeSample') {
        const resource = node.ref as Resource;
        if (valuesOnly || isObservable(resource) || read.has(resource)) keep(node);
        else defer(waitingWrites, resource, node);
      } else if (op === 'call' || op === 'callIndirect' || op === 'moveBytes' || op === 'fillBytes' || op === 'trap') {
        keep(node);
      } else if (op === 'break') {
        defer(leavers, node.ref as Node, node);
      }
      for (const block of node.blocks) survey(block, node);
    }
  };
  const reach = (procedure: Procedure): void => {
    if (reached.has(procedure)) return;
    reached.add(procedure);
    survey(procedure.body, undefined);
    if (procedure.result) keep(procedure.result);
  };

  roots.forEach(reach);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { op, args, ref, scope } = node;
    for (let index = 0; index < args.length; index++) {
      while (args[index].op === 'copy') args[index] = args[index].args[0];
      keep(args[index]);
    }
    if (scope instanceof Node) keep(scope);
    if (op === 'get') {
      noteRead(ref as Variable);
    } else if (op === 'load' || op === 'loadSample' || op === 'loadLane' || op === 'loadPair') {
      noteRead(ref as Region);
    } else if (op === 'loop' || op === 'block') {
      leavers.get(node)?.forEach(keep);
    } else if (op === 'break') {
      keep(ref as Node);
    } else if (op === 'call') {
      const { target, reads } = ref as Callee;
      if ('body' in target && !valuesOnly) reach(target);
      for (const resource of reads) if (resource instanceof Region) noteRead(resource);
    }
  }

  const sweep = (nodes: Node[]): Node[] =>
    nodes.filter((node) => {
      if (node.mark === live && node.blocks.length > 0) node.blocks = node.blocks.map(sweep);
      return node.mark === live;
    });
  for (const procedure of reached) procedure.body = sweep(procedure.body);
  return [...reached];
}
