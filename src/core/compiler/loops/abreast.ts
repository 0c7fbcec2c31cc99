// Recurrences of one shape that do not depend on each other, such as the damping in each of a reverb's lines, share a
// vector: a lane for each. Four samples of four of them are turned into four vectors, one for each sample, and back.
import { getNode, int, type Node, setNode, type Type, Variable } from '../ir.ts';
import { append, type BlockLoop } from './block-loop.ts';
import type { Group } from './recurrences.ts';
import { hasVectorForm, isShift, type Quad, type Simd, vectorTypeOf } from './simd.ts';

const LANES = [0, 1, 2, 3];
/** Two gain less than turning their samples costs. */
const FEWEST = 3;
/** Two bundles in one pass fill each other's waits, and more run out of registers. */
const MOST_IN_ROW = 8;

/** Up to four lists of nodes that are alike, place for place. */
export type Bundle = readonly (readonly Node[])[];

/** Equal for groups that can share a vector. Undefined for one that has no such form. */
function shapeOf({ nodes, isRecurrent }: Group, varying: ReadonlySet<Node>): string | undefined {
  const fits = (node: Node): boolean =>
    node.op === 'get' || node.op === 'set'
      ? /^f(32|64)$/.test((node.ref as Variable).type) && !(node.ref as Variable).base
      : node.blocks.length === 0 &&
        !isShift(node) &&
        !/^(load|store|stride)/.test(node.op) &&
        hasVectorForm(node, () => true);
  if (!isRecurrent || !nodes.every(fits)) return undefined;
  const nameOf = (arg: Node): string =>
    nodes.includes(arg)
      ? `${nodes.indexOf(arg)}`
      : `${arg.type} ${varying.has(arg)} ${arg.op === 'const' && Object.is(arg.value, 0)}`;
  const variableOf = ({ ref }: Node): number =>
    ref instanceof Variable ? nodes.findIndex((node) => node.ref === ref) : -1;
  return nodes.map((node) => [node.op, node.type, variableOf(node), ...node.args.map(nameOf)].join()).join(';');
}

/** The groups, each still after those that it needs, with bundles that run at once merged into one. */
export function bundleRecurrences(groups: readonly Group[]): { groups: readonly Group[]; bundles: Map<Node, Bundle> } {
  const varying = new Set(groups.flatMap(({ nodes }) => nodes));
  // Groups that have equally many recurrences in a row before them cannot depend on each other.
  const depths = new Map<Group, number>();
  const alike = new Map<string, Group[]>();
  for (const group of groups) {
    const depth = Math.max(0, ...group.needs.map((need) => (depths.get(need) ?? 0) + Number(need.isRecurrent)));
    depths.set(group, depth);
    const shape = shapeOf(group, varying);
    if (shape && !alike.get(`${depth} ${shape}`)?.push(group)) alike.set(`${depth} ${shape}`, [group]);
  }
  const bundles = new Map<Node, Bundle>();
  const rows = new Map<Group, Group[]>();
  const openRows = new Map<number, Group[]>();
  for (const members of alike.values()) {
    for (let first = 0; members.length - first >= FEWEST; first += LANES.length) {
      const some = members.slice(first, first + LANES.length);
      const [bundle, depth] = [some.map(({ nodes }) => nodes), depths.get(some[0]) as number];
      for (const node of bundle.flat()) bundles.set(node, bundle);
      const open = openRows.get(depth) ?? [];
      const row = open.length + some.length <= MOST_IN_ROW ? open : [];
      openRows.set(depth, row);
      row.push(...some);
      for (const member of some) rows.set(member, row);
    }
  }
  if (bundles.size === 0) return { groups, bundles };

  const placed = new Map<Group, Group>();
  const sorted: Group[] = [];
  const place = (group: Group): Group => {
    if (placed.has(group)) return placed.get(group) as Group;
    const [isAbreast, row] = [rows.has(group), rows.get(group) ?? [group]];
    const needs = row.flatMap((member) => member.needs).map(place);
    const merged = { nodes: row.flatMap(({ nodes }) => nodes), isRecurrent: group.isRecurrent, isAbreast, needs };
    for (const member of row) placed.set(member, merged);
    sorted.push(merged);
    return merged;
  };
  groups.forEach(place);
  return { groups: sorted, bundles };
}

/** Four quads as the rows of a square, and gives its columns. */
function transposed(simd: Simd, type: Type, rows: readonly Quad[]): Quad[] {
  const mixed = (a: Node, b: Node, lanes: readonly number[]): Node => simd.shuffle(vectorTypeOf(type), a, b, lanes);
  const halves = (a: Node, b: Node, isLate: boolean): Node => mixed(a, b, isLate ? [2, 3, 6, 7] : [0, 1, 4, 5]);
  if (type === 'f64') {
    return LANES.map((at) => [0, 2].map((row) => halves(rows[row][at >> 1], rows[row + 1][at >> 1], at % 2 === 1)));
  }
  return [
    [0, 4, 1, 5],
    [2, 6, 3, 7],
  ].flatMap((lanes) => {
    const [upper, lower] = [0, 2].map((row) => mixed(rows[row][0], rows[row + 1][0], lanes));
    return [[halves(upper, lower, false)], [halves(upper, lower, true)]];
  });
}

export interface Site {
  readonly loop: BlockLoop;
  /** These append to the code before the loop, and to its turn. */
  readonly setup: Simd;
  readonly simd: Simd;
  readonly varying: ReadonlySet<Node>;
  quadOf(node: Node): Quad;
}

/** Writes four samples of a bundle into a vector loop's turn. Gives what finds the four samples of any of its nodes. */
export function writeAbreast(bundle: Bundle, { loop, setup, simd, varying, quadOf }: Site): (node: Node) => Quad {
  const [model] = bundle;
  // Spare lanes repeat the first.
  const across = (place: number): Node[] => LANES.map((lane) => (bundle[lane] ?? model)[place]);
  const packed = (values: readonly Node[]): Quad => {
    if (values.every((value) => value === values[0]) && values[0].op !== 'get') return quadOf(values[0]);
    const lanes = values.map((value) => (value.type === 'bool' ? setup.add('sub', 'i32', [int(0), value]) : value));
    return lanes[0].type === 'f64' ? [setup.pack(lanes.slice(0, 2)), setup.pack(lanes.slice(2))] : [setup.pack(lanes)];
  };
  // For each node of the model, and each argument from outside: its quad in each sample.
  const outer = model.map(({ args }, place) =>
    args.map((arg, position): Quad[] => {
      if (model.includes(arg)) return [];
      const values = across(place).map((node) => node.args[position]);
      return varying.has(arg) ? transposed(simd, arg.type, values.map(quadOf)) : new Array(4).fill(packed(values));
    }),
  );

  const state = new Map<unknown, Variable[]>();
  for (const [place, { ref }] of model.entries()) {
    if (!(ref instanceof Variable) || state.has(ref)) continue;
    const variables = across(place).map((node) => node.ref as Variable);
    const initial = packed(variables.map((variable) => setup.add('get', ref.type, [], 0, variable)));
    const locals = initial.map(({ type }) => new Variable(type));
    state.set(ref, locals);
    loop.before.push(...locals.map((local, half) => setNode(local, initial[half])));
    const [final, width] = [locals.map(getNode), LANES.length / locals.length];
    loop.after.push(...final);
    for (const [lane, variable] of variables.slice(0, bundle.length).entries()) {
      loop.after.push(
        setNode(variable, append(loop.after, 'lane', ref.type, [final[Math.floor(lane / width)]], lane % width)),
      );
    }
  }

  const samples = LANES.map((sample) => {
    const quads: Quad[] = [];
    for (const [place, node] of model.entries()) {
      const args = node.args.map((arg, position) => outer[place][position][sample] ?? quads[model.indexOf(arg)]);
      const locals = state.get(node.ref) ?? [];
      if (node.op === 'get') quads.push(locals.map((local) => simd.add('get', local.type, [], 0, local)));
      else if (node.op === 'set')
        quads.push(locals.map((local, half) => simd.add('set', 'void', [args[0][half]], 0, local)));
      else quads.push(node.op === 'select' ? simd.blend(node, args[0], args[1], args[2]) : simd.apply(node, args));
    }
    return quads;
  });

  const turned = new Map<number, Quad[]>();
  return (node) => {
    if (node.type === 'void') return [];
    const lane = bundle.findIndex((nodes) => nodes.includes(node));
    const place = bundle[lane].indexOf(node);
    if (!turned.has(place))
      turned.set(
        place,
        transposed(
          simd,
          node.type,
          samples.map((quads) => quads[place]),
        ),
      );
    return (turned.get(place) as Quad[])[lane];
  };
}
