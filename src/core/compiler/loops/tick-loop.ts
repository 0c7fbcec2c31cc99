// With a block of one sample, a def's signals and many of its arrays are single words. In the loop over its ticks they
// become variables, so that a sample goes round a feedback loop in registers.
import { type Callee, type Node, Region, SCRATCH, SYNTH, TICK_LOOP, Variable, walk } from '../ir.ts';
import { hoistInvariants } from './hoist.ts';

export function tightenTickLoops(nodes: Node[]): Node[] {
  const isTickLoop = ({ op, value }: Node): boolean => op === 'loop' && value === TICK_LOOP;
  if (!nodes.some(isTickLoop)) return nodes;
  const result: Node[] = [];
  for (const node of nodes) {
    if (isTickLoop(node)) {
      promoteWords(node);
      node.blocks = [hoistInvariants(node.blocks[0], result)];
    }
    result.push(node);
  }
  return result;
}

/** Whether it reaches a fixed word of a signal or of the synth's own memory. */
function isWordAccess({ op, type, args, ref }: Node): boolean {
  const region = ref as Region;
  const isScalar = !(args[1]?.type ?? type).includes('x');
  const home = region.storage === region ? SYNTH : SCRATCH;
  return (op === 'load' || op === 'store') && isScalar && region.kind === 'private' && args[0] === home;
}

function promoteWords(loop: Node): void {
  const accesses: Node[] = [];
  const kept = new Set<Region>();
  const storageOfCallees = new Set<Region>();
  walk([loop], (node) => {
    if (node.op === 'call') {
      const { reads, writes } = node.ref as Callee;
      for (const resource of [...reads, ...writes])
        if (resource instanceof Region) storageOfCallees.add(resource.storage);
    } else if (node.ref instanceof Region) {
      if (isWordAccess(node)) accesses.push(node);
      else kept.add(node.ref);
    }
  });
  const words = new Map<Region, Map<number, Variable>>();
  for (const node of accesses) {
    const { op, type, args, value: offset } = node;
    const region = node.ref as Region;
    if (kept.has(region) || storageOfCallees.has(region.storage)) continue;
    const variables = words.get(region) ?? new Map<number, Variable>();
    // A signal does not outlive its tick, and so needs no place.
    const variable =
      variables.get(offset) ?? new Variable(args[1]?.type ?? type, args[0] === SYNTH ? offset : undefined);
    words.set(region, variables.set(offset, variable));
    Object.assign(node, { op: op === 'load' ? 'get' : 'set', args: args.slice(1), value: 0, ref: variable });
  }
}
