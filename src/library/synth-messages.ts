// The commands that scores and clients both make.
import type { Argument, Message } from '../core/pieces/messages.ts';
import type { SynthDef } from '../core/synthdef/types.ts';
import { check, checkOptions, isList, NODE, OBJECT, oneOf, type Rule, rule } from './checks.ts';

/** By name: a number, a list for an array of controls, or a bus to follow, such as `'c3'` or `'a16'`. */
export type ControlValues<Name extends string = string> = {
  readonly [Key in Name]?: number | string | readonly (number | string)[] | Float32Array;
};

/** Where a new node goes in the tree. */
export interface Placement {
  /** A group, or for `before`, `after` and `replace` any node. The default is the root group, 0. */
  readonly target?: number;
  /** The default is `head`. */
  readonly position?: 'head' | 'tail' | 'before' | 'after' | 'replace';
}

const ADD_ACTIONS = ['head', 'tail', 'before', 'after', 'replace'];

export const PLACEMENT: Record<keyof Placement, Rule> = { target: NODE, position: oneOf(...ADD_ACTIONS) };

const isValue = (value: unknown): boolean =>
  typeof value === 'number' ? !Number.isNaN(value) : typeof value === 'string' && /^([ac]\d+|c)$/.test(value);

/** The server takes any other string without a word, and `'440'` is an easy slip. */
const VALUE = rule("a number, a bus such as 'c3' or 'a16', or a list of those", (value) =>
  isList(value) ? Array.from(value).every(isValue) : isValue(value),
);

function pairsOf(controls: ControlValues): Argument[] {
  check('the controls', controls, OBJECT);
  return Object.entries(controls).flatMap(([name, value]) => {
    if (value === undefined) return [];
    check(`control '${name}'`, value, VALUE);
    return [name, value instanceof Float32Array ? Array.from(value) : value];
  });
}

function placeOf(placement: Placement): [action: number, target: number] {
  checkOptions(placement, PLACEMENT);
  const { target, position = 'head' } = placement;
  const action = ADD_ACTIONS.indexOf(position);
  if (action > 1 && target === undefined) throw new TypeError(`the position '${position}' needs a target`);
  return [action, target ?? 0];
}

/** The server ignores a control that a def lacks, so a slip of the pen would go unnoticed. */
export function checkControls(def: SynthDef, controls: ControlValues): void {
  check('the controls', controls, OBJECT);
  const names = def.parameterNames.map(({ name }) => name);
  const unknown = Object.keys(controls).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new Error(`synthdef '${def.name}' has no control '${unknown}' (its controls: ${names.join(', ') || 'none'})`);
}

export function newSynth(name: string, id: number, controls: ControlValues, placement: Placement): Message {
  return ['/s_new', name, id, ...placeOf(placement), ...pairsOf(controls)];
}

export function newGroup(id: number, placement: Placement): Message {
  return ['/g_new', id, ...placeOf(placement)];
}

export function setControls(node: number, controls: ControlValues): Message {
  check('a node', node, NODE);
  return ['/n_set', node, ...pairsOf(controls)];
}
