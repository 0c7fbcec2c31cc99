// Gives each costly select the nodes that only one of its arms needs, so that it computes that arm alone.
import { freshMark, isFloating, isPure, LAZY_SELECT_COST, type Node } from './ir.ts';

/** Somewhere that a node can be computed: a list, or an arm of a select in that list. */
interface Place {
  readonly parent: Place | undefined;
  readonly depth: number;
  readonly list: readonly Node[];
  /** In reverse order. */
  readonly nodes: Node[];
}

function placeIn(parent: Place | undefined, list: readonly Node[]): Place {
  return { parent, depth: parent ? parent.depth + 1 : 0, list, nodes: [] };
}

function commonPlace(a: Place, b: Place): Place {
  if (a === b) return a;
  return a.depth > b.depth ? commonPlace(a.parent as Place, b) : commonPlace(a, b.parent as Place);
}

/** `result` is a value that is used after the nodes. */
export function sinkIntoSelects(nodes: readonly Node[], result?: Node): Node[] {
  const used = freshMark();
  const noteUse = (node: Node, place: Place): void => {
    if (isFloating(node)) return;
    node.scope = node.mark === used ? commonPlace(node.scope as Place, place) : place;
    node.mark = used;
  };

  const arrange = (whole: Place): Node[] => {
    const arms: Place[] = [];
    for (let index = whole.list.length - 1; index >= 0; index--) {
      const node = whole.list[index];
      const wanted = node.mark === used && isPure(node) ? (node.scope as Place) : whole;
      const place = wanted.list === whole.list ? wanted : whole;
      place.nodes.push(node);
      if (node.op === 'select' && node.value > LAZY_SELECT_COST) {
        const sides = [placeIn(place, whole.list), placeIn(place, whole.list)];
        arms.push(...sides);
        node.blocks = sides.map(({ nodes }) => nodes);
        for (const [position, arg] of node.args.entries()) noteUse(arg, sides[position] ?? place);
      } else {
        if (node.blocks.length > 0) node.blocks = node.blocks.map((block) => arrange(placeIn(whole, block)));
        for (const arg of node.args) noteUse(arg, place);
      }
    }
    for (const arm of arms) arm.nodes.reverse();
    return whole.nodes.reverse();
  };

  const root = placeIn(undefined, nodes);
  if (result) noteUse(result, root);
  return arrange(root);
}

/** Undoes `sinkIntoSelects`. */
export function flattenSelects(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) => {
    if (node.blocks.length === 0) return node;
    const blocks = node.blocks.map(flattenSelects);
    node.blocks = node.op === 'select' ? [] : blocks;
    return node.op === 'select' ? [...blocks.flat(), node] : node;
  });
}
