// The order in which a graph's children run, and the delays that keep paths of unequal latency in step.
import type { Child, Wire } from './checked.ts';
import { type Budget, fail } from './limits.ts';

interface Schedule {
  readonly order: readonly Child[];
  /** For each wire, its own delay and its compensation. */
  readonly delays: readonly number[];
  readonly latency: number;
}

function wiresFrom(children: readonly Child[], wires: readonly Wire[]): Map<Child | undefined, Wire[]> {
  const leaving = new Map<Child | undefined, Wire[]>(children.map((child) => [child, []]));
  for (const wire of wires) if (wire.to.child) leaving.get(wire.from.child)?.push(wire);
  return leaving;
}

/** Each child comes after those that feed it. */
function sorted(children: readonly Child[], wires: readonly Wire[]): Child[] {
  const leaving = wiresFrom(children, wires);
  const waits = new Map<Child | undefined, number>();
  for (const { to } of [...leaving.values()].flat()) waits.set(to.child, (waits.get(to.child) ?? 0) + 1);
  const order = children.filter((child) => !waits.has(child));
  for (const child of order) {
    for (const { to } of leaving.get(child) ?? []) {
      const left = (waits.get(to.child) as number) - 1;
      waits.set(to.child, left);
      if (left === 0) order.push(to.child as Child);
    }
  }
  if (order.length === children.length) return order;
  // Going back from a child that still waits must lead into a loop.
  const feeds = new Map(
    wires.filter(({ from, to }) => waits.get(from.child) && waits.get(to.child)).map((wire) => [wire.to.child, wire]),
  );
  const seen = new Set<Wire>();
  let [wire] = feeds.values();
  while (seen.size < seen.add(wire).size) wire = feeds.get(wire.from.child) as Wire;
  return fail(wire.at, `${wire.to.child?.name} feeds back into itself; a loop needs a delay, such as '-> [1] ->'`);
}

function isFeedback(wire: Wire, leaving: Map<Child | undefined, Wire[]>, budget: Budget): boolean {
  const reached = new Set([wire.to.child]);
  for (const child of reached) {
    const onward = leaving.get(child) ?? [];
    budget.spend(wire.at, (1 + onward.length) / 16);
    for (const { to } of onward) reached.add(to.child);
  }
  return wire.from.child !== undefined && reached.has(wire.from.child);
}

export function schedule(children: readonly Child[], wires: readonly Wire[], budget: Budget): Schedule {
  const order = sorted(
    children,
    wires.filter(({ delay }) => delay === 0),
  );
  if (children.every(({ unit }) => unit.latency === 0))
    return { order, delays: wires.map(({ delay }) => delay), latency: 0 };
  const leaving = wiresFrom(children, wires);
  const forward = new Set(wires.filter((wire) => wire.delay === 0 || !isFeedback(wire, leaving, budget)));
  // How late the inputs of each child are. The key `undefined` is for the graph's outputs.
  const lateness = new Map<Child | undefined, number>();
  const arrival = ({ from: { child } }: Wire): number =>
    child ? (lateness.get(child) ?? 0) + Math.round(child.unit.latency / child.ratio) : 0;
  const ranks = new Map<Child | undefined, number>(sorted(children, [...forward]).map((child, rank) => [child, rank]));
  const bySource = [...forward].sort((a, b) => (ranks.get(a.from.child) ?? -1) - (ranks.get(b.from.child) ?? -1));
  for (const wire of bySource) lateness.set(wire.to.child, Math.max(lateness.get(wire.to.child) ?? 0, arrival(wire)));
  const delays = wires.map(
    (wire) => wire.delay + (forward.has(wire) ? (lateness.get(wire.to.child) ?? 0) - arrival(wire) : 0),
  );
  return { order, delays, latency: lateness.get(undefined) ?? 0 };
}
