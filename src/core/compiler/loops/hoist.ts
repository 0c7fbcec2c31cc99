import { Effects } from '../effects.ts';
import { freshMark, isPure, type Node, type Region, type Variable } from '../ir.ts';

/** Moves what is the same for every sample out of `body`, into `before`. Returns what is left. */
export function hoistInvariants(body: readonly Node[], before: Node[]): Node[] {
  const effects = Effects.of(body);
  const varying = freshMark();

  const isInvariant = (node: Node, isConditional: boolean): boolean => {
    if (node.args.some(({ mark }) => mark === varying)) return false;
    if (node.op === 'get') {
      const variable = node.ref as Variable;
      return !effects.isWritten(variable) && !(variable.base && effects.isWritten(variable.base));
    }
    // A branch may be what keeps an address valid, or a slow function rare.
    if (isConditional && (node.op === 'load' || node.op === 'math')) return false;
    return isPure(node) || (node.op === 'load' && !effects.isWritten((node.ref as Region).storage));
  };

  const sift = (nodes: readonly Node[], isConditional: boolean): Node[] =>
    nodes.filter((node) => {
      if (isInvariant(node, isConditional)) {
        before.push(node);
        return false;
      }
      node.mark = varying;
      if (node.blocks.length > 0) node.blocks = node.blocks.map((block) => sift(block, true));
      return true;
    });

  return sift(body, false);
}
