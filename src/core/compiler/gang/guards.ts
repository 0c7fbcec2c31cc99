// A loop in a branch, such as that of an envelope's present shape, can be shared when all synths of a gang take the branch.
// For that it has to stand at the top of the block: the branch is cut in two, and flags tell the second part where the first went.
import { copyOf, getNode, int, type Node, nested, setNode, Variable, walk } from '../ir.ts';
import { constantBehind, noteConstants } from './uniform.ts';

export interface Guard {
  /** Set if the synth has come to the loop. */
  readonly flag: Variable;
  /** What the integers hold then, as far as that is known. */
  readonly constants: ReadonlyMap<Variable, Node>;
}

/** Whether a loop could be shared. */
export type IsWanted = (loop: Node, constants: Guard['constants']) => unknown;

/** A list on the way to the loop, and the index in it of the loop or of the branch that holds it. */
type Stop = readonly [list: Node[], index: number];

function constantsBefore(list: readonly Node[], index: number): Guard['constants'] {
  const constants = new Map<Variable, Node>();
  for (const node of list.slice(0, index)) noteConstants(node, constants);
  return constants;
}

function pathInto(branch: Node, isWanted: IsWanted): Stop[] | undefined {
  for (const list of branch.op === 'if' ? branch.blocks : []) {
    for (const [index, node] of list.entries()) {
      const rest = node.op === 'loop' && isWanted(node, constantsBefore(list, index)) ? [] : pathInto(node, isWanted);
      if (rest) return [[list, index], ...rest];
    }
  }
  return undefined;
}

/** Returns nodes that do the same as `node`, but for its lifted loops, which may only run if their flag in `guards` is set. */
export function liftLoops(node: Node, isWanted: IsWanted, guards: Map<Node, Guard>): Node[] {
  if (!pathInto(node, isWanted)) return [node];
  const [branch] = copyOf([node]);
  const path = pathInto(branch, isWanted) as Stop[];
  const [innermost, at] = path[path.length - 1];
  const loop = innermost[at];
  const flags = path.map(() => new Variable('bool'));
  const rests = path.map(([list, index]) => list.splice(index + 1));
  innermost.pop();
  const constants = constantsBefore(innermost, at);
  const fetches = passOn(path, [loop, ...rests.flat()]);
  for (const [depth, [list]] of path.entries()) list.unshift(setNode(flags[depth], int(1)));
  guards.set(loop, { flag: flags[flags.length - 1], constants });
  const lift = (part: Node): Node[] => liftLoops(part, isWanted, guards);
  const resumed = rests.map((rest, depth) => {
    const isTaken = getNode(flags[depth]);
    return rest.length === 0 ? [] : [isTaken, ...lift(nested('if', [isTaken], rest, []))];
  });
  const cleared = flags.map((flag) => setNode(flag, int(0)));
  return [...cleared, ...lift(branch), ...fetches, loop, ...resumed.reverse().flat()];
}

/** Has the lists save those of their values that `later` uses, and returns the nodes that fetch them. */
function passOn(path: readonly Stop[], later: readonly Node[]): Node[] {
  const homes = new Map(path.flatMap(([list]) => list.map((node) => [node, list] as const)));
  const fetches = new Map<Node, Node>();
  walk(later, (node) => {
    node.args = node.args.map((arg) => {
      const home = homes.get(arg);
      if (home && constantBehind(arg)) return constantBehind(arg) as Node;
      if (home && !fetches.has(arg)) {
        const saved = new Variable(arg.type);
        home.splice(home.indexOf(arg) + 1, 0, setNode(saved, arg));
        fetches.set(arg, getNode(saved));
      }
      return fetches.get(arg) ?? arg;
    });
  });
  return [...fetches.values()];
}
